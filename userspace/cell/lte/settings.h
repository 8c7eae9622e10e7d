/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the eNodeB's parts derive from its settings. */
#ifndef CELL_LTE_SETTINGS_H
#define CELL_LTE_SETTINGS_H

#include "cell/lte/enodeb.h"

/* How far ahead a sub-frame can be scripted. */
#define ENODEB_AHEAD_SUBFRAMES	64
#define ENODEB_MAX_ECHO_US	20

/* The streams of random numbers under the seed. */
enum {
	ENODEB_STREAM_DOWNLINK_NOISE,
	ENODEB_STREAM_UPLINK_NOISE,
	ENODEB_STREAM_DOWNLINK_PATHS,
	ENODEB_STREAM_UPLINK_PATHS,
	ENODEB_STREAM_TRAFFIC,
};

static inline double enodeb_samples_per_ts(const struct enodeb_settings *settings)
{
	return lte_fft_size(settings->carrier.prb) * (1 + settings->oscillator_ppm / 1e6) /
	       LTE_SYMBOL_TS;
}

static inline int enodeb_sfn(const struct enodeb_settings *settings, int64_t number)
{
	return lte_wrap(settings->first_sfn * LTE_FRAME_SUBFRAMES + number, LTE_TICKS) /
	       LTE_FRAME_SUBFRAMES;
}

static inline bool enodeb_is_off(const struct enodeb_settings *settings, int64_t number)
{
	double time_s = (number - settings->frame_phase_ms) / 1e3;

	for (int i = 0; i < settings->outage_count; i++)
		if (time_s + 0.001 > settings->outages[i].off_s &&
		    time_s < settings->outages[i].on_s)
			return true;
	return false;
}

#endif
