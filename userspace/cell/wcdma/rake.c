// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <sys/param.h>

#include "cell/dsp.h"
#include "cell/wcdma/rake.h"
#include "spec/umts/codes.h"
#include "util/memory.h"

#define SYMBOL_RATE_HZ	((double)UMTS_CHIP_RATE_HZ / CELL_SYMBOL_CHIPS)
#define OFFSETS		(2 * CELL_RAKE_REACH_CHIPS * CELL_SAMPLES_PER_CHIP + 1)

/* Noise gives a path's pilots 1 on average, and passes this once in 10^8 tries. */
#define LEAST_PILOT_SNR	3.2f
/* Weaker peaks may be the side lobes of the strongest path's pulse. */
#define WEAKEST_FINGER	0.06f

/* The channel is averaged this far either way: 1.4 ms in all, which holds at 120 km/h. */
#define SMOOTHING_SYMBOLS 10
/* Phases over this lag tell frequencies apart up to 1875 Hz; over a slot, up to 750 Hz. */
#define COARSE_LAG_SYMBOLS 4

size_t cell_rake_span(int frames)
{
	return CELL_SAMPLES_PER_CHIP * UMTS_FRAME_CHIPS * frames + OFFSETS;
}

/* One frame of the chips that undo a channel's spreading and scrambling. To be freed. */
static float complex *make_despreader(const struct cell_long_code *code, int sf, int index)
{
	float complex *chips = xcalloc(UMTS_FRAME_CHIPS, sizeof(*chips));
	/* Scrambling chips have a power of 2; this leaves symbols in sqrt(mW). */
	const float scale = M_SQRT1_2 / sf;
	int8_t ovsf[CELL_SYMBOL_CHIPS];

	umts_ovsf(sf, index, ovsf);
	for (int i = 0; i < UMTS_FRAME_CHIPS; i++) {
		int at = CELL_PREAMBLE_CHIPS + i;

		chips[i] = scale * CMPLXF(ovsf[i % sf] * code->i[at], -ovsf[i % sf] * code->q[at]);
	}
	return chips;
}

static float complex despread(const struct cell_rake *rake, const float complex *despreader,
			      int offset, int sf, int symbol)
{
	const float complex *samples = rake->samples + offset + CELL_SAMPLES_PER_CHIP * symbol * sf;
	const float complex *chips = despreader + symbol * sf % UMTS_FRAME_CHIPS;
	float complex sum = 0;

	for (int i = 0; i < sf; i++)
		sum += samples[CELL_SAMPLES_PER_CHIP * i] * chips[i];
	return sum;
}

/* 0 for a symbol that carries TFCI. */
static int pilot(int symbol)
{
	int slot = symbol % CELL_FRAME_SYMBOLS / CELL_SLOT_SYMBOLS;
	int bit = symbol % CELL_SLOT_SYMBOLS;

	return bit < CELL_PILOT_BITS ? cell_pilot_bit(slot, bit) : 0;
}

/* Each slot is weighed by its own power, so that another burst in a few can't pass for a path. */
static void measure_profile(const struct cell_rake *rake, const float complex *despreader,
			    float snr[OFFSETS])
{
	const int slot_samples = CELL_SAMPLES_PER_CHIP * UMTS_SLOT_CHIPS;

	for (int slot = 0; slot < UMTS_FRAME_SLOTS; slot++) {
		float io = cell_mean_power(rake->samples + slot * slot_samples, slot_samples);
		float noise = io * CELL_PILOT_BITS / CELL_SYMBOL_CHIPS;

		for (int offset = 0; offset < OFFSETS; offset++) {
			float complex sum = 0;

			for (int bit = 0; bit < CELL_PILOT_BITS; bit++)
				sum += cell_pilot_bit(slot, bit) *
				       despread(rake, despreader, offset, CELL_SYMBOL_CHIPS,
						slot * CELL_SLOT_SYMBOLS + bit);
			snr[offset] += power_of(sum) / noise / UMTS_FRAME_SLOTS;
		}
	}
}

/* Takes the highest peaks of @snr that are at least a chip apart, and erases them. */
static void place_fingers(struct cell_rake *rake, float snr[OFFSETS])
{
	float least = LEAST_PILOT_SNR;

	for (rake->finger_count = 0; rake->finger_count < CELL_RAKE_FINGERS; rake->finger_count++) {
		int best = 0;

		for (int offset = 1; offset < OFFSETS; offset++)
			if (snr[offset] > snr[best])
				best = offset;
		if (!isfinite(snr[best]) || snr[best] < least)
			break;
		least = fmaxf(least, WEAKEST_FINGER * snr[best]);
		rake->fingers[rake->finger_count].offset_samples = best;
		for (int offset = MAX(best - 1, 0); offset <= MIN(best + 1, OFFSETS - 1); offset++)
			snr[offset] = 0;
	}
}

/* Refines @guess, in turns a symbol, by how far the pilots turn in @lag symbols. */
static float refine_frequency(const struct cell_rake *rake, int lag, float guess)
{
	double complex sum = 0;

	for (int i = 0; i < rake->finger_count; i++) {
		const float complex *control = rake->fingers[i].control;

		for (int m = lag; m < rake->frames * CELL_FRAME_SYMBOLS; m++)
			sum += pilot(m) * pilot(m - lag) * control[m] * conjf(control[m - lag]);
	}
	return guess + carg(sum * cell_phasor(-guess * lag)) / (2 * M_PI * lag);
}

/* Returns the path's mean power. */
static float estimate_channel(struct cell_finger *finger, int symbols, double turns_per_symbol)
{
	float complex still[CELL_MESSAGE_MAX_SYMBOLS];

	for (int m = 0; m < symbols; m++)
		still[m] = pilot(m) * finger->control[m] * cell_phasor(-turns_per_symbol * m);
	for (int m = 0; m < symbols; m++) {
		int last = MIN(m + SMOOTHING_SYMBOLS, symbols - 1), pilots = 0;
		float complex sum = 0;

		for (int k = MAX(m - SMOOTHING_SYMBOLS, 0); k <= last; k++) {
			sum += still[k];
			pilots += pilot(k) != 0;
		}
		finger->channel[m] = sum / pilots * cell_phasor(turns_per_symbol * m);
	}
	return cell_mean_power(finger->channel, symbols);
}

bool cell_rake_lock(struct cell_rake *rake)
{
	/* The codes of both parts follow from the signature (TS 25.213 4.3.1.3). */
	float complex *despreader = make_despreader(rake->code, CELL_SYMBOL_CHIPS,
						    16 * rake->signature + 15);
	const int symbols = rake->frames * CELL_FRAME_SYMBOLS;
	float snr[OFFSETS] = { 0 }, turns;

	measure_profile(rake, despreader, snr);
	place_fingers(rake, snr);
	for (int i = 0; i < rake->finger_count; i++) {
		struct cell_finger *finger = &rake->fingers[i];

		for (int m = 0; m < symbols; m++)
			finger->control[m] = despread(rake, despreader, finger->offset_samples,
						      CELL_SYMBOL_CHIPS, m);
	}
	free(despreader);

	turns = refine_frequency(rake, COARSE_LAG_SYMBOLS, 0);
	turns = refine_frequency(rake, CELL_SLOT_SYMBOLS, turns);
	rake->freq_error_hz = turns * SYMBOL_RATE_HZ;
	rake->control_power = 0;
	for (int i = 0; i < rake->finger_count; i++)
		rake->control_power += estimate_channel(&rake->fingers[i], symbols, turns);
	return rake->finger_count;
}

int cell_rake_tfci(const struct cell_rake *rake)
{
	const int slot_bits = CELL_SLOT_SYMBOLS - CELL_PILOT_BITS;
	float soft[CELL_TFCI_CODED_BITS] = { 0 };

	for (int i = 0; i < rake->finger_count; i++) {
		const struct cell_finger *finger = &rake->fingers[i];

		for (int bit = 0; bit < CELL_TFCI_CODED_BITS; bit++) {
			int m = bit / slot_bits * CELL_SLOT_SYMBOLS + CELL_PILOT_BITS +
				bit % slot_bits;

			soft[bit] += crealf(finger->control[m] * conjf(finger->channel[m]));
		}
	}
	return cell_decode_tfci(soft);
}

void cell_rake_data(const struct cell_rake *rake, int spreading_factor, float *soft)
{
	const int sf = spreading_factor;
	float complex *despreader = make_despreader(rake->code, sf, sf * rake->signature / 16);

	for (int bit = 0; bit < rake->frames * UMTS_FRAME_CHIPS / sf; bit++) {
		float complex sum = 0;

		for (int i = 0; i < rake->finger_count; i++) {
			const struct cell_finger *finger = &rake->fingers[i];

			sum += despread(rake, despreader, finger->offset_samples, sf, bit) *
			       conjf(finger->channel[bit * sf / CELL_SYMBOL_CHIPS]);
		}
		/* Data is on I, a quarter turn behind the control part on Q. */
		soft[bit] = -cimagf(sum);
	}
	free(despreader);
}
