// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "receiver/lte/responses.h"
#include "spec/lte/bits.h"
#include "spec/lte/control.h"
#include "spec/lte/conv.h"
#include "spec/lte/pdsch.h"
#include "spec/lte/rate_match.h"
#include "util/memory.h"

/* Another CFI is tried too, unless the best is e^10 times likelier. */
#define CFI_DOUBT 10

struct lte_response_reader {
	struct lte_carrier carrier;
	struct lte_re pcfich[LTE_PCFICH_RES];
	uint8_t cfi_bits[LTE_FRAME_SUBFRAMES][LTE_MAX_CFI][LTE_PCFICH_BITS];
	struct lte_pdcch_map pdcch[LTE_MAX_CFI];
	uint16_t dci_order[LTE_DCI_FORMATS][3 * LTE_CONV_MAX_BITS];
	struct lte_re pdsch[LTE_PDSCH_MAX_RES];
	float pdsch_soft[2 * LTE_PDSCH_MAX_RES];

	/* The sub-frame in hand. */
	const struct lte_channel *channel;
	struct lte_grid *grid;
	int subframe, cfi;
	struct lte_response *responses;
	int count;
};

struct lte_response_reader *lte_response_reader_new(const struct lte_carrier *carrier)
{
	struct lte_response_reader *reader = xcalloc(1, sizeof(*reader));

	reader->carrier = *carrier;
	lte_pcfich_map(carrier, reader->pcfich);
	for (int cfi = 1; cfi <= LTE_MAX_CFI; cfi++) {
		lte_pdcch_map(carrier, cfi, &reader->pdcch[cfi - 1]);
		for (int subframe = 0; subframe < LTE_FRAME_SUBFRAMES; subframe++)
			lte_pcfich_encode(carrier, subframe, cfi,
					  reader->cfi_bits[subframe][cfi - 1]);
	}
	for (int format = 0; format < LTE_DCI_FORMATS; format++)
		lte_conv_order(lte_dci_bits(carrier->prb, format) + LTE_CRC16_BITS,
			       reader->dci_order[format]);
	return reader;
}

static void demap(const struct lte_response_reader *reader, const struct lte_re *res, int count,
		  float *soft)
{
	lte_channel_demap(reader->channel, reader->grid, reader->carrier.ports, res, count, soft);
}

/* The logarithm of each CFI's likelihood, times the noise. */
static void weigh_cfis(const struct lte_response_reader *reader, float scores[LTE_MAX_CFI])
{
	float soft[LTE_PCFICH_BITS];

	demap(reader, reader->pcfich, LTE_PCFICH_RES, soft);
	for (int cfi = 1; cfi <= LTE_MAX_CFI; cfi++) {
		const uint8_t *bits = reader->cfi_bits[reader->subframe][cfi - 1];

		scores[cfi - 1] = 0;
		for (int i = 0; i < LTE_PCFICH_BITS; i++)
			scores[cfi - 1] += (1 - 2 * bits[i]) * soft[i];
	}
}

static bool read_block(struct lte_response_reader *reader, struct lte_response *response)
{
	const struct lte_carrier *carrier = &reader->carrier;
	int count = lte_pdsch_map(carrier, reader->subframe, reader->cfi, &response->dci,
				  reader->pdsch);
	struct lte_rar rar;

	demap(reader, reader->pdsch, count, reader->pdsch_soft);
	lte_descramble(lte_pdsch_c_init(carrier, reader->subframe, response->ra_rnti),
		       reader->pdsch_soft, 2 * count);
	response->bytes = lte_dci_block_bits(&response->dci) / 8;
	return lte_pdsch_decode(&response->dci, reader->pdsch_soft, count, response->pdu) &&
	       lte_rar_unpack(response->pdu, response->bytes, &rar);
}

static bool is_wanted(const struct lte_response_reader *reader, uint32_t rnti)
{
	for (int i = 0; i < reader->count; i++)
		if (reader->responses[i].ra_rnti == rnti)
			return false;
	return rnti >= 1 && rnti <= LTE_MAX_RA_RNTI && reader->count < LTE_MAX_RESPONSES;
}

/* Returns whether @cces CCEs of @soft lead to a response. */
static bool try_candidate(struct lte_response_reader *reader, const float *soft, int cces)
{
	int prb = reader->carrier.prb;

	for (int format = 0; format < LTE_DCI_FORMATS; format++) {
		struct lte_response *response = &reader->responses[reader->count];
		int payload = lte_dci_bits(prb, format), count = payload + LTE_CRC16_BITS;
		float coded[3 * LTE_CONV_MAX_BITS] = { 0 };
		uint8_t bits[LTE_CONV_MAX_BITS];
		uint32_t rnti;

		lte_rate_unmatch(reader->dci_order[format], coded, 3 * count, soft,
				 cces * LTE_CCE_BITS);
		if (!lte_conv_decode(coded, count, bits))
			continue;
		rnti = lte_crc_mask(bits, payload, LTE_CRC16_BITS);
		if (!is_wanted(reader, rnti) || !lte_dci_unpack(prb, format, bits, &response->dci))
			continue;
		response->ra_rnti = rnti;
		response->cfi = reader->cfi;
		if (read_block(reader, response)) {
			reader->count++;
			return true;
		}
	}
	return false;
}

/* TS 36.213 9.1.1. A find in the first half of 8 CCEs has taken that candidate too. */
static void search_common_space(struct lte_response_reader *reader)
{
	const struct lte_pdcch_map *map = &reader->pdcch[reader->cfi - 1];
	int cces = map->cces < LTE_COMMON_CCES ? map->cces / 4 * 4 : LTE_COMMON_CCES;
	float soft[LTE_COMMON_CCES * LTE_CCE_BITS];

	demap(reader, map->res, cces * LTE_CCE_RES, soft);
	lte_descramble(lte_pdcch_c_init(&reader->carrier, reader->subframe), soft,
		       cces * LTE_CCE_BITS);
	for (int first = 0; first < cces; first += 4)
		if (!try_candidate(reader, soft + first * LTE_CCE_BITS, 4) && first % 8 == 0 &&
		    first + 8 <= cces)
			try_candidate(reader, soft + first * LTE_CCE_BITS, 8);
}

static int by_rnti(const void *a, const void *b)
{
	return ((const struct lte_response *)a)->ra_rnti -
	       ((const struct lte_response *)b)->ra_rnti;
}

int lte_read_responses(struct lte_response_reader *reader, const struct lte_channel *channel,
		       struct lte_grid *grid, int subframe,
		       struct lte_response responses[LTE_MAX_RESPONSES])
{
	float scores[LTE_MAX_CFI], least = -INFINITY;

	reader->channel = channel;
	reader->grid = grid;
	reader->subframe = subframe;
	reader->responses = responses;
	reader->count = 0;
	weigh_cfis(reader, scores);
	for (int tried = 0; tried < LTE_MAX_CFI && !reader->count; tried++) {
		int best = 0;

		for (int i = 1; i < LTE_MAX_CFI; i++)
			if (scores[i] > scores[best])
				best = i;
		if (scores[best] <= least)
			break;
		least = fmaxf(least, scores[best] - CFI_DOUBT * channel->noise);
		scores[best] = -INFINITY;
		reader->cfi = best + 1;
		search_common_space(reader);
	}
	qsort(responses, reader->count, sizeof(*responses), by_rnti);
	return reader->count;
}
