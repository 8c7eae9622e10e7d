// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The profiles that rachphy makes itself. They have the gains of the filters in iq/, so a
 * card's levels are those of the simulation. A tap is a fraction of 32768, and the
 * transmitter's interpolation puts zeros between the samples.
 */
#include <math.h>

#include <liquid/liquid.h>

#include "sdr/fir_profile.h"
#include "spec/umts/pulse.h"

#define UNIT_TAP		32768
#define TX_GAIN			M_SQRT1_2
/* The pulse is cut at 8 chips. So mild a window trades leakage against errors between chips. */
#define RRC_KAISER_BETA		2.0f
/* In sample rates. A carrier reaches to 0.3 of one, and its image begins at 0.7. */
#define LOW_PASS_CUT_OFF	0.44f
#define LOW_PASS_STOP_DB	75
#define MOST_RATE_BY_4_HZ	20e6

/* @shape sums to @factor. The receiver takes that out again, by its gain of -6 or -12 dB. */
static void quantise(struct fir_profile *profile, const float *shape, int factor, double tx_gain)
{
	*profile = (struct fir_profile){
		.length = FIR_MOST_TAPS,
		.tx = { .factor = factor },
		.rx = { .factor = factor, .gain_db = -3 * factor },
	};
	for (int n = 0; n < FIR_MOST_TAPS; n++) {
		profile->tx.taps[n] = lrint(UNIT_TAP * tx_gain * shape[n]);
		profile->rx.taps[n] = lrint(UNIT_TAP * (double)shape[n]);
	}
}

void fir_profile_rrc(struct fir_profile *profile)
{
	const int factor = 4, taps_per_chip = 2 * factor;
	float shape[FIR_MOST_TAPS];

	for (int n = 0; n < FIR_MOST_TAPS; n++)
		shape[n] = umts_rrc((n - (FIR_MOST_TAPS - 1) / 2.0) / taps_per_chip) / 2 *
			   liquid_kaiser(n, FIR_MOST_TAPS, RRC_KAISER_BETA);
	/* Every other sample of a burst is 0, which halves its amplitude. */
	quantise(profile, shape, factor, 2 * TX_GAIN);
}

void fir_profile_low_pass(struct fir_profile *profile, double rate_hz)
{
	const int factor = rate_hz <= MOST_RATE_BY_4_HZ ? 4 : 2;
	float shape[FIR_MOST_TAPS];

	liquid_firdes_kaiser(FIR_MOST_TAPS, LOW_PASS_CUT_OFF / factor, LOW_PASS_STOP_DB, 0, shape);
	for (int n = 0; n < FIR_MOST_TAPS; n++)
		shape[n] *= 2 * LOW_PASS_CUT_OFF;
	quantise(profile, shape, factor, TX_GAIN);
}
