// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>
#include <sys/param.h>

#include "cell/wcdma/pcpch_rake.h"
#include "spec/umts/codes.h"

#define PILOT_BITS	6
#define TFCI_BITS	2
#define SLOT_BITS	(UMTS_SLOT_CHIPS / CELL_SYMBOL_CHIPS)
#define MEMORY_SLOTS	16
/* Weaker peaks may be the side lobes of the strongest path's pulse, or noise. */
#define WEAKEST_FINGER	0.07f
#define LEAST_FINGER_SNR 2.5f

/* TS 25.211 table 3, for 6 bits. */
static const char *const pilots[UMTS_FRAME_SLOTS] = {
	"111110", "100110", "101101", "100100", "110101", "111110", "111100", "110100",
	"101110", "111111", "101101", "110111", "110100", "100111", "100111",
};

/* The @length chips from @chip of the slot on, in sqrt(mW). @ovsf is NULL for all ones. */
static float complex despread(const struct cell_pcpch_rake *rake, int slot, int offset, int chip,
			      int length, const int8_t *ovsf)
{
	const float complex *samples = rake->samples[slot] + offset + CELL_SAMPLES_PER_CHIP * chip;
	int at = slot * UMTS_SLOT_CHIPS + chip;
	float complex sum = 0;

	for (int i = 0; i < length; i++) {
		int sign = ovsf ? ovsf[i] : 1;

		sum += samples[CELL_SAMPLES_PER_CHIP * i] *
		       CMPLXF(sign * rake->code.i[at + i], -sign * rake->code.q[at + i]);
	}
	return sum * (float)(M_SQRT1_2 / length);
}

static float complex control(const struct cell_pcpch_rake *rake, int slot, int offset, int bit)
{
	return despread(rake, slot, offset, bit * CELL_SYMBOL_CHIPS, CELL_SYMBOL_CHIPS, NULL);
}

static float complex pilot(const struct cell_pcpch_rake *rake, int slot, int offset, int bit)
{
	return (pilots[slot][bit] == '1' ? -1 : 1) * control(rake, slot, offset, bit);
}

static void remember(const struct cell_pcpch_rake *rake, float *mean, float value)
{
	*mean += (value - *mean) / MIN(rake->slots, MEMORY_SLOTS);
}

static int strongest(const float profile[CELL_RAKE_OFFSETS])
{
	int best = 0;

	for (int offset = 1; offset < CELL_RAKE_OFFSETS; offset++)
		if (profile[offset] > profile[best])
			best = offset;
	return best;
}

/* Neighbouring pilots differ by the noise, and by little of any fade. */
static void measure_noise(struct cell_pcpch_rake *rake, int slot)
{
	int offset = strongest(rake->profile);
	float complex last = pilot(rake, slot, offset, 0);
	float energy = 0;

	for (int bit = 1; bit < PILOT_BITS; bit++) {
		float complex next = pilot(rake, slot, offset, bit);

		energy += power_of(next - last);
		last = next;
	}
	remember(rake, &rake->noise, energy / (2 * (PILOT_BITS - 1)));
}

static void place_fingers(struct cell_pcpch_rake *rake)
{
	float profile[CELL_RAKE_OFFSETS], least;
	int best = strongest(rake->profile);

	memcpy(profile, rake->profile, sizeof(profile));
	least = fmaxf(WEAKEST_FINGER * profile[best], LEAST_FINGER_SNR * rake->noise / PILOT_BITS);
	rake->finger_count = 0;
	do {
		rake->fingers[rake->finger_count++] = best;
		for (int near = MAX(best - 1, 0); near <= MIN(best + 1, CELL_RAKE_OFFSETS - 1);
		     near++)
			profile[near] = 0;
		best = strongest(profile);
	} while (rake->finger_count < CELL_RAKE_FINGERS && profile[best] > least);
}

static float control_bit(const struct cell_pcpch_rake *rake, int slot, int bit)
{
	float soft = 0;

	for (const int *finger = rake->fingers; finger < rake->fingers + rake->finger_count;
	     finger++)
		soft += crealf(control(rake, slot, *finger, bit) *
			       conjf(rake->channel[slot][*finger]));
	return soft;
}

struct cell_pcpch_slot cell_pcpch_rake_slot(struct cell_pcpch_rake *rake, int slot)
{
	float complex *channel = rake->channel[slot];
	float power = 0, tpc = 0;

	rake->slots++;
	for (int offset = 0; offset < CELL_RAKE_OFFSETS; offset++) {
		channel[offset] = 0;
		for (int bit = 0; bit < PILOT_BITS; bit++)
			channel[offset] += pilot(rake, slot, offset, bit) / PILOT_BITS;
		remember(rake, &rake->profile[offset], power_of(channel[offset]));
	}
	measure_noise(rake, slot);
	place_fingers(rake);

	for (int i = 0; i < rake->finger_count; i++)
		power += power_of(channel[rake->fingers[i]]) - rake->noise / PILOT_BITS;
	for (int bit = 0; bit < TFCI_BITS; bit++)
		rake->tfci[TFCI_BITS * slot + bit] = control_bit(rake, slot, PILOT_BITS + bit);
	for (int bit = PILOT_BITS + TFCI_BITS; bit < SLOT_BITS; bit++)
		tpc += control_bit(rake, slot, bit);
	return (struct cell_pcpch_slot){ power, power / rake->noise, tpc < 0 ? 1 : -1 };
}

float cell_pcpch_rake_match(const struct cell_pcpch_rake *rake, int tfci)
{
	float match = 0;

	for (int bit = 0; bit < CELL_TFCI_CODED_BITS; bit++)
		match += cell_tfci_bit(tfci, bit) * rake->tfci[bit];
	return match;
}

/* After a slot's pilot, the channel is on its way to that of the next. */
static float complex channel_at(const struct cell_pcpch_rake *rake, int slot, int offset, int chip)
{
	float way = (float)(chip - PILOT_BITS * CELL_SYMBOL_CHIPS / 2.0) / UMTS_SLOT_CHIPS;
	int other = MAX(MIN(slot + (way < 0 ? -1 : 1), UMTS_FRAME_SLOTS - 1), 0);
	float complex own = rake->channel[slot][offset];

	return own + fabsf(way) * (rake->channel[other][offset] - own);
}

void cell_pcpch_rake_data(const struct cell_pcpch_rake *rake, int spreading_factor, float *soft)
{
	const int sf = spreading_factor;
	int8_t ovsf[CELL_SYMBOL_CHIPS];

	umts_ovsf(sf, sf / 4, ovsf);
	for (int at = 0; at < UMTS_FRAME_CHIPS; at += sf) {
		int slot = at / UMTS_SLOT_CHIPS, chip = at % UMTS_SLOT_CHIPS;
		float complex sum = 0;

		for (int i = 0; i < rake->finger_count; i++)
			sum += despread(rake, slot, rake->fingers[i], chip, sf, ovsf) *
			       conjf(channel_at(rake, slot, rake->fingers[i], chip + sf / 2));
		/* Data is on I, a quarter turn behind the control part on Q. */
		*soft++ = -cimagf(sum);
	}
}
