// SPDX-License-Identifier: GPL-2.0-or-later
#include "cell/lte/paths.h"
#include "cell/random.h"
#include "spec/lte/dsp.h"

/* TS 36.101 B.2.1 */
static const struct profile {
	double doppler_hz;
	int count;
	double delays_ns[ENODEB_MAX_PATHS];
	double levels_db[ENODEB_MAX_PATHS];
} profiles[] = {
	[ENODEB_STATIC] = { .count = 1 },
	[ENODEB_EPA5] = { 5, 7, { 0, 30, 70, 90, 110, 190, 410 },
			  { 0, -1, -2, -3, -8, -17.2, -20.8 } },
	[ENODEB_EVA70] = { 70, 9, { 0, 30, 150, 310, 370, 710, 1090, 1730, 2510 },
			   { 0, -1.5, -1.4, -3.6, -0.6, -9.1, -7, -12, -16.9 } },
	[ENODEB_ETU300] = { 300, 9, { 0, 50, 120, 200, 230, 500, 1600, 2300, 5000 },
			    { -1, -1, -1, 0, 0, 0, -3, -5, -7 } },
};

void enodeb_paths_init(struct enodeb_paths *paths, const struct enodeb_settings *settings,
		       int stream)
{
	struct profile profile = profiles[settings->fading];
	double total = 0;

	if (settings->fading == ENODEB_STATIC && settings->echo_us) {
		profile.delays_ns[1] = 1e3 * settings->echo_us;
		profile.levels_db[1] = settings->echo_db;
		profile.count = 2;
	}
	paths->count = profile.count;
	paths->doppler_hz = profile.doppler_hz;
	paths->stream = cell_random(settings->seed, stream);
	for (int i = 0; i < profile.count; i++)
		total += pow(10, profile.levels_db[i] / 10);
	for (int i = 0; i < profile.count; i++) {
		paths->delays_ts[i] = profile.delays_ns[i] / 1e9 * LTE_TS_HZ;
		paths->amplitudes[i] = sqrt(pow(10, (profile.levels_db[i] -
						     settings->path_loss_db) / 10) / total);
	}
}

/* Clarke's model: rays from all round, each with a phase of its own. */
float complex enodeb_path_gain(const struct enodeb_paths *paths, int path, int port, double time_s)
{
	uint64_t stream = cell_random(paths->stream, path * LTE_MAX_PORTS + port);
	int rays = paths->doppler_hz ? ENODEB_RAYS : 1;
	float complex sum = 0;

	for (int ray = 0; ray < rays; ray++) {
		double angle = M_PI * (ray + cell_uniform(stream, 2 * ray)) / rays;

		sum += lte_phasor(cell_uniform(stream, 2 * ray + 1) +
				  paths->doppler_hz * cos(angle) * time_s);
	}
	return sum * (float)(paths->amplitudes[path] / sqrt(rays));
}
