// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "cell/random.h"
#include "engine/engine.h"
#include "iq/rx_filter.h"
#include "rachlab/console.h"
#include "rachlab/crowd.h"

/* A terminal's number is added to so many bits of its data, for the cell to tell them apart. */
#define NUMBER_BITS	6
/* Under the seed, clear of the cell's own streams. */
#define PLACES_STREAM	1000
#define FILE_RMS	0.5
/* By so much may a later terminal's first power be above that of the first, in a fade. */
#define FADE_ROOM_DB	15

_Static_assert(CROWD_MAX <= 1 << NUMBER_BITS, "every terminal has data of its own");

enum { DRAW_LEVEL, DRAW_PHASE, DRAW_DELAY, DRAW_ARRIVAL, DRAW_SEED };

static const struct rach_format *format_of(const struct access *access)
{
	return rach_config_format(&access->config.phy, access->request.format);
}

int crowd_check(const struct access *model, struct error *err)
{
	if (model->options->downlink)
		return error_set(err, "--terminals needs the simulated cell, not a --downlink");
	if (!(rat_of(&model->config.phy)->modes & BIT(RACHPHY_MODE_FDD)))
		return error_set(err, "%s: --terminals is for fdd, fdd-1999, fdd-sub-rach and cpch",
				 model->config.path);
	if (rach_format_bits(format_of(model)) < NUMBER_BITS)
		return error_set(err, "%s: --terminals needs a format of %d bits or more",
				 model->config.path, NUMBER_BITS);
	return 0;
}

static int join(struct crowd *crowd, const struct access *model, struct error *err)
{
	struct access *access = &crowd->members[crowd->count].access;
	struct terminal *terminal = model->options->kernel ? terminal_open_kernel(err) :
							     terminal_open_local();

	if (!terminal)
		return -1;
	*access = *model;
	for (size_t at = 0; at < access->payload.bytes; at += rach_format_bytes(format_of(model)))
		access->payload.data[at] ^= crowd->count << (8 - NUMBER_BITS);
	access->report.mode = model->config.phy.mode;
	access->report.sample_rate = air_rate_hz(crowd->air);
	access->report.simd = terminal->simd;
	crowd->count++;
	return link_join(&access->link, &model->config, crowd->air, terminal);
}

struct crowd *crowd_open(const struct access *model, unsigned int count, uint64_t seed,
			 struct error *err)
{
	struct crowd *crowd = xcalloc(1, sizeof(*crowd) + count * sizeof(*crowd->members));

	crowd->seed = seed;
	crowd->air = air_open_simulation(&model->config, seed, false, NAN, err);
	while (crowd->air && !join(crowd, model, err))
		if (crowd->count == count)
			return crowd;
	crowd_close(crowd);
	return NULL;
}

void crowd_close(struct crowd *crowd)
{
	for (unsigned int n = 0; n < crowd->count; n++) {
		/* A link would close the air as its own. */
		crowd->members[n].access.link.air = NULL;
		access_release(&crowd->members[n].access);
	}
	iq_writer_discard(crowd->file);
	air_close(crowd->air);
	free(crowd);
}

static void place(struct member *member, uint64_t stream)
{
	struct access *access = &member->access;
	const struct config_terminals *spread = &access->config.terminals;
	int delays = IQ_SAMPLES_PER_CHIP * spread->delay_spread_chips + 1;

	member->level_db = spread->level_spread_db * (cell_uniform(stream, DRAW_LEVEL) - 0.5);
	member->gain = pow(10, member->level_db / 20) *
		       (float complex)cexp(2 * M_PI * I * cell_uniform(stream, DRAW_PHASE));
	member->arrival_s = spread->arrival_ms * cell_uniform(stream, DRAW_ARRIVAL) / 1e3;
	member->has_begun = false;
	member->delivered = false;
	access->link.delay_samples = delays * cell_uniform(stream, DRAW_DELAY);
	access->request.seed = cell_random(stream, DRAW_SEED);
	report_free(&access->report);
}

void crowd_place(struct crowd *crowd)
{
	uint64_t round = cell_random(cell_random(crowd->seed, PLACES_STREAM), crowd->rounds++);

	for (unsigned int n = 0; n < crowd->count; n++)
		place(&crowd->members[n], cell_random(round, n));
}

double crowd_top_dbm(const struct crowd *crowd)
{
	double amplitude = 0;

	for (unsigned int n = 0; n < crowd->count; n++)
		amplitude += cabsf(crowd->members[n].gain);
	return rach_config_tx_reference(&crowd->air->phy) / 1e3 + 20 * log10(amplitude);
}

static void credit(struct crowd *crowd, const struct payload *decoded)
{
	for (unsigned int n = 0; n < crowd->count; n++) {
		struct member *member = &crowd->members[n];
		const struct payload *sent = &member->access.payload;

		member->delivered |= member->has_begun && decoded->bytes == sent->bytes &&
				     !memcmp(sent->data, decoded->data, sent->bytes);
	}
}

static void take_heard(struct crowd *crowd)
{
	struct air *air = crowd->air;
	struct rat_heard heard;

	while (air->rat->simulator->next_heard(air->simulation, &heard, NULL)) {
		const char *hex = json_string_value(json_object_get(heard.json, "data"));
		struct payload decoded;
		struct error unused;

		if (hex && json_is_true(json_object_get(heard.json, "crc_ok")) &&
		    !payload_parse(&decoded, hex, &unused))
			credit(crowd, &decoded);
		json_decref(heard.json);
	}
}

/* Silence is written only once a burst follows it. @sum is the block just played, and is spent. */
static int record(struct crowd *crowd, float complex *sum, size_t count, struct error *err)
{
	static const float complex silence[RAT_MAX_BLOCK_SAMPLES];
	uint64_t first = air_position(crowd->air) - count;
	float gain = FILE_RMS * pow(10, -crowd->file_dbm / 20);

	while (crowd->written < first) {
		size_t part = fmin(first - crowd->written, RAT_MAX_BLOCK_SAMPLES);

		if (iq_writer_write(crowd->file, silence, part, err))
			return -1;
		crowd->written += part;
	}
	for (size_t i = 0; i < count; i++)
		sum[i] *= gain;
	crowd->written += count;
	return iq_writer_write(crowd->file, sum, count, err);
}

/* The first burst shows whether the terminals have lowered their reference. */
static void scale_file(struct crowd *crowd, const struct transmitter *first)
{
	double lowered_db = rach_config_tx_reference(&crowd->air->phy) / 1e3 - first->reference_dbm;

	crowd->file_dbm = ceil(crowd_top_dbm(crowd) - fmax(lowered_db - FADE_ROOM_DB, 0));
}

static int play_block(struct crowd *crowd, struct error *err)
{
	float complex own[RAT_MAX_BLOCK_SAMPLES], sum[RAT_MAX_BLOCK_SAMPLES];
	int16_t downlink[2 * RAT_MAX_BLOCK_SAMPLES];
	ssize_t count = air_receive(crowd->air, downlink, err);
	bool any = false;

	if (count < 0)
		return -1;
	memset(sum, 0, count * sizeof(*sum));
	for (unsigned int n = 0; n < crowd->count; n++) {
		struct member *member = &crowd->members[n];
		int sounding = link_exchange(&member->access.link, downlink, own, count, err);

		if (sounding < 0 || access_attend(&member->access, err))
			return -1;
		for (size_t i = 0; sounding && i < count; i++)
			sum[i] += member->gain * own[i];
		if (sounding && !any && crowd->file && !crowd->written)
			scale_file(crowd, &member->access.link.transmitter);
		any |= sounding;
	}
	if (air_transmit(crowd->air, any ? sum : NULL, count, err))
		return -1;
	take_heard(crowd);
	return any && crowd->file ? record(crowd, sum, count, err) : 0;
}

static bool any_is(const struct crowd *crowd, enum rachphy_state state)
{
	for (unsigned int n = 0; n < crowd->count; n++)
		if (crowd->members[n].access.link.state == state)
			return true;
	return false;
}

bool crowd_has_cell(const struct crowd *crowd)
{
	return crowd->found && !any_is(crowd, RACHPHY_STATE_LOST);
}

/* The time that the first lock takes is no part of an access's delay. */
static int acquire(struct crowd *crowd, struct error *err)
{
	struct rat_cell cell;
	int found = link_find(crowd->members->access.link.config, crowd->air, &cell, err);

	if (found <= 0)
		return found;
	crowd->found = true;
	for (unsigned int n = 0; n < crowd->count; n++)
		if (link_anchor(&crowd->members[n].access.link, &cell, err))
			return -1;
	while (any_is(crowd, RACHPHY_STATE_ACQUIRING) && !console_interrupted())
		if (play_block(crowd, err))
			return -1;
	return 0;
}

/* Makes the requests that are due. Returns 1 while any access has yet to end, then 0; or -1. */
static int begin_due(struct crowd *crowd, double round_s, struct error *err)
{
	int going = 0;

	for (unsigned int n = 0; n < crowd->count; n++) {
		struct member *member = &crowd->members[n];

		if (!member->has_begun && member->arrival_s <= round_s) {
			member->has_begun = true;
			member->begun_sample = air_position(crowd->air);
			if (!crowd_has_cell(crowd))
				access_give_up(&member->access);
			else if (access_begin(&member->access, err))
				return -1;
		}
		going |= !access_is_over(&member->access);
	}
	return going;
}

int crowd_play(struct crowd *crowd, struct error *err)
{
	double start_s;
	int going;

	if (!crowd->found && acquire(crowd, err))
		return -1;
	start_s = air_now_s(crowd->air);
	do {
		double round_s = crowd_has_cell(crowd) ? air_now_s(crowd->air) - start_s : INFINITY;

		going = begin_due(crowd, round_s, err);
		if (going > 0 && play_block(crowd, err))
			return -1;
	} while (going > 0 && !console_interrupted());
	return going < 0 ? -1 : 0;
}
