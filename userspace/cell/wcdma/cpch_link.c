// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <sys/param.h>

#include "cell/wcdma/cpch_link.h"
#include "cell/wcdma/downlink.h"
#include "cell/wcdma/pcpch_rake.h"
#include "cell/wcdma/transport.h"
#include "util/memory.h"

#define DPCCH_LEAD_CHIPS	1024
#define DPCCH_SYMBOL_CHIPS	512
#define FIRST_CCC_SYMBOL	1
#define FIRST_PILOT_SYMBOL	3
/*
 * The downlink may be made CELL_MAX_LEAD_SAMPLES ahead of the uplink. So these are the fewest
 * slots after an uplink slot that its SIR can reach the TPC, and its TPC the pilot's power.
 */
#define COMMAND_DELAY		3
#define POWER_DELAY		2
#define KEPT_SLOTS		8
/* The steps of a power control preamble are larger, and are not to pass for a slope. */
#define SETTLING_SLOTS		8
#define ALPHA			0.45
#define BETA			0.1
#define STEEPEST_DB		0.7

/* The DL-DPCCH's Ec/Ior. */
#define FIRST_DB		(-20)
#define LEAST_DB		(-35)
#define MOST_DB			(-5)
/* Under this mean SIR there is no uplink: in a frame, or in the last few slots of one. */
#define LEAST_SIR		0.4f
#define TAIL_SLOTS		3

struct cell_link {
	const struct cell_settings *settings;
	int dpcch_code;
	int64_t first_chip;
	int slots;			/* that have been received */
	int end_slot;			/* of the DL-DPCCH, or 0 */
	int commands[KEPT_SLOTS];	/* by downlink slot */
	int power_db[KEPT_SLOTS];	/* likewise, from its pilot on */
	double sir_db, slope_db;	/* of the uplink, and of its channel in a slot */

	struct cell_pcpch_slot heard[UMTS_FRAME_SLOTS];
	const struct cell_format *format;	/* of the last TTI with data */
	int tti_frames, empty_frames;		/* so far */
	double power_sum, sir_sum;		/* over the slots of the frames with data */
	/* As far as it has been decoded, and as far as the terminal was still there. */
	struct cell_event message, certain;
	uint8_t *packet;
	float soft[CELL_MESSAGE_MAX_FRAMES * CELL_MAX_FRAME_BITS];
	struct cell_pcpch_rake rake;
};

struct cell_link *cell_link_new(const struct cell_settings *settings, int pcpch, int64_t first_chip,
				const struct cell_event *message)
{
	struct cell_link *link = xcalloc(1, sizeof(*link));

	link->settings = settings;
	link->dpcch_code = settings->cpch.pcpchs[pcpch].dpcch_code;
	link->first_chip = first_chip;
	link->message = *message;
	link->message.code = settings->cpch.pcpchs[pcpch].code;
	link->message.pcpch = pcpch;
	link->message.crc_ok = true;
	cell_make_long_code(link->message.code, &link->rake.code);
	/* Until it has heard the terminal, a Node B asks for more. */
	for (int i = 0; i < KEPT_SLOTS; i++) {
		link->commands[i] = 1;
		link->power_db[i] = FIRST_DB;
	}
	return link;
}

void cell_link_free(struct cell_link *link)
{
	if (link)
		free(link->packet);
	free(link);
}

int cell_link_slots(const struct cell_link *link)
{
	return link->slots;
}

static double arrival_chip(const struct cell_link *link, int slot)
{
	return link->first_chip + slot * UMTS_SLOT_CHIPS + link->message.delay_chips;
}

double cell_link_due(const struct cell_link *link)
{
	return link->end_slot ? INFINITY :
				arrival_chip(link, link->slots + 1) + CELL_RAKE_REACH_CHIPS + 1;
}

int64_t cell_link_end_chip(const struct cell_link *link)
{
	return link->end_slot ?
	       link->first_chip + link->end_slot * UMTS_SLOT_CHIPS - DPCCH_LEAD_CHIPS : INT64_MAX;
}

static int slot_number(const struct cell_link *link, int slot)
{
	return (slot + UMTS_FRAME_SLOTS - link->settings->cpch.pc_preamble_slots) %
	       UMTS_FRAME_SLOTS;
}

static int kept(int slot)
{
	return (slot + KEPT_SLOTS) % KEPT_SLOTS;
}

double cell_link_dpcch_db(const struct cell_link *link, int slot)
{
	return link->power_db[kept(slot)];
}

/* An alpha-beta filter. The SIR also moves by the command that the terminal has just obeyed. */
static void follow_sir(struct cell_link *link, float sir)
{
	double step_db = link->settings->cpch.tpc_step_db, sir_db = cell_to_db(fmaxf(sir, 0.1f));
	double expected_db = link->sir_db + link->slope_db +
			     step_db * link->commands[kept(link->slots - 1)];

	if (link->slots < SETTLING_SLOTS || !step_db) {
		link->sir_db = sir_db;
		return;
	}
	link->sir_db = expected_db + ALPHA * (sir_db - expected_db);
	link->slope_db += BETA * (sir_db - expected_db);
	link->slope_db = fmax(fmin(link->slope_db, STEEPEST_DB), -STEEPEST_DB);
}

/* It looks ahead to the slot that its command will reach, or the loop would swing. */
static void close_loops(struct cell_link *link, const struct cell_pcpch_slot *heard)
{
	const struct cell_cpch_settings *cpch = &link->settings->cpch;
	int slot = link->slots;
	int power_db = link->power_db[kept(slot + POWER_DELAY - 1)] + heard->command;
	double ahead_db;

	follow_sir(link, heard->sir);
	ahead_db = link->sir_db + (COMMAND_DELAY + 1) * link->slope_db;
	for (int i = 0; i < COMMAND_DELAY; i++)
		ahead_db += cpch->tpc_step_db * link->commands[kept(slot + i)];
	link->commands[kept(slot + COMMAND_DELAY)] = ahead_db < cpch->uplink_sir_db ? 1 : -1;
	link->power_db[kept(slot + POWER_DELAY)] = MAX(MIN(power_db, MOST_DB), LEAST_DB);
}

static float mean_sir(const struct cell_link *link, int last_slots)
{
	float sum = 0;

	for (int slot = UMTS_FRAME_SLOTS - last_slots; slot < UMTS_FRAME_SLOTS; slot++)
		sum += link->heard[slot].sir;
	return sum / last_slots;
}

/* NULL for an empty frame. */
static const struct cell_format *likeliest_format(const struct cell_link *link)
{
	const struct cell_settings *settings = link->settings;
	float most = cell_pcpch_rake_match(&link->rake, settings->cpch.empty_tfci);
	const struct cell_format *best = NULL;

	for (int i = 0; i < settings->format_count; i++) {
		float match = cell_pcpch_rake_match(&link->rake, settings->formats[i].tfci);

		if (match > most) {
			most = match;
			best = &settings->formats[i];
		}
	}
	return best;
}

static void decode_tti(struct cell_link *link)
{
	const struct cell_format *format = link->format;
	struct cell_event *message = &link->message;
	int slots;

	if (!message->frames) {
		message->tfci = format->tfci;
		message->format = format - link->settings->formats;
	}
	link->packet = xreallocarray(link->packet, message->bytes + cell_format_bytes(format), 1);
	message->crc_ok &= cell_decode_transport(format, link->soft, link->packet + message->bytes);
	message->bytes += cell_format_bytes(format);
	message->frames += link->tti_frames;
	link->tti_frames = 0;

	slots = message->frames * UMTS_FRAME_SLOTS;
	message->level_dbm = cell_to_db(link->power_sum / slots);
	message->sir_db = cell_to_db(link->sir_sum / slots);
	if (mean_sir(link, TAIL_SLOTS) > LEAST_SIR)
		link->certain = *message;
}

static void take_data_frame(struct cell_link *link)
{
	int sf = link->format->spreading_factor;

	for (int slot = 0; slot < UMTS_FRAME_SLOTS; slot++) {
		link->power_sum += link->heard[slot].power;
		link->sir_sum += link->heard[slot].sir;
	}
	cell_pcpch_rake_data(&link->rake, sf,
			     link->soft + link->tti_frames * UMTS_FRAME_CHIPS / sf);
	if (++link->tti_frames == cell_format_frames(link->format))
		decode_tti(link);
}

/* Returns whether the packet goes on. */
static bool take_frame(struct cell_link *link)
{
	const struct cell_cpch_settings *cpch = &link->settings->cpch;
	const struct cell_format *format = link->tti_frames ? link->format : likeliest_format(link);

	if (!(mean_sir(link, UMTS_FRAME_SLOTS) > LEAST_SIR))
		return false;
	if (format && !link->empty_frames && link->message.frames < cpch->max_frames) {
		link->format = format;
		take_data_frame(link);
		return true;
	}
	link->certain.empty_frames = ++link->empty_frames;
	return link->format &&
	       link->empty_frames < roundup(cpch->empty_frames, cell_format_frames(link->format));
}

const struct cell_event *cell_link_step(struct cell_link *link,
					const struct cell_uplink_channel *channel)
{
	int number = slot_number(link, link->slots);

	cell_uplink_channel_read(channel, arrival_chip(link, link->slots) - CELL_RAKE_REACH_CHIPS,
				 link->rake.samples[number], CELL_RAKE_SLOT_SAMPLES);
	link->heard[number] = cell_pcpch_rake_slot(&link->rake, number);
	close_loops(link, &link->heard[number]);
	if (++link->slots <= link->settings->cpch.pc_preamble_slots ||
	    number < UMTS_FRAME_SLOTS - 1 || take_frame(link))
		return NULL;

	link->end_slot = link->slots + POWER_DELAY;
	link->certain.packet = link->packet;
	return link->certain.frames ? &link->certain : NULL;
}

static float complex symbol_of(const char *bits)
{
	return CMPLXF(bits[0] == '1' ? -1 : 1, bits[1] == '1' ? -1 : 1);
}

static float complex control_command(const struct cell_link *link, int slot)
{
	const struct cell_cpch_settings *cpch = &link->settings->cpch;
	int frame = (slot - cpch->pc_preamble_slots) / UMTS_FRAME_SLOTS;

	if (slot < cpch->pc_preamble_slots)
		return 0;
	if (cpch->stop_after_frames >= 0 && frame >= cpch->stop_after_frames)
		return symbol_of("11");
	return cpch->start_of_message && frame < cpch->start_frames ? symbol_of("10") : 0;
}

static float complex dpcch_symbol(const struct cell_link *link, int slot, int index)
{
	/* TS 25.211 table 12, for 4 bits. */
	static const char *const pilots[UMTS_FRAME_SLOTS] = {
		"1111", "1100", "1101", "1100", "1110", "1111", "1111", "1110",
		"1101", "1111", "1101", "1110", "1110", "1100", "1100",
	};

	if (index >= FIRST_PILOT_SYMBOL)
		return symbol_of(pilots[slot_number(link, slot)] +
				 2 * (index - FIRST_PILOT_SYMBOL));
	if (index >= FIRST_CCC_SYMBOL)
		return control_command(link, slot);
	return symbol_of(link->commands[kept(slot)] > 0 ? "11" : "00");
}

float complex cell_link_dpcch(const struct cell_link *link, int antenna, int64_t symbol)
{
	const struct cell_settings *settings = link->settings;
	int64_t chip = symbol * CELL_SYMBOL_CHIPS - link->first_chip + DPCCH_LEAD_CHIPS;
	int slot = chip / UMTS_SLOT_CHIPS, index = chip % UMTS_SLOT_CHIPS / DPCCH_SYMBOL_CHIPS;
	float complex value;
	float power;

	if (chip < 0 || symbol * CELL_SYMBOL_CHIPS >= cell_link_end_chip(link) ||
	    (settings->cpch.dpcch_slots >= 0 && slot >= settings->cpch.dpcch_slots))
		return 0;
	power = cell_from_db(cell_link_dpcch_db(link, slot - (index < FIRST_PILOT_SYMBOL)) -
			     settings->cpich_ec_ior_db);
	/* With two antennas the TPC symbol goes as it is, and the other four in pairs. */
	if (antenna && index)
		value = cell_sttd(index - 1, dpcch_symbol(link, slot, 1 + ((index - 1) ^ 1)));
	else
		value = dpcch_symbol(link, slot, index);
	return (link->dpcch_code & symbol & 1 ? -1 : 1) * sqrtf(power) * value;
}
