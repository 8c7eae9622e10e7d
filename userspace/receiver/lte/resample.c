// SPDX-License-Identifier: GPL-2.0-or-later
/* liquid-dsp's own resamplers round the ratio, which would pass for a clock error. */
#include <math.h>
#include <stdlib.h>

#include "receiver/lte/resample.h"
#include "util/memory.h"

#include <liquid/liquid.h>

/* Taking the nearest of so many phases in a period of the lower rate errs by under -50 dB. */
#define PHASES		256
/* A Blackman window's transition is so many times the inverse of its length. */
#define WINDOW_WIDTH	5.5
#define LEAST_TRANSITION 0.06
#define MAX_RATIO	256
#define BLOCK_SAMPLES	4096

struct resampler {
	struct iq_source source;
	struct iq_source *inner;
	firpfb_crcf bank;
	int phases;
	int reach;		/* inputs that count on either side of an output */
	uint64_t next_output;
	uint64_t pushed;
	uint64_t input_end;	/* UINT64_MAX until it is met */
	size_t next, count;
	float complex block[BLOCK_SAMPLES];
};

static void make_bank(struct resampler *resampler, double passband_hz)
{
	double input_hz = resampler->inner->rate_hz;
	double lower_hz = fmin(input_hz, resampler->source.rate_hz), width = lower_hz / input_hz;
	double transition_hz = fmax(lower_hz - 2 * passband_hz, LEAST_TRANSITION * lower_hz);
	int reach = (int)ceil(WINDOW_WIDTH / 2 * input_hz / transition_hz);
	int phases = (int)ceil(PHASES * width), length = 2 * reach * phases;
	float *taps = xcalloc(length, sizeof(*taps));

	for (int i = 0; i < length; i++) {
		double t = (double)i / phases - reach, x = M_PI * width * t;

		taps[i] = width * (x ? sin(x) / x : 1) *
			  (0.42 + 0.5 * cos(M_PI * t / reach) + 0.08 * cos(2 * M_PI * t / reach));
	}
	resampler->bank = firpfb_crcf_create(phases, taps, length);
	resampler->phases = phases;
	resampler->reach = reach;
	free(taps);
}

static int push_one(struct resampler *resampler, struct error *err)
{
	if (resampler->next == resampler->count && resampler->input_end == UINT64_MAX) {
		ssize_t got = resampler->inner->read(resampler->inner, resampler->block,
						     BLOCK_SAMPLES, err);

		if (got < 0)
			return -1;
		if (!got)
			resampler->input_end = resampler->pushed;
		resampler->next = 0;
		resampler->count = got;
	}
	firpfb_crcf_push(resampler->bank,
			 resampler->count ? resampler->block[resampler->next++] : 0);
	resampler->pushed++;
	return 0;
}

static ssize_t resampler_read(struct iq_source *source, float complex *samples, size_t count,
			      struct error *err)
{
	struct resampler *resampler = (struct resampler *)source;
	double step = resampler->inner->rate_hz / source->rate_hz;
	size_t done;

	for (done = 0; done < count; done++, resampler->next_output++) {
		double time = resampler->next_output * step + 0.5 / resampler->phases;
		uint64_t input = (uint64_t)time;

		while (resampler->pushed <= input + resampler->reach)
			if (push_one(resampler, err))
				return -1;
		if (input >= resampler->input_end)
			break;
		firpfb_crcf_execute(resampler->bank, (int)((time - input) * resampler->phases),
				    &samples[done]);
	}
	return done;
}

static void resampler_close(struct iq_source *source)
{
	struct resampler *resampler = (struct resampler *)source;

	firpfb_crcf_destroy(resampler->bank);
	iq_close(resampler->inner);
	free(resampler);
}

static int check_rate(const struct iq_source *inner, double rate_hz, double passband_hz,
		      struct error *err)
{
	if (inner->rate_hz > MAX_RATIO * rate_hz)
		return error_set(err, "%s: a sample rate of %.9g Msps is too high: the most is %g",
				 inner->name, inner->rate_hz / 1e6, MAX_RATIO * rate_hz / 1e6);
	if (inner->rate_hz < 2 * passband_hz)
		return error_set(err,
				 "%s: a sample rate of %.9g Msps is too low: the signal needs %g",
				 inner->name, inner->rate_hz / 1e6, 2 * passband_hz / 1e6);
	return 0;
}

struct iq_source *lte_resample_open(struct iq_source *inner, double rate_hz, double passband_hz,
				    struct error *err)
{
	struct resampler *resampler;

	if (inner->rate_hz == rate_hz)
		return inner;
	if (check_rate(inner, rate_hz, passband_hz, err)) {
		iq_close(inner);
		return NULL;
	}
	resampler = xcalloc(1, sizeof(*resampler));
	resampler->source = *inner;
	resampler->source.rate_hz = rate_hz;
	resampler->source.read = resampler_read;
	resampler->source.close = resampler_close;
	resampler->inner = inner;
	resampler->input_end = UINT64_MAX;
	make_bank(resampler, passband_hz + LTE_MAX_OFFSET_HZ);
	return &resampler->source;
}
