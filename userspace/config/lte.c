// SPDX-License-Identifier: GPL-2.0-or-later
/* The simulated eNodeB that matches a terminal. */
#include "config/config.h"
#include "lte/cell.h"
#include "spec/umts/frame.h"

_Static_assert(RACH_CHANNELS <= ENODEB_MAX_CHANNELS, "the eNodeB has room for every channel");
/* NOLINTNEXTLINE(misc-redundant-expression): they are defined apart. */
_Static_assert(ENODEB_AUTO == RACH_UNSET && LTE_NO_BACKOFF == RACH_UNSET, "as the reader has it");

static void follow_terminal(const struct config *config, struct enodeb_settings *enodeb)
{
	const struct rach_config *phy = &config->phy;

	if (config->code != CONFIG_AUTO)
		enodeb->carrier.id = config->code;
	enodeb->carrier.prb = rach_lte_prb(phy);
	enodeb->config_index = phy->config_index;
	enodeb->root_index = phy->root_index;
	enodeb->zero_correlation_zone = phy->zero_correlation_zone;
	enodeb->high_speed = phy->high_speed;
	enodeb->channel_count = phy->channels;
	for (u32 i = 0; i < phy->channels; i++)
		enodeb->frequency_offsets[i] = phy->frequency_offset[i];
	enodeb->reference_power_dbm = phy->reference_power_mdbm / 1e3;
	enodeb->uplink_noise_dbm = phy->ul_interference_mdbm / 1e3;
	enodeb->rx_tx_delay_us = phy->rx_tx_delay_ns / 1e3;
	if (phy->downlink_khz != RACH_UNSET && phy->uplink_khz != RACH_UNSET) {
		enodeb->downlink_hz = phy->downlink_khz * 1e3;
		enodeb->uplink_hz = phy->uplink_khz * 1e3;
	}
}

/* The keys that [simulation] has for every mode. */
static void follow_simulation(const struct config *config, struct enodeb_settings *enodeb)
{
	const struct cell_settings *cell = &config->simulation;

	if (config->cell_has_own.code)
		enodeb->carrier.id = cell->code;
	if (config->cell_has_own.ul_interference)
		enodeb->uplink_noise_dbm = cell->uplink_noise_dbm;
	if (config->cell_has_own.rx_tx_delay)
		enodeb->rx_tx_delay_us = cell->rx_tx_delay_chips * 1e6 / UMTS_CHIP_RATE_HZ;
	enodeb->first_sfn = cell->first_sfn;
	enodeb->frame_phase_ms = cell->frame_phase_chips * 1e3 / UMTS_CHIP_RATE_HZ;
	enodeb->answer = cell->answer == CELL_ACK ? ENODEB_ACK :
			 cell->answer == CELL_NACK ? ENODEB_NACK : ENODEB_SILENT;
	enodeb->ignore_first = cell->ignore_first;
	enodeb->path_loss_db = cell->path_loss_db;
	enodeb->snr_db = cell->ior_ioc_db;
	enodeb->oscillator_ppm = cell->oscillator_ppm;
	enodeb->freq_offset_hz = cell->freq_offset_hz;
	enodeb->dc_offset = cell->dc_offset;
	enodeb->outage_count = cell->outage_count;
	memcpy(enodeb->outages, cell->outages, sizeof(enodeb->outages));
}

int config_enodeb_settings(const struct config *config, struct enodeb_settings *settings,
			   struct error *err)
{
	const struct cell_settings *cell = &config->simulation;

	if (cell->fading != CELL_STATIC || cell->path_count > 1 || cell->paths[0].delay_chips ||
	    cell->neighbour_count)
		return error_set(err,
				 "%s: in mode eutra there is no [path N], [neighbour N] or fading in [simulation]: use distance, echo_delay and fading in [enodeb]",
				 config->path);
	*settings = config->enodeb;
	follow_terminal(config, settings);
	follow_simulation(config, settings);
	if (enodeb_check_settings(settings, err))
		return error_set(err, "%s: %s", config->path, err->text);
	return 0;
}
