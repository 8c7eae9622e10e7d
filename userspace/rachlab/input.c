// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "iq/level.h"
#include "iq/tap.h"
#include "rachlab/console.h"
#include "rachlab/input.h"
#include "rat/table.h"
#include "sdr/sdr.h"
#include "util/memory.h"

/* Clipping must last for two stretches this long, so that junk at the start doesn't count. */
#define CLIP_STRETCH_SAMPLES	65536
#define CLIP_WARNING_SHARE	0.01
#define MOST_SAMPLES		0x1p62

struct clip_watch {
	const char *name;
	bool warned;
	double last_share;
	size_t seen;
	double clipped;
};

static void watch_samples(void *context, const float complex *samples, size_t count)
{
	struct clip_watch *watch = context;
	double share;

	if (watch->warned)
		return;
	watch->clipped += count * iq_clipped_share(samples, count);
	watch->seen += count;
	if (watch->seen < CLIP_STRETCH_SAMPLES)
		return;
	share = watch->clipped / watch->seen;
	watch->warned = fmin(share, watch->last_share) > CLIP_WARNING_SHARE;
	if (watch->warned)
		console_warn("%s: clipping: %.0f %% of the samples are at a rail; record with less gain",
			     watch->name, 100 * share);
	watch->last_share = share;
	watch->seen = 0;
	watch->clipped = 0;
}

/* It has to be seen before the receive filter hides it. */
static struct iq_source *watch_for_clipping(struct iq_source *inner, const struct rat *rat)
{
	struct clip_watch *watch;

	/* Unshaped chips have only a few levels, and came through no converter. */
	if (inner->rate_hz == rat->chip_rate_hz && !inner->device)
		return inner;
	watch = xcalloc(1, sizeof(*watch));
	watch->name = inner->name;
	return iq_tap_open(inner, watch_samples, free, watch);
}

static void warn_of_overflow(const struct iq_source *source, uint64_t sample)
{
	console_warn("%s: overflow: the samples come faster than they are fetched, and some may be missing from %.3f s on",
		     source->name, sample / source->rate_hz);
}

static struct iq_source *open_device(const char *uri, const struct options *options,
				     const struct config *config, struct error *err)
{
	const struct rat *rat = rat_of(&config->phy);
	struct sdr_options wanted = {
		.rate_hz = options->recording.rate_hz,
		.usual_rate_hz = rat->oversampling * rat->rate_hz(&config->phy),
		.centre_hz = options->frequency_hz,
		.gain_db = options->given & OPT(GAIN) ? options->gain_db : NAN,
		.swap_iq = options->recording.swap_iq || config->swap_iq,
		.overflowed = warn_of_overflow,
	};

	if (options->given & OPT(TYPE)) {
		error_set(err, "%s: --type is for files: a device knows its own", uri);
		return NULL;
	}
	if (config->phy.downlink_khz != RACH_UNSET)
		wanted.usual_centre_hz = 1e3 * config->phy.downlink_khz;
	return sdr_open(uri, &wanted, err);
}

static struct iq_source *open_file(const char *path, const struct options *options,
				   const struct config *config, struct error *err)
{
	struct iq_file_options reading = options->recording;

	if (options->given & OPTS_DEVICE) {
		error_set(err, "%s: --frequency and --gain are for a libiio URI", path);
		return NULL;
	}
	reading.swap_iq |= config->swap_iq;
	return iq_file_open(path, &reading, err);
}

struct iq_source *input_open(const char *name, const struct options *options,
			     const struct config *config, struct error *err)
{
	struct iq_source *source = (sdr_is_uri(name) ? open_device : open_file)(name, options,
										config, err);

	if (!source)
		return NULL;
	if (options->seconds) {
		double count = fmax(round(options->seconds * source->rate_hz), 1);

		source = iq_limit_open(source, count < MOST_SAMPLES ? count : MOST_SAMPLES);
	}
	return watch_for_clipping(source, rat_of(&config->phy));
}

struct iq_source *input_open_alone(const struct options *options, struct rach_config *phy,
				   struct error *err)
{
	struct config config = { 0 };

	if (rat_default_phy(&config.phy, options->mode, err))
		return NULL;
	if (phy)
		*phy = config.phy;
	return input_open(options->operand, options, &config, err);
}
