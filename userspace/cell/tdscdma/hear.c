// SPDX-License-Identifier: GPL-2.0-or-later
/* The uplink of each sub-frame in turn: its UpPTS, and then the slots that have PRACHs. */
#include <math.h>

#include "cell/tdscdma/state.h"
#include "tdscdma/unconfirmed.h"

#define UPPTS			0
/* An idle slot is measured from here, where no late signature reaches. */
#define IDLE_FIRST_CHIP		256
#define IDLE_SAMPLES		512
#define INTERFERENCE_MEMORY	16

static bool is_due(const struct nodeb *nodeb, const struct nodeb_prach *prach)
{
	return prach->route && nodeb_prach_channel(prach)->slot == nodeb->slot &&
	       prach->grant.first + prach->bursts <= nodeb->subframe;
}

static bool is_idle(const struct nodeb *nodeb)
{
	for (int n = 0; n < NODEB_MAX_GRANTS; n++)
		if (is_due(nodeb, &nodeb->prachs[n]))
			return false;
	return true;
}

struct nodeb_span nodeb_wants(const struct nodeb *nodeb)
{
	int64_t start = nodeb->subframe * RACH_LCR_SUBFRAME_CHIPS +
			rach_lcr_slot_start(nodeb->slot);

	if (nodeb->slot == UPPTS)
		return (struct nodeb_span){ start + NODEB_UPPTS_FIRST, 2 * NODEB_UPPTS_CHIPS };
	if (is_idle(nodeb))
		return (struct nodeb_span){ start + IDLE_FIRST_CHIP, IDLE_SAMPLES };
	return (struct nodeb_span){ start - TDD_BEFORE / 2, TDD_BEFORE + TDD_AFTER };
}

static void take_signature(struct nodeb *nodeb, const struct nodeb_sighting *sighting)
{
	const struct rach_lcr_route *route = rach_lcr_plan_route(&nodeb->plan, sighting->signature);
	struct nodeb_event *event = nodeb_add_event(nodeb, NODEB_HEARD_SIGNATURE, nodeb->subframe,
						    sighting->signature);
	struct nodeb_caller caller = { nodeb->subframe, sighting->signature, 0 };

	event->delay_chips = sighting->chip - RACH_LCR_SYNC_UL_START;
	event->level_dbm = 10 * log10f(sighting->power);
	event->snr_db = 10 * log10f(sighting->snr);
	if (nodeb->ignored < nodeb->settings.ignore_first) {
		nodeb->ignored++;
		return;
	}
	event->queued = route && !nodeb->settings.silent;
	/* UpPCH_POS counts from two symbols before the DwPCH's end: 128 chips before the UpPTS. */
	caller.position = fmin(rint(8 * event->delay_chips) + RACH_LCR_ON_TIME,
			       RACH_FPACH_POSITION_MAX);
	if (event->queued)
		nodeb_queue_add(&nodeb->queues[route - nodeb->plan.route], &caller);
}

static void hear_uppts(struct nodeb *nodeb, const float complex *samples)
{
	struct nodeb_sighting sightings[RACH_LCR_SIGNATURES];
	int count = nodeb_detect(&nodeb->detector, samples, sightings);

	for (int n = 0; n < count; n++)
		take_signature(nodeb, &sightings[n]);
}

static void measure_interference(struct nodeb *nodeb, const float complex *samples)
{
	int *count = &nodeb->measurements[nodeb->slot];
	double *mean = &nodeb->interference[nodeb->slot], power = 0;

	for (int n = 0; n < IDLE_SAMPLES; n++)
		power += power_of(samples[n]) / IDLE_SAMPLES;
	*count += *count < INTERFERENCE_MEMORY;
	*mean += (power - *mean) / *count;
}

static void hear_burst(struct nodeb *nodeb, struct nodeb_prach *prach, const float complex *samples)
{
	nodeb_prach_take(prach, &nodeb->codes[nodeb_parameter(nodeb, nodeb->subframe) % 2],
			 samples + TDD_BEFORE);
	if (prach->bursts < prach->route->rule.length)
		return;
	if (prach->heard)
		nodeb_prach_decode(prach, &nodeb->broadcast,
				   nodeb_add_grant_event(nodeb, NODEB_HEARD_MESSAGE,
							 prach->grant.first, prach));
	prach->route = NULL;
}

static bool has_prachs(const struct nodeb *nodeb, int slot)
{
	for (u32 n = 0; n < nodeb->plan.routes; n++)
		if (nodeb->plan.route[n].prach[0].slot == slot)
			return true;
	return false;
}

void nodeb_hear(struct nodeb *nodeb, const float complex *samples)
{
	if (nodeb->slot == UPPTS)
		hear_uppts(nodeb, samples);
	else if (is_idle(nodeb))
		measure_interference(nodeb, samples);
	for (int n = 0; n < NODEB_MAX_GRANTS; n++)
		if (is_due(nodeb, &nodeb->prachs[n]))
			hear_burst(nodeb, &nodeb->prachs[n], samples);

	do {
		nodeb->slot = (nodeb->slot + 1) % RACH_LCR_SLOTS;
	} while (nodeb->slot != UPPTS && !has_prachs(nodeb, nodeb->slot));
	nodeb->subframe += nodeb->slot == UPPTS;
}
