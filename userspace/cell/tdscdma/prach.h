/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The receiver of one message, burst by burst. */
#ifndef CELL_TDSCDMA_PRACH_H
#define CELL_TDSCDMA_PRACH_H

#include "cell/tdscdma/nodeb.h"
#include "cell/tdscdma/queue.h"
#include "receiver/tdscdma/demodulator.h"
#include "spec/tdscdma/transport.h"
#include "tdscdma/plan.h"

/* It starts zeroed but for the first three members. */
struct nodeb_prach {
	const struct rach_lcr_route *route;
	struct nodeb_grant grant;
	double commanded_dbm;
	int bursts;		/* taken so far */
	int heard;		/* those of them that had a midamble */
	double delay_sum, power_sum;
	struct tdd_turning turning;
	float soft[TDD_MAX_SENT_BITS];
};

static inline const struct rach_lcr_channel *nodeb_prach_channel(const struct nodeb_prach *prach)
{
	return &prach->route->prach[prach->grant.prach];
}

/* @burst is as tdd_estimate() takes it. */
void nodeb_prach_take(struct nodeb_prach *prach, const struct tdd_codes *codes,
		      const float complex *burst);
/* After the last burst, if any was heard. Nothing signals the format: each is tried. */
void nodeb_prach_decode(const struct nodeb_prach *prach, const struct rach_config *broadcast,
			struct nodeb_event *event);

#endif
