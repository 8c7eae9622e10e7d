// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <sys/param.h>

#include "cell/tdscdma/air.h"
#include "cell/tdscdma/downlink_channel.h"
#include "cell/uplink_channel.h"

/* How much faster the time of cell/ runs. */
#define SPEED_UP	((double)CELL_SAMPLE_RATE_HZ / RACH_LCR_SAMPLE_RATE)
#define FRAME_CHIPS	(2 * RACH_LCR_SUBFRAME_CHIPS)
#define CHIPS_PER_KM	(RACH_LCR_CHIP_RATE / 299792.458)
#define CARRIER_HZ	2017.4e6

struct terminal {
	struct cell_settings settings;
	struct cell_uplink_channel *up;
	int64_t pushed;
	struct nodeb_downlink down;
};

struct nodeb_air {
	struct nodeb *nodeb;
	struct nodeb_source source;
	double threshold_db;
	void (*dictate)(void *context, int64_t subframe, float complex *chips);
	void *context;
	int count;
	struct terminal terminals[];
};

/*
 * The channel of cell/ knows only chips and samples. Run a third as fast it is this one,
 * and its fading cases become those that TS 25.102 has for this chip rate.
 */
static struct cell_settings speed_up(const struct nodeb_link *link,
				     const struct cell_settings *first)
{
	struct cell_settings fast = link->channel;

	fast.downlink_hz = SPEED_UP * (fast.downlink_hz ?: CARRIER_HZ);
	fast.uplink_hz = fast.downlink_hz;
	fast.freq_offset_hz *= SPEED_UP;
	fast.rx_tx_delay_chips += 2 * link->distance_km * CHIPS_PER_KM;
	fast.first_sfn = 0;
	fast.frame_phase_chips = first->frame_phase_chips + (double)first->first_sfn * FRAME_CHIPS;
	if (&link->channel != first)
		fast.uplink_noise_dbm = -INFINITY;
	for (int i = 0; i < fast.neighbour_count; i++)
		fast.neighbours[i].frame_phase_chips += fast.neighbours[i].first_sfn * FRAME_CHIPS;
	for (int i = 0; i < fast.outage_count; i++) {
		fast.outages[i].off_s /= SPEED_UP;
		fast.outages[i].on_s /= SPEED_UP;
	}
	return fast;
}

static void make_subframe(struct nodeb_source *source, int64_t subframe, float complex *chips)
{
	struct nodeb_air *air = container_of(source, struct nodeb_air, source);

	nodeb_send(air->nodeb, subframe, chips);
	if (air->dictate)
		air->dictate(air->context, subframe, chips);
}

struct nodeb_air *nodeb_air_create(const struct nodeb_settings *settings,
				   const struct rach_config *broadcast,
				   const struct nodeb_link *links, int count, struct error *err)
{
	struct nodeb_air *air;

	for (int n = 0; n < count; n++)
		if (nodeb_check_link(&links[n], err))
			return NULL;
	air = xcalloc(1, sizeof(*air) + count * sizeof(*air->terminals));
	air->source.make = make_subframe;
	air->threshold_db = settings->threshold_db;
	air->count = count;
	for (int n = 0; n < count; n++) {
		struct terminal *terminal = &air->terminals[n];

		terminal->settings = speed_up(&links[n], &links->channel);
		terminal->up = cell_uplink_channel_new(&terminal->settings);
		nodeb_downlink_init(&terminal->down, &terminal->settings, &air->source);
	}
	air->nodeb = nodeb_create(settings, broadcast, nodeb_air_first_subframe(air), err);
	if (air->nodeb)
		return air;
	nodeb_air_destroy(air);
	return NULL;
}

void nodeb_air_destroy(struct nodeb_air *air)
{
	if (!air)
		return;
	for (int n = 0; n < air->count; n++)
		free(air->terminals[n].up);
	nodeb_destroy(air->nodeb);
	free(air);
}

struct nodeb *nodeb_air_nodeb(const struct nodeb_air *air)
{
	return air->nodeb;
}

/* The limit on the lead is what lets each UpPTS be heard before the next sub-frame is made. */
static int check_block(const struct nodeb_air *air, size_t count, int64_t position,
		       struct error *err)
{
	if (count > CELL_MAX_BLOCK_SAMPLES)
		return error_set(err, "simulated cell: a block of %zu samples; the most is %d",
				 count, CELL_MAX_BLOCK_SAMPLES);
	for (int n = 0; n < air->count && !air->terminals->settings.downlink_only; n++) {
		const struct terminal *other = &air->terminals[n];

		if (position + (int64_t)count - MIN(other->pushed, other->down.mixer.position) >
		    CELL_MAX_LEAD_SAMPLES)
			return error_set(err,
					 "simulated cell: a stream would lead by more than %d samples",
					 CELL_MAX_LEAD_SAMPLES);
	}
	return 0;
}

int nodeb_air_pull(struct nodeb_air *air, int terminal, float complex *samples, size_t count,
		   struct error *err)
{
	struct nodeb_downlink *down = &air->terminals[terminal].down;

	if (check_block(air, count, down->mixer.position, err))
		return -1;
	nodeb_downlink_read(down, samples, count);
	return 0;
}

/* Returns false if some terminal has yet to send what the Node B wants. */
static bool hear_next(struct nodeb_air *air)
{
	struct nodeb_span span = nodeb_wants(air->nodeb);
	double last_chip = span.first_chip + span.samples / 2.0;
	float complex sum[NODEB_MAX_SPAN_SAMPLES], part[NODEB_MAX_SPAN_SAMPLES];

	for (int n = 0; n < air->count; n++)
		if (!cell_uplink_channel_reaches(air->terminals[n].up, last_chip))
			return false;
	cell_uplink_channel_read(air->terminals[0].up, span.first_chip, sum, span.samples);
	for (int n = 1; n < air->count; n++) {
		if (cell_uplink_channel_is_idle(air->terminals[n].up, span.first_chip, last_chip))
			continue;
		cell_uplink_channel_read(air->terminals[n].up, span.first_chip, part, span.samples);
		for (int i = 0; i < span.samples; i++)
			sum[i] += part[i];
	}
	nodeb_hear(air->nodeb, sum);
	return true;
}

int nodeb_air_push(struct nodeb_air *air, int terminal, const float complex *samples, size_t count,
		   struct error *err)
{
	struct terminal *sender = &air->terminals[terminal];

	if (check_block(air, count, sender->pushed, err))
		return -1;
	sender->pushed += count;
	if (air->terminals->settings.downlink_only)
		return 0;
	cell_uplink_channel_write(sender->up, samples, count);
	while (hear_next(air))
		;
	return 0;
}

struct cell_truth nodeb_air_truth(const struct nodeb_air *air, int terminal)
{
	const struct nodeb_downlink *down = &air->terminals[terminal].down;
	const struct cell_settings *settings = down->mixer.settings;
	double offset_hz = cell_apparent_offset_hz(settings, settings->downlink_hz) / SPEED_UP;

	return (struct cell_truth){
		.downlink_offset_hz = offset_hz,
		.uplink_offset_hz = offset_hz,
		.samples_per_chip = 1 / down->arrivals->clock.chips_per_sample,
		.cpich_rscp_dbm = settings->cpich_power_dbm - settings->path_loss_db,
		.sample_power_dbm = cell_to_db(nodeb_downlink_power(down,
								    nodeb_slot_power(air->nodeb))),
		.heard_from_dbm = air->terminals->settings.uplink_noise_dbm +
				  settings->path_loss_db + air->threshold_db,
	};
}

int64_t nodeb_air_first_subframe(const struct nodeb_air *air)
{
	return air->terminals->down.arrivals->clock.chip_at_zero / RACH_LCR_SUBFRAME_CHIPS;
}

double nodeb_air_sample(const struct nodeb_air *air, int terminal, int64_t subframe)
{
	return cell_sample_at(&air->terminals[terminal].down.arrivals->clock,
			      subframe * RACH_LCR_SUBFRAME_CHIPS);
}

void nodeb_air_dictate(struct nodeb_air *air,
		       void (*dictate)(void *context, int64_t subframe, float complex *chips),
		       void *context)
{
	air->dictate = dictate;
	air->context = context;
}
