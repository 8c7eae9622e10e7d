// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "cell/dsp.h"
#include "cell/random.h"
#include "cell/wcdma/downlink.h"
#include "maths/hadamard.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "spec/umts/interleaver.h"
#include "util/memory.h"

#define CPICH_CODE		0
#define PCCPCH_CODE		1
#define PICH_CODE		3

#define BCH_BLOCK_BITS		246
#define BCH_CRC_BITS		16
#define BCH_SFN_BITS		11
#define BCH_FRAME_BITS		(2 * CELL_BCH_FRAME_SYMBOLS)

/* The filler's codes at SF 128 (TS 25.101 table C.6). Each is sent as its two at SF 256. */
static const uint8_t filler_codes[] = {
	2, 11, 17, 23, 31, 38, 47, 55, 62, 69, 78, 85, 94, 113, 119, 125,
};

#define FILLER_CHANNELS		(2 * (int)ARRAY_SIZE(filler_codes))

static int filler_code(int channel)
{
	return 2 * filler_codes[channel / 2] + channel % 2;
}

static float pich_share(const struct cell_settings *settings)
{
	return settings->aich_code == PICH_CODE ? 0 : cell_from_db(settings->pich_ec_ior_db);
}

double cell_filler_share(const struct cell_settings *settings)
{
	/* The SCH takes the P-CCPCH's place for one symbol in ten. */
	return 1 - cell_from_db(settings->cpich_ec_ior_db) - pich_share(settings) -
	       0.9 * cell_from_db(settings->pccpch_ec_ior_db) -
	       0.1 * cell_from_db(settings->sch_ec_ior_db);
}

/* Symbol and scrambling chip are both +-1 +-j, so each doubles the power. */
static float amplitude(const struct cell_downlink *downlink, double share)
{
	return sqrt(share / downlink->antennas) / 2;
}

static void set_levels(struct cell_downlink *downlink, const struct cell_settings *settings)
{
	double aich_db = settings->cpich_ec_ior_db + settings->aich_power_offset_db;
	int fillers = 0;

	for (int channel = 0; channel < FILLER_CHANNELS; channel++)
		fillers += filler_code(channel) != settings->aich_code;
	downlink->cpich_amplitude = amplitude(downlink, cell_from_db(settings->cpich_ec_ior_db));
	downlink->pccpch_amplitude = amplitude(downlink, cell_from_db(settings->pccpch_ec_ior_db));
	downlink->pich_amplitude = amplitude(downlink, pich_share(settings));
	downlink->aich_amplitude = amplitude(downlink, cell_from_db(aich_db));
	downlink->filler_amplitude = amplitude(downlink, cell_filler_share(settings) / fillers);
	/* The SCH's sign says whether the P-CCPCH has STTD (TS 25.211 5.3.3.5). */
	downlink->sch_amplitude = (settings->sttd ? 1 : -1) *
				  sqrtf(cell_from_db(settings->sch_ec_ior_db)) / 2;
}

void cell_downlink_init(struct cell_downlink *downlink, const struct cell_settings *settings,
			int code)
{
	*downlink = (struct cell_downlink){
		.antennas = settings->sttd ? 2 : 1,
		.aich_code = settings->aich_code,
		.code_group = code / UMTS_CODES_PER_GROUP,
		.filler_stream = cell_random(cell_random(settings->seed, CELL_STREAM_FILLER), code),
		.bch_frame = -1,
	};
	set_levels(downlink, settings);
	umts_downlink_scrambling(UMTS_PRIMARY_CODE_STEP * code, &downlink->scrambling);
	umts_psc(downlink->psc);
	for (int i = 0; i < UMTS_SSC_COUNT; i++)
		umts_ssc(i + 1, downlink->ssc[i]);
}

static float complex qpsk(unsigned int i_bit, unsigned int q_bit)
{
	static const float complex points[2][2] = { { 1 + I, 1 - I }, { -1 + I, -1 - I } };

	return points[i_bit][q_bit];
}

/* A block with the SFN and no segment of system information (TS 25.331 10.2.48). */
static void encode_bch(struct cell_downlink *downlink, int64_t frame)
{
	uint8_t block[BCH_BLOCK_BITS + BCH_CRC_BITS] = { 0 }, coded[2 * BCH_FRAME_BITS];
	const uint8_t *own = coded + frame % 2;
	unsigned int source[BCH_FRAME_BITS];
	int sfn_prime = frame % UMTS_SFN_COUNT / 2;

	for (int i = 0; i < BCH_SFN_BITS; i++)
		block[i] = sfn_prime >> (BCH_SFN_BITS - 1 - i) & 1;
	umts_crc_attach(block, BCH_BLOCK_BITS, BCH_CRC_BITS);
	umts_conv_encode(block, sizeof(block), coded);
	umts_second_interleaver(BCH_FRAME_BITS, source);
	for (int i = 0; i < CELL_BCH_FRAME_SYMBOLS; i++)
		downlink->bch[i] = qpsk(own[2 * source[2 * i]], own[2 * source[2 * i + 1]]);
	downlink->bch_frame = frame;
}

static float complex cpich_symbol(int antenna, int in_frame)
{
	unsigned int inverted = antenna && (in_frame % 4 == 1 || in_frame % 4 == 2);

	return qpsk(inverted, inverted);
}

static float complex pccpch_symbol(const struct cell_downlink *downlink, int antenna, int in_frame)
{
	int index = in_frame - in_frame / CELL_SLOT_SYMBOLS - 1;

	if (in_frame % CELL_SLOT_SYMBOLS == 0)
		return 0;
	/* The frame's last symbol has no partner, and goes as it is from both antennas. */
	if (!antenna || index == CELL_BCH_FRAME_SYMBOLS - 1)
		return downlink->bch[index];
	return cell_sttd(index, downlink->bch[index ^ 1]);
}

float complex cell_indicator_symbol(const int8_t indicators[CELL_SIGNATURES], int in_slot)
{
	int sum = 0;

	if (in_slot >= CELL_INDICATOR_SYMBOLS)
		return 0;
	for (int s = 0; s < CELL_SIGNATURES; s++)
		sum += (__builtin_parity(s & in_slot) ? -1 : 1) * indicators[s];
	return CMPLXF(sum, sum);
}

/* C_ch,256,code is the row of the Hadamard matrix whose number has the code's bits reversed. */
static unsigned int hadamard_row(unsigned int code)
{
	code = (code & 0x0f) << 4 | code >> 4;
	code = (code & 0x33) << 2 | (code >> 2 & 0x33);
	return (code & 0x55) << 1 | (code >> 1 & 0x55);
}

static void place(float complex *rows, int code, int antenna, int64_t symbol, float complex value)
{
	rows[hadamard_row(code)] = antenna ? cell_sttd(symbol, value) : value;
}

/* The channels whose STTD pairs are the frame's even and odd symbols. */
static void place_paired_channels(const struct cell_downlink *downlink, int antenna, int64_t symbol,
				  float complex *rows)
{
	int64_t source = symbol ^ antenna;
	uint64_t bits = cell_random(downlink->filler_stream, source);

	for (int channel = 0; channel < FILLER_CHANNELS; channel++, bits >>= 2)
		place(rows, filler_code(channel), antenna, symbol,
		      downlink->filler_amplitude * qpsk(bits & 1, bits >> 1 & 1));
	place(rows, PICH_CODE, antenna, symbol, downlink->pich_amplitude * qpsk(0, 0));
	/* Last, because it takes the place of any other on its code. */
	place(rows, downlink->aich_code, antenna, symbol,
	      downlink->aich_amplitude *
	      cell_indicator_symbol(downlink->indicators, source % CELL_ACCESS_SLOT_SYMBOLS));
}

/* Two codes of 512 chips share one of 256, so channels on one code add up. */
static void place_more(const struct cell_downlink *downlink, int antenna, int64_t symbol,
		       float complex *rows)
{
	struct cell_channel channels[CELL_MAX_CHANNELS];
	int count = downlink->more(downlink->more_context, antenna, symbol, channels);

	for (int i = 0; i < count; i++)
		rows[hadamard_row(channels[i].code)] = 0;
	for (int i = 0; i < count; i++)
		rows[hadamard_row(channels[i].code)] +=
			downlink->cpich_amplitude * channels[i].value;
}

static void scramble(const int8_t *restrict code_i, const int8_t *restrict code_q,
		     float complex *restrict chips)
{
	for (int i = 0; i < CELL_SYMBOL_CHIPS; i++)
		chips[i] *= CMPLXF(code_i[i], code_q[i]);
}

static void add_sch(const struct cell_downlink *downlink, int slot, float complex *chips)
{
	const int8_t *ssc = downlink->ssc[umts_ssc_allocation[downlink->code_group][slot] - 1];

	for (int i = 0; i < UMTS_SYNC_CHIPS; i++) {
		float value = downlink->sch_amplitude * (downlink->psc[i] + ssc[i]);

		chips[i] += CMPLXF(value, value);
	}
}

void cell_downlink_symbol(struct cell_downlink *downlink, int antenna, int64_t symbol,
			  float complex chips[CELL_SYMBOL_CHIPS])
{
	int in_frame = symbol % CELL_FRAME_SYMBOLS, slot = in_frame / CELL_SLOT_SYMBOLS;
	int first_chip = in_frame * CELL_SYMBOL_CHIPS;

	if (downlink->bch_frame != symbol / CELL_FRAME_SYMBOLS)
		encode_bch(downlink, symbol / CELL_FRAME_SYMBOLS);

	memset(chips, 0, CELL_SYMBOL_CHIPS * sizeof(*chips));
	chips[hadamard_row(CPICH_CODE)] = downlink->cpich_amplitude *
					  cpich_symbol(antenna, in_frame);
	chips[hadamard_row(PCCPCH_CODE)] = downlink->pccpch_amplitude *
					   pccpch_symbol(downlink, antenna, in_frame);
	place_paired_channels(downlink, antenna, symbol, chips);
	if (downlink->more)
		place_more(downlink, antenna, symbol, chips);
	hadamard(chips, CELL_SYMBOL_CHIPS, 1);
	scramble(downlink->scrambling.i + first_chip, downlink->scrambling.q + first_chip, chips);

	/* With two antennas the SCH changes over from slot to slot (TSTD). */
	if (in_frame % CELL_SLOT_SYMBOLS == 0 && slot % downlink->antennas == antenna)
		add_sch(downlink, slot, chips);
}
