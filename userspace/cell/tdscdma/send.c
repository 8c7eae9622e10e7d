// SPDX-License-Identifier: GPL-2.0-or-later
/* A sub-frame of the downlink: the beacon, the answers that are due, and traffic. */
#include <math.h>

#include "cell/random.h"
#include "cell/tdscdma/downlink.h"
#include "cell/tdscdma/state.h"

#define MAX_BURSTS (RACH_LCR_SLOTS * RACH_LCR_CODE_CHIPS)

struct bursts {
	int count;
	struct nodeb_burst burst[MAX_BURSTS];
};

static int32_t commanded_mdbm(const struct nodeb *nodeb, const struct rach_lcr_channel *prach)
{
	const struct nodeb_settings *settings = &nodeb->settings;

	if (isfinite(settings->prach_level_dbm))
		return nodeb_level_mdbm(settings->prach_level_dbm);
	return nodeb_level_mdbm(10 * log10(nodeb->interference[prach->slot] / prach->factor) +
				settings->prach_sir_db);
}

static void answer(struct nodeb *nodeb, u32 route, int64_t subframe, struct bursts *bursts)
{
	struct nodeb_prach *prach = nodeb->prachs, *end = prach + NODEB_MAX_GRANTS;
	struct nodeb_burst *burst = &bursts->burst[bursts->count];
	struct rach_lcr_answer fields;
	struct nodeb_grant grant;

	while (prach < end && prach->route)
		prach++;
	if (prach == end || !nodeb_queue_grant(&nodeb->queues[route], subframe, &grant))
		return;
	*prach = (struct nodeb_prach){ .route = &nodeb->plan.route[route], .grant = grant };
	fields = (struct rach_lcr_answer){
		.signature = grant.caller.signature,
		.relative = grant.relative,
		.position = grant.caller.position,
		.level_mdbm = commanded_mdbm(nodeb, nodeb_prach_channel(prach)),
	};
	burst->channel = prach->route->fpach;
	nodeb_fpach_encode(nodeb_fpach_word(&fields), burst->bits);
	bursts->count++;
	prach->commanded_dbm = fields.level_mdbm / 1e3;
	nodeb_add_grant_event(nodeb, NODEB_ANSWERED, subframe, prach);
}

/* Random bits on the lowest codes that @slot leaves free, if it is slot 0 or has an FPACH. */
static void add_traffic(const struct nodeb *nodeb, int slot, int64_t subframe,
			struct bursts *bursts)
{
	struct rach_lcr_channel channel = rach_lcr_beacon(1);
	unsigned int taken = slot ? 0 : BIT(1) | BIT(2);
	int left = nodeb->settings.traffic_codes;

	for (u32 n = 0; n < nodeb->plan.routes; n++) {
		if (nodeb->plan.route[n].fpach.slot != slot)
			continue;
		channel = nodeb->plan.route[n].fpach;
		taken |= BIT(channel.code);
	}
	for (channel.code = 1; taken && left && channel.code <= channel.factor; channel.code++) {
		uint64_t stream = cell_random(subframe, slot * MAX_BURSTS + channel.code);
		struct nodeb_burst *burst = &bursts->burst[bursts->count];

		if (taken & BIT(channel.code))
			continue;
		channel.midamble = (channel.code - 1) * channel.midambles / channel.factor + 1;
		burst->channel = channel;
		for (int n = 0; n < RACH_FPACH_SENT_BITS; n++)
			burst->bits[n] = cell_random(stream, n) >> 63;
		bursts->count++;
		left--;
	}
}

void nodeb_send(struct nodeb *nodeb, int64_t subframe,
		float complex chips[RACH_LCR_SUBFRAME_CHIPS])
{
	int parameter = nodeb_parameter(nodeb, subframe);
	struct bursts bursts = { 0 };

	for (u32 route = 0; route < nodeb->plan.routes; route++)
		answer(nodeb, route, subframe, &bursts);
	for (int slot = 0; slot < RACH_LCR_SLOTS; slot++)
		add_traffic(nodeb, slot, subframe, &bursts);
	memset(chips, 0, RACH_LCR_SUBFRAME_CHIPS * sizeof(*chips));
	nodeb_add_beacon(nodeb->settings.cell, parameter, subframe, chips);
	nodeb_add_bursts(parameter, bursts.burst, bursts.count,
			 pow(10, nodeb->settings.fpach_offset_db / 20), chips);
}

double nodeb_slot_power(const struct nodeb *nodeb)
{
	return 1 + (nodeb->plan.routes + nodeb->settings.traffic_codes) *
		   pow(10, nodeb->settings.fpach_offset_db / 10);
}
