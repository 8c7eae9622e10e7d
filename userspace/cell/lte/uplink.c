// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The eNodeB's window is laid on the terminal's samples, a round trip early. The
 * paths and the noise, which is white, are then applied to the PRACH's subcarriers.
 */
#include "cell/lte/uplink.h"

#define LIGHT_M_PER_S	299792458.0
#define BLOCK_SAMPLES	1024
#define RING_MASK	(ENODEB_RING_SAMPLES - 1)

static void find_occasion(struct enodeb_uplink *uplink, int64_t number)
{
	const struct enodeb_settings *settings = uplink->settings;

	while (!prach_is_occasion(settings->config_index, enodeb_sfn(settings, number),
				  number % LTE_FRAME_SUBFRAMES))
		number++;
	uplink->occasion = number;
}

void enodeb_uplink_init(struct enodeb_uplink *uplink, const struct enodeb_settings *settings,
			struct enodeb_schedule *schedule)
{
	uplink->settings = settings;
	uplink->schedule = schedule;
	enodeb_paths_init(&uplink->paths, settings, ENODEB_STREAM_UPLINK_PATHS);
	cell_noise_init(&uplink->noise, cell_random(settings->seed, ENODEB_STREAM_UPLINK_NOISE),
			pow(10, settings->uplink_noise_dbm / 10) / PRACH_BAND_SUBCARRIERS);
	fft_init(&uplink->fft, lte_rate_hz(settings->carrier.prb) / PRACH_SUBCARRIER_HZ,
		 FFTW_FORWARD);
	prach_detector_init(&uplink->detector, settings);
	find_occasion(uplink, (int64_t)ceil(settings->frame_phase_ms));
}

void enodeb_uplink_release(struct enodeb_uplink *uplink)
{
	fft_release(&uplink->fft);
	prach_detector_release(&uplink->detector);
}

/* The terminal's sample that reaches the eNodeB as the window for @repeat opens. */
static double window_start(const struct enodeb_uplink *uplink, int repeat)
{
	const struct enodeb_settings *settings = uplink->settings;
	double late_s = 2e3 * settings->distance_km / LIGHT_M_PER_S +
			settings->rx_tx_delay_us / 1e6;
	int prefix_ts = prach_formats[prach_format(settings->config_index)].prefix_ts;

	return enodeb_subframe_sample(settings, uplink->occasion) +
	       (prefix_ts + repeat * PRACH_SEQUENCE_TS - late_s * LTE_TS_HZ) *
	       enodeb_samples_per_ts(settings);
}

/* Takes the channel at @offset to bins 0 to 838 of the transform. */
static void transform(struct enodeb_uplink *uplink, int offset, int64_t first)
{
	const struct enodeb_settings *settings = uplink->settings;
	const struct fft *fft = &uplink->fft;
	/* TS 36.211 5.7.3. A fast clock raises the middle of the channel by its own share. */
	int lowest = 13 + 144 * offset - 72 * settings->carrier.prb;
	double bins = lowest - (lowest + PRACH_LENGTH / 2.0) * settings->oscillator_ppm / 1e6 +
		      enodeb_truth(settings).uplink_offset_hz / PRACH_SUBCARRIER_HZ;

	for (int n = 0; n < fft->size; n++)
		fft->in[n] = uplink->ring[(first + n) & RING_MASK];
	lte_turn(fft->in, fft->in, fft->size, 1.0f / fft->size, -bins / fft->size);
	fft_transform(fft);
}

static void receive(struct enodeb_uplink *uplink, int channel, int repeat, float complex *bins)
{
	const struct enodeb_settings *settings = uplink->settings;
	/* The clock's error stretches the sequence, so it is timed at its middle. */
	double start = window_start(uplink, repeat) +
		       uplink->fft.size * settings->oscillator_ppm / 2e6;
	int64_t first = llround(start);
	int64_t draw = (uplink->occasion * ENODEB_MAX_CHANNELS + channel) * PRACH_MAX_REPEATS +
		       repeat;
	float complex arrived[PRACH_LENGTH];

	transform(uplink, settings->frequency_offsets[channel], first);
	cell_noise_fill(&uplink->noise, draw * PRACH_LENGTH, bins, PRACH_LENGTH);
	for (int path = 0; path < uplink->paths.count; path++) {
		double time_s = start / lte_rate_hz(settings->carrier.prb);

		lte_turn(arrived, uplink->fft.out, PRACH_LENGTH,
			 enodeb_path_gain(&uplink->paths, path, 0, time_s),
			 (start - first) / uplink->fft.size -
			 uplink->paths.delays_ts[path] / PRACH_SEQUENCE_TS);
		for (int m = 0; m < PRACH_LENGTH; m++)
			bins[m] += arrived[m];
	}
}

static void listen_on(struct enodeb_uplink *uplink, int channel)
{
	struct enodeb_preamble preamble = {
		.number = uplink->occasion,
		.sfn = enodeb_sfn(uplink->settings, uplink->occasion),
		.subframe = uplink->occasion % LTE_FRAME_SUBFRAMES,
		.frequency_offset = uplink->settings->frequency_offsets[channel],
	};
	struct prach_bins bins;

	for (int repeat = 0; repeat < uplink->detector.repeats; repeat++)
		receive(uplink, channel, repeat, bins.repeat[repeat]);
	if (!prach_detect(&uplink->detector, &bins, &preamble))
		return;
	enodeb_schedule_answer(uplink->schedule, &preamble);
	uplink->heard[uplink->heard_count++ % ENODEB_HEARD_ROOM] = preamble;
	uplink->taken_count += uplink->heard_count - uplink->taken_count > ENODEB_HEARD_ROOM;
}

void enodeb_uplink_push(struct enodeb_uplink *uplink, const float complex *samples, size_t count)
{
	const struct enodeb_settings *settings = uplink->settings;

	for (size_t done = 0; done < count;) {
		for (int i = 0; i < BLOCK_SAMPLES && done < count; i++, done++)
			uplink->ring[uplink->position++ & RING_MASK] = samples ? samples[done] : 0;
		while (uplink->position > window_start(uplink, uplink->detector.repeats) + 4) {
			for (int i = 0; i < settings->channel_count; i++)
				if (!enodeb_is_off(settings, uplink->occasion))
					listen_on(uplink, i);
			find_occasion(uplink, uplink->occasion + 1);
		}
	}
}

bool enodeb_uplink_take(struct enodeb_uplink *uplink, struct enodeb_preamble *preamble)
{
	if (uplink->taken_count == uplink->heard_count)
		return false;
	*preamble = uplink->heard[uplink->taken_count++ % ENODEB_HEARD_ROOM];
	return true;
}
