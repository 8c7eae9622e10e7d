// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "cell/lte/prach_codes.h"
#include "cell/lte/settings.h"
#include "spec/lte/control.h"
#include "util/memory.h"
#include "util/range.h"

#define DEFAULT_CARRIER_HZ 2140e6

#define RANGE(member, least, most)	{ #member, (*s).member, least, most }
#define OPTION(member, least, most)	option(#member, (*s).member, least, most)

/* It may also be ENODEB_AUTO or LTE_NO_BACKOFF. */
static struct range option(const char *name, int value, int least, int most)
{
	return (struct range){ name, value == ENODEB_AUTO ? least : value, least, most };
}

void enodeb_default_settings(struct enodeb_settings *settings)
{
	*settings = (struct enodeb_settings){
		.seed = 1,
		.carrier = { .id = 301, .prb = 25, .ports = 2, .phich_ng = LTE_NG_ONE },
		.reference_power_dbm = 15,
		.load = 0.5,
		.cfi = ENODEB_AUTO,
		.config_index = 3,
		.root_index = 22,
		.zero_correlation_zone = 5,
		.channel_count = 1,
		.answer = ENODEB_ACK,
		.response_delay = 4,
		.backoff_index = LTE_NO_BACKOFF,
		.timing_advance = ENODEB_AUTO,
		.grant = 0x0340c,
		.c_rnti = 0x46,
		.path_loss_db = 101,
		.distance_km = 1,
		.snr_db = 15,
		.uplink_noise_dbm = -100,
		.echo_db = -3,
	};
}

static int check_ranges(const struct enodeb_settings *s, struct error *err)
{
	const struct range ranges[] = {
		{ "code", s->carrier.id, 0, LTE_CELL_IDS - 1 },
		{ "phich_ng", s->carrier.phich_ng, LTE_NG_SIXTH, LTE_NG_TWO },
		RANGE(first_sfn, 0, LTE_SFN_COUNT - 1),
		RANGE(frame_phase_ms, 0, LTE_FRAME_SUBFRAMES),
		RANGE(reference_power_dbm, -60, 50),
		RANGE(load, 0, 1),
		OPTION(cfi, 1, LTE_MAX_CFI),
		RANGE(config_index, 0, 63),
		RANGE(root_index, 0, PRACH_LENGTH - 2),
		RANGE(zero_correlation_zone, 0, s->high_speed ? 14 : 15),
		RANGE(channel_count, 1, ENODEB_MAX_CHANNELS),
		RANGE(ignore_first, 0, INT32_MAX),
		RANGE(response_delay, 2, ENODEB_AHEAD_SUBFRAMES - 8),
		OPTION(backoff_index, 0, 15),
		OPTION(timing_advance, 0, LTE_MAX_TIMING_ADVANCE),
		RANGE(grant, 0, 0xfffff),
		RANGE(c_rnti, 1, 0xffff),
		RANGE(path_loss_db, 0, 200),
		RANGE(distance_km, 0, 120),
		RANGE(snr_db, -40, INFINITY),
		RANGE(uplink_noise_dbm, -200, 0),
		RANGE(echo_us, 0, ENODEB_MAX_ECHO_US),
		RANGE(echo_db, -60, 60),
		RANGE(outage_count, 0, CELL_MAX_OUTAGES),
		RANGE(downlink_hz, 0, 10e9),
		RANGE(uplink_hz, 0, 10e9),
		RANGE(oscillator_ppm, -200, 200),
		RANGE(freq_offset_hz, -1e6, 1e6),
		RANGE(rx_tx_delay_us, -500, 1000),
		RANGE(dc_offset, 0, 1000),
		RANGE(drop_s, 0, 1e6),
		RANGE(drop_samples, 0, LTE_TS_HZ),
	};

	return range_check(ranges, ARRAY_SIZE(ranges), err);
}

int enodeb_check_settings(const struct enodeb_settings *settings, struct error *err)
{
	const struct lte_carrier *carrier = &settings->carrier;

	if (lte_bandwidth_index(carrier->prb) < 0)
		return error_set(err,
				 "the simulated eNodeB has 6, 15, 25, 50, 75 or 100 resource blocks, not %d",
				 carrier->prb);
	if (carrier->ports != 1 && carrier->ports != 2 && carrier->ports != 4)
		return error_set(err, "the simulated eNodeB has 1, 2 or 4 ports, not %d",
				 carrier->ports);
	if (check_ranges(settings, err))
		return error_set(err, "simulated eNodeB: %s", err->text);
	if (prach_format(settings->config_index) < 0)
		return error_set(err, "config_index %d is not defined for FDD",
				 settings->config_index);
	for (int i = 0; i < settings->channel_count; i++) {
		const struct range offset = { "frequency_offset", settings->frequency_offsets[i], 0,
					      carrier->prb - LTE_MIN_PRB };

		if (range_check(&offset, 1, err))
			return error_set(err, "simulated eNodeB: %s", err->text);
	}
	return 0;
}

struct enodeb_truth enodeb_truth(const struct enodeb_settings *settings)
{
	double downlink_hz = settings->downlink_hz ?: settings->uplink_hz ?: DEFAULT_CARRIER_HZ;
	double error = settings->oscillator_ppm / 1e6, noise = pow(10, -settings->snr_db / 10);
	struct enodeb_truth truth = {
		.downlink_offset_hz = (settings->freq_offset_hz - error * downlink_hz) /
				      (1 + error),
		.rsrp_dbm = settings->reference_power_dbm - settings->path_loss_db,
	};

	truth.uplink_offset_hz = truth.downlink_offset_hz * (settings->uplink_hz ?: downlink_hz) /
				 downlink_hz;
	truth.sample_power_dbm = truth.rsrp_dbm +
				 10 * log10(lte_subcarriers(&settings->carrier) *
					    (1 + settings->dc_offset * settings->dc_offset) +
					    noise * lte_fft_size(settings->carrier.prb));
	return truth;
}

double enodeb_subframe_sample(const struct enodeb_settings *settings, double number)
{
	return (number - settings->frame_phase_ms) * LTE_SUBFRAME_TS *
	       enodeb_samples_per_ts(settings);
}
