// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "cell/tdscdma/prach.h"
#include "spec/umts/blocks.h"

#define FREQ_REACH_HZ 1000

void nodeb_prach_take(struct nodeb_prach *prach, const struct tdd_codes *codes,
		      const float complex *burst)
{
	const struct rach_lcr_channel *channel = nodeb_prach_channel(prach);
	float *soft = prach->soft + (size_t)prach->bursts++ * rach_lcr_burst_bits(channel->factor);
	float complex symbols[TDD_MAX_SYMBOLS], peak;
	struct tdd_response response;
	int count, first = 0;

	tdd_estimate(codes, channel, burst, &response);
	count = tdd_despread(codes, channel, burst, &response, symbols);
	tdd_soft_bits(symbols, count, soft);
	tdd_turning_add(&prach->turning, symbols, count);
	while (first < TDD_TAPS && !tdd_is_path(&response, first))
		first++;
	if (first == TDD_TAPS)
		return;
	prach->heard++;
	prach->delay_sum += (tdd_peak(tdd_taps(&response), first, &peak) - TDD_BEFORE) / 2;
	prach->power_sum += tdd_response_power(&response);
}

static void try_format(const struct nodeb_prach *prach, const struct rach_format *format,
		       struct nodeb_event *event)
{
	const struct umts_blocks blocks = { format->blocks, format->block_bits, format->crc_bits };
	int sent_bits = prach->bursts * rach_lcr_burst_bits(nodeb_prach_channel(prach)->factor);
	float *coded = xcalloc(umts_blocks_coded_bits(&blocks), sizeof(*coded));
	struct tdd_chain chain;

	tdd_chain_init(&chain, umts_blocks_coded_bits(&blocks), sent_bits, (prach->bursts + 1) / 2);
	tdd_chain_undo(&chain, prach->soft, coded);
	event->crc_ok = umts_blocks_decode(&blocks, coded, event->data);
	event->tfci = format->tfci;
	event->bytes = rach_format_bytes(format);
	free(coded);
}

void nodeb_prach_decode(const struct nodeb_prach *prach, const struct rach_config *broadcast,
			struct nodeb_event *event)
{
	int symbols = rach_lcr_burst_bits(nodeb_prach_channel(prach)->factor) / 2, best = -1;

	event->delay_chips = prach->delay_sum / prach->heard;
	event->level_dbm = 10 * log10(prach->power_sum / prach->heard);
	event->freq_error_hz = tdd_turning_hz(&prach->turning, symbols, FREQ_REACH_HZ);
	for (u32 n = 0; n < broadcast->formats; n++) {
		const struct rach_format *format = &broadcast->format[n];
		struct nodeb_event trial = *event;
		int proof;

		if (!rach_lcr_route_carries(prach->route, format))
			continue;
		try_format(prach, format, &trial);
		/* A format without a CRC always passes, so the longest check that holds wins. */
		proof = trial.crc_ok ? 1 + format->blocks * format->crc_bits : 0;
		if (proof > best) {
			best = proof;
			*event = trial;
		}
	}
}
