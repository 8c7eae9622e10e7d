/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The receiver of one burst, for the search and for the Node B. It takes
 * matched-filtered samples at two a chip, and a pointer to the one on which the burst
 * should start. It reads from TDD_BEFORE samples before that to TDD_AFTER after it.
 */
#ifndef RECEIVER_TDSCDMA_DEMODULATOR_H
#define RECEIVER_TDSCDMA_DEMODULATOR_H

#include "receiver/tdscdma/interpolate.h"
#include "spec/tdscdma/waveform.h"

/* A tap is a delay in samples. A burst that is on time is at tap TDD_BEFORE. */
#define TDD_TAPS	(2 * RACH_LCR_PREFIX_CHIPS)
#define TDD_BEFORE	10
#define TDD_AFTER	(2 * RACH_LCR_BURST_CHIPS + TDD_TAPS)
#define TDD_MAX_SYMBOLS	(2 * RACH_LCR_FIELD_CHIPS / 4)

/* What a receiver needs of one cell parameter. */
struct tdd_codes {
	int parameter;
	/* Correlation with this undoes the basic midamble. It is there twice. */
	float complex inverse[2 * RACH_LCR_BASIC_CHIPS];
};

struct tdd_response {
	float complex room[TDD_REACH + TDD_TAPS + TDD_REACH];
	int strongest;
	float noise;		/* the power of a tap without a path */
	float received;		/* the power of the samples: Io */
};

/* The fourth powers of QPSK symbols, summed over bursts, in which the data cancels. */
struct tdd_turning {
	float complex sums[TDD_MAX_SYMBOLS];
};

static inline const float complex *tdd_taps(const struct tdd_response *response)
{
	return response->room + TDD_REACH;
}

void tdd_codes_init(struct tdd_codes *codes, int parameter);
void tdd_estimate(const struct tdd_codes *codes, const struct rach_lcr_channel *channel,
		  const float complex *burst, struct tdd_response *response);
/* Of all the paths together. */
float tdd_response_power(const struct tdd_response *response);
/* Whether the tap stands above its neighbours, the noise, and the strongest one's sidelobes. */
bool tdd_is_path(const struct tdd_response *response, int tap);
/* Combines the paths. Returns how many symbols there are. */
int tdd_despread(const struct tdd_codes *codes, const struct rach_lcr_channel *channel,
		 const float complex *burst, const struct tdd_response *response,
		 float complex *symbols);

void tdd_turning_add(struct tdd_turning *turning, const float complex *symbols, int count);
/* The frequency error within @reach_hz that fits bursts of @count symbols best. */
double tdd_turning_hz(const struct tdd_turning *turning, int count, double reach_hz);

#endif
