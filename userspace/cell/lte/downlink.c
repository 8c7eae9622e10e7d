// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Each symbol is made once for each path, at that path's exact time on the
 * terminal's clock, so a late path really runs into the next symbol. The path's
 * gain and the clock's drift are held still for the length of a symbol.
 */
#include <string.h>

#include "cell/lte/downlink.h"

#define BLOCK_SAMPLES	1024
#define RING_MASK	(ENODEB_RING_SAMPLES - 1)

void enodeb_downlink_init(struct enodeb_downlink *downlink, const struct enodeb_settings *settings,
			  struct enodeb_schedule *schedule)
{
	int size = lte_fft_size(settings->carrier.prb);

	downlink->settings = settings;
	downlink->schedule = schedule;
	enodeb_frame_init(&downlink->frame, settings);
	enodeb_paths_init(&downlink->paths, settings, ENODEB_STREAM_DOWNLINK_PATHS);
	cell_noise_init(&downlink->noise, cell_random(settings->seed, ENODEB_STREAM_DOWNLINK_NOISE),
			size * pow(10, (enodeb_truth(settings).rsrp_dbm - settings->snr_db) / 10));
	fft_init(&downlink->fft, size, FFTW_BACKWARD);
	schedule->cces = downlink->frame.pdcch[LTE_MAX_CFI - 1].cces;
	schedule->next = (int64_t)floor(settings->frame_phase_ms) - 1;
}

void enodeb_downlink_release(struct enodeb_downlink *downlink)
{
	fft_release(&downlink->fft);
}

static void mix_ports(const struct enodeb_downlink *downlink, int l, int path, double time_s,
		      float complex *restrict sum)
{
	const struct enodeb_settings *settings = downlink->settings;
	float amplitude = pow(10, settings->reference_power_dbm / 20);
	int count = lte_subcarriers(&settings->carrier);

	memset(sum, 0, count * sizeof(*sum));
	for (int port = 0; port < settings->carrier.ports; port++) {
		float complex gain = enodeb_path_gain(&downlink->paths, path, port, time_s) *
				     amplitude;

		for (int k = 0; k < count; k++)
			sum[k] += gain * downlink->frame.grid[port][l][k];
	}
}

static void add_symbol(struct enodeb_downlink *downlink, int64_t number, int l, int path)
{
	const struct enodeb_settings *settings = downlink->settings;
	const struct lte_carrier *carrier = &settings->carrier;
	int size = downlink->fft.size, half = lte_subcarriers(carrier) / 2;
	double per_ts = enodeb_samples_per_ts(settings);
	double body = enodeb_subframe_sample(settings, number) +
		      (lte_body_ts(carrier, l) + downlink->paths.delays_ts[path]) * per_ts;
	int64_t first = llround(body - lte_prefix_ts(carrier, l) * per_ts);
	int64_t end = llround(body + LTE_SYMBOL_TS * per_ts);
	double slope = (first - (body + (LTE_SYMBOL_TS * per_ts - size) / 2)) / size;
	double turns = enodeb_truth(settings).downlink_offset_hz / lte_rate_hz(carrier->prb);
	float complex mixed[LTE_MAX_SUBCARRIERS], samples[2 * LTE_MAX_FFT];

	mix_ports(downlink, l, path, body / lte_rate_hz(carrier->prb), mixed);
	lte_turn(downlink->fft.in + size - half, mixed, half, lte_phasor(-half * slope), slope);
	lte_turn(downlink->fft.in + 1, mixed + half, half, lte_phasor(slope), slope);
	fft_transform(&downlink->fft);
	lte_turn(samples, downlink->fft.out, size, lte_phasor(turns * first), turns);
	lte_turn(samples + size, downlink->fft.out, end - first - size,
		 lte_phasor(turns * (first + size)), turns);
	for (int64_t n = first > downlink->position ? first : downlink->position; n < end; n++)
		downlink->ring[n & RING_MASK] += samples[n - first];
}

static void make_until(struct enodeb_downlink *downlink, int64_t end)
{
	const struct enodeb_settings *settings = downlink->settings;

	while (enodeb_subframe_sample(settings, downlink->schedule->next) < end + 1) {
		int64_t number = downlink->schedule->next;
		struct enodeb_plan plan = enodeb_schedule_take(downlink->schedule);

		if (enodeb_is_off(settings, number))
			continue;
		enodeb_frame_fill(&downlink->frame, number, &plan);
		for (int l = 0; l < 2 * lte_slot_symbols(&settings->carrier); l++)
			for (int path = 0; path < downlink->paths.count; path++)
				add_symbol(downlink, number, l, path);
	}
}

void enodeb_downlink_pull(struct enodeb_downlink *downlink, float complex *samples, size_t count)
{
	const struct enodeb_settings *settings = downlink->settings;
	float dc = settings->dc_offset * sqrt(lte_subcarriers(&settings->carrier)) *
		   pow(10, enodeb_truth(settings).rsrp_dbm / 20);

	while (count) {
		size_t block = count < BLOCK_SAMPLES ? count : BLOCK_SAMPLES;

		make_until(downlink, downlink->position + block);
		cell_noise_fill(&downlink->noise, downlink->position, samples, block);
		for (size_t i = 0; i < block; i++) {
			float complex *made = &downlink->ring[(downlink->position + i) & RING_MASK];

			samples[i] += *made + dc;
			*made = 0;
		}
		downlink->position += block;
		samples += block;
		count -= block;
	}
}
