// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "cell/lte/frame.h"
#include "cell/random.h"
#include "spec/lte/bits.h"
#include "spec/lte/conv.h"
#include "spec/lte/dsp.h"
#include "spec/lte/pbch.h"
#include "spec/lte/signals.h"

void enodeb_frame_init(struct enodeb_frame *frame, const struct enodeb_settings *settings)
{
	frame->settings = settings;
	for (int cfi = 1; cfi <= LTE_MAX_CFI; cfi++)
		lte_pdcch_map(&settings->carrier, cfi, &frame->pdcch[cfi - 1]);
}

/* TS 36.211 6.3.4.3. It replaces whatever the elements held. */
static void put(struct enodeb_frame *frame, const struct lte_re *res, int count,
		const uint8_t *bits)
{
	int ports = frame->settings->carrier.ports;

	for (int i = 0; i < count; i++) {
		float complex own = lte_qpsk(bits + 2 * i), partner = lte_qpsk(bits + 2 * (i ^ 1));
		float complex sent[LTE_MAX_PORTS] = { 0 };
		int first = ports == 4 ? i / 2 % 2 : 0;

		if (ports == 1) {
			sent[0] = own;
		} else {
			sent[first] = (float)M_SQRT1_2 * own;
			sent[first + ports / 2] = (float)(i % 2 ? M_SQRT1_2 : -M_SQRT1_2) *
						  conjf(partner);
		}
		for (int port = 0; port < ports; port++)
			frame->grid[port][res[i].l][res[i].k] = sent[port];
	}
}

static bool is_loaded(struct enodeb_frame *frame)
{
	return cell_uniform(frame->stream, frame->drawn++) < frame->settings->load;
}

static void put_random(struct enodeb_frame *frame, const struct lte_re *res, int count)
{
	uint64_t word = 0;

	for (int i = 0; i < 2 * count + 2; i++, word >>= 1) {
		if (i % 64 == 0)
			word = cell_random(frame->stream, frame->drawn++);
		frame->bits[i] = word & 1;
	}
	put(frame, res, count, frame->bits);
}

/* Other terminals' assignments and data are random symbols. */
static void put_traffic(struct enodeb_frame *frame)
{
	const struct lte_carrier *carrier = &frame->settings->carrier;
	const struct lte_pdcch_map *map = &frame->pdcch[frame->cfi - 1];

	for (int cce = 0; cce < map->cces; cce++)
		if (is_loaded(frame))
			put_random(frame, map->res + cce * LTE_CCE_RES, LTE_CCE_RES);
	for (struct lte_dci dci = { .length = 1 }; dci.start < carrier->prb; dci.start++)
		if (is_loaded(frame))
			put_random(frame, frame->res, lte_pdsch_map(carrier, frame->subframe,
								    frame->cfi, &dci, frame->res));
}

static void put_message(struct enodeb_frame *frame, const struct enodeb_message *message)
{
	const struct lte_carrier *carrier = &frame->settings->carrier;
	int payload = lte_dci_bits(carrier->prb, message->dci.format), count;
	int first_bit = message->first_cce * LTE_CCE_BITS, bits = message->cces * LTE_CCE_BITS;
	uint8_t dci[LTE_CONV_MAX_BITS];

	lte_dci_pack(carrier->prb, &message->dci, dci);
	lte_crc_attach(dci, payload, LTE_CRC16_BITS, message->rnti);
	lte_conv_send(dci, payload + LTE_CRC16_BITS, frame->bits + first_bit, bits);
	lte_scramble(lte_pdcch_c_init(carrier, frame->subframe), frame->bits, first_bit + bits);
	put(frame, frame->pdcch[frame->cfi - 1].res + first_bit / 2, bits / 2,
	    frame->bits + first_bit);

	count = lte_pdsch_map(carrier, frame->subframe, frame->cfi, &message->dci, frame->res);
	lte_pdsch_encode(&message->dci, message->block, count, frame->bits);
	lte_scramble(lte_pdsch_c_init(carrier, frame->subframe, message->rnti), frame->bits,
		     2 * count);
	put(frame, frame->res, count, frame->bits);
}

static void put_reference_signals(struct enodeb_frame *frame)
{
	const struct lte_carrier *carrier = &frame->settings->carrier;
	float complex values[LTE_MAX_CRS];

	for (int l = 0; l < 2 * lte_slot_symbols(carrier); l++) {
		for (int port = 0; port < carrier->ports; port++) {
			int offset = lte_crs_offset(carrier, port, l);

			if (offset < 0)
				continue;
			lte_crs(carrier, frame->subframe, l, values);
			for (int m = 0; m < 2 * carrier->prb; m++)
				frame->grid[port][l][offset + LTE_CRS_SPACING * m] = values[m];
		}
	}
}

/* Empties the middle six blocks of symbol @l, and returns their middle on port 0. */
static float complex *sync_place(struct enodeb_frame *frame, int l)
{
	const int width = LTE_MIN_PRB * LTE_RB_SUBCARRIERS;
	int low = (lte_subcarriers(&frame->settings->carrier) - width) / 2;

	for (int port = 0; port < frame->settings->carrier.ports; port++)
		memset(frame->grid[port][l] + low, 0, width * sizeof(float complex));
	return frame->grid[0][l] + low + (width - LTE_SYNC_LENGTH) / 2;
}

static void put_synchronisation(struct enodeb_frame *frame)
{
	const struct lte_carrier *carrier = &frame->settings->carrier;
	int symbols = lte_slot_symbols(carrier);
	bool tdd = frame->settings->tdd;

	if (frame->subframe % 5 == tdd)
		lte_pss(carrier->id % LTE_SECTORS, sync_place(frame, tdd ? 2 : symbols - 1));
	if (frame->subframe % 5 == 0) {
		float complex *place = sync_place(frame, tdd ? 2 * symbols - 1 : symbols - 2);
		int8_t sss[LTE_SYNC_LENGTH];

		lte_sss(carrier->id, frame->subframe, sss);
		for (int n = 0; n < LTE_SYNC_LENGTH; n++)
			place[n] = sss[n];
	}
}

static int choose_cfi(struct enodeb_frame *frame, const struct enodeb_plan *plan)
{
	int cfi = frame->settings->cfi, cces = 1;

	if (cfi == ENODEB_AUTO)
		cfi = 1 + (int)(LTE_MAX_CFI * cell_uniform(frame->stream, frame->drawn++));
	for (int i = 0; i < plan->count; i++)
		cces = (int)fmax(cces, plan->messages[i].first_cce + plan->messages[i].cces);
	while (cfi < LTE_MAX_CFI && frame->pdcch[cfi - 1].cces < cces)
		cfi++;
	return cfi;
}

static void put_downlink(struct enodeb_frame *frame, int sfn, const struct enodeb_plan *plan)
{
	const struct lte_carrier *carrier = &frame->settings->carrier;

	frame->cfi = choose_cfi(frame, plan);
	lte_pcfich_map(carrier, frame->res);
	lte_pcfich_encode(carrier, frame->subframe, frame->cfi, frame->bits);
	put(frame, frame->res, LTE_PCFICH_RES, frame->bits);
	put_traffic(frame);
	for (int i = 0; i < plan->count; i++)
		put_message(frame, &plan->messages[i]);
	if (!frame->subframe) {
		int count = lte_pbch_map(carrier, frame->res);

		lte_pbch_encode(carrier, sfn, count, frame->bits);
		put(frame, frame->res, count, frame->bits);
	}
	put_reference_signals(frame);
}

void enodeb_frame_fill(struct enodeb_frame *frame, int64_t number, const struct enodeb_plan *plan)
{
	const struct enodeb_settings *settings = frame->settings;

	frame->subframe = lte_wrap(number, LTE_FRAME_SUBFRAMES);
	frame->stream = cell_random(cell_random(settings->seed, ENODEB_STREAM_TRAFFIC), number);
	frame->drawn = 0;
	for (int port = 0; port < settings->carrier.ports; port++)
		for (int l = 0; l < LTE_MAX_SYMBOLS; l++)
			memset(frame->grid[port][l], 0,
			       lte_subcarriers(&settings->carrier) * sizeof(float complex));
	if (!settings->tdd || frame->subframe % 5 == 0)
		put_downlink(frame, enodeb_sfn(settings, number), plan);
	put_synchronisation(frame);
}
