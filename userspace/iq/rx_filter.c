// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * One polyphase filter does both jobs: the pulse itself is the interpolator.
 * liquid-dsp's resamplers take no pulse of ours at an arbitrary ratio.
 */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "iq/fir.h"
#include "iq/rx_filter.h"
#include "spec/umts/pulse.h"
#include "util/memory.h"

/* Taking the nearest of this many phases leaves an error under -65 dB. */
#define PHASES_PER_CHIP		2048
#define MAX_SAMPLES_PER_CHIP	256
#define REFILL_SAMPLES		8192

struct rx_filter {
	struct iq_source source;
	struct iq_source *inner;
	double (*pulse)(double t_chips);
	double inputs_per_chip;
	int reach;		/* inputs that count on either side of an output */
	size_t length;
	int phases;		/* for each input sample */
	float **taps;		/* by phase, made on first use */
	uint64_t next_output;

	float complex *window;	/* length + REFILL_SAMPLES inputs, zero outside the stream */
	int64_t window_start;
	size_t window_count;
	int64_t input_end;	/* INT64_MAX until it is met */
};

static const float *taps_for(struct rx_filter *filter, int phase)
{
	double peak = filter->reach + (double)phase / filter->phases;
	float *taps = filter->taps[phase];

	if (taps)
		return taps;
	taps = xcalloc(2 * filter->length, sizeof(*taps));
	for (size_t i = 0; i < filter->length; i++) {
		taps[2 * i] = filter->pulse((i - peak) / filter->inputs_per_chip) /
			      filter->inputs_per_chip;
		taps[2 * i + 1] = taps[2 * i];
	}
	filter->taps[phase] = taps;
	return taps;
}

/* Moves the window on to start at input @first, which it holds already. */
static int refill(struct rx_filter *filter, int64_t first, struct error *err)
{
	size_t dropped = first - filter->window_start;
	size_t kept = filter->window_count - dropped;
	float complex *fresh = filter->window + kept;
	ssize_t got;

	memmove(filter->window, filter->window + dropped, kept * sizeof(*fresh));
	filter->window_start = first;
	filter->window_count = kept;
	/* One read only: a source may have to keep its reader from running ahead. */
	got = filter->inner->read(filter->inner, fresh, REFILL_SAMPLES, err);
	if (got < 0)
		return -1;
	if (!got && filter->input_end == INT64_MAX)
		filter->input_end = first + (int64_t)kept;
	if (!got)
		memset(fresh, 0, REFILL_SAMPLES * sizeof(*fresh));
	filter->window_count += got ?: REFILL_SAMPLES;
	return 0;
}

static bool window_holds(const struct rx_filter *filter, int64_t first)
{
	return first - filter->window_start + filter->length <= filter->window_count;
}

static ssize_t filter_read(struct iq_source *source, float complex *samples, size_t count,
			   struct error *err)
{
	struct rx_filter *filter = (struct rx_filter *)source;
	double step = filter->inputs_per_chip / IQ_SAMPLES_PER_CHIP;
	size_t done;

	for (done = 0; done < count; done++, filter->next_output++) {
		double time = filter->next_output * step + 0.5 / filter->phases;
		int64_t input = (int64_t)time;
		int64_t first = input - filter->reach;
		int phase = (int)((time - input) * filter->phases);

		while (!window_holds(filter, first))
			if (refill(filter, first, err))
				return -1;
		if (input >= filter->input_end)
			break;
		samples[done] = iq_fir(taps_for(filter, phase),
				       filter->window + (first - filter->window_start),
				       filter->length);
	}
	return done;
}

static void filter_close(struct iq_source *source)
{
	struct rx_filter *filter = (struct rx_filter *)source;

	for (int phase = 0; phase < filter->phases; phase++)
		free(filter->taps[phase]);
	free(filter->taps);
	free(filter->window);
	iq_close(filter->inner);
	free(filter);
}

static int check_rate(const struct iq_source *inner, double chip_rate_hz, struct error *err)
{
	double least_hz = (1 + UMTS_ROLL_OFF) * chip_rate_hz;
	double most_hz = MAX_SAMPLES_PER_CHIP * chip_rate_hz;

	if (inner->rate_hz == chip_rate_hz)
		return 0;
	if (inner->rate_hz > most_hz)
		return error_set(err, "%s: a sample rate of %.9g Msps is too high: the most is %g",
				 inner->name, inner->rate_hz / 1e6, most_hz / 1e6);
	if (inner->rate_hz >= least_hz)
		return 0;
	return error_set(err,
			 "%s: a sample rate of %.9g Msps is too low: the signal needs %g, or exactly %g as unshaped chips",
			 inner->name, inner->rate_hz / 1e6, least_hz / 1e6, chip_rate_hz / 1e6);
}

struct iq_source *iq_rx_filter_open(struct iq_source *inner, double chip_rate_hz,
				    struct error *err)
{
	struct rx_filter *filter;

	if (check_rate(inner, chip_rate_hz, err)) {
		iq_close(inner);
		return NULL;
	}
	filter = xcalloc(1, sizeof(*filter));
	filter->source = *inner;
	filter->source.rate_hz = IQ_SAMPLES_PER_CHIP * chip_rate_hz;
	filter->source.read = filter_read;
	filter->source.close = filter_close;
	filter->inner = inner;
	filter->pulse = inner->rate_hz == chip_rate_hz ? umts_raised_cosine : umts_rrc;
	filter->inputs_per_chip = inner->rate_hz / chip_rate_hz;
	filter->reach = (int)ceil(UMTS_PULSE_REACH_CHIPS * filter->inputs_per_chip) - 1;
	filter->length = iq_fir_length(2 * filter->reach + 2);
	filter->phases = (int)ceil(PHASES_PER_CHIP / filter->inputs_per_chip);
	filter->taps = xcalloc(filter->phases, sizeof(*filter->taps));
	filter->window = xcalloc(filter->length + REFILL_SAMPLES, sizeof(*filter->window));
	filter->window_start = -filter->reach;
	filter->window_count = filter->reach;
	filter->input_end = INT64_MAX;
	return &filter->source;
}
