// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "config/radio.h"
#include "util/memory.h"

/* To pass over an attenuation or a delay that was meant would be worse than to refuse it. */
static int check_without_uri(const struct entries *entries, struct error *err)
{
	static const char *const names[] = {
		"calibration", "fir", "rx_gain", "rx_port", "tx_full_scale", "tx_port",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (entries_find(entries, "radio", names[i]))
			return entries_refuse(entries, "radio", names[i],
					      "it needs uri, such as \"uri = local:\"", err);
	return 0;
}

int config_check_radio(const struct config *config, const struct entries *entries,
		       bool measures_loss, struct error *err)
{
	const struct config_radio *radio = &config->radio;

	if (!*radio->uri)
		return check_without_uri(entries, err);
	if (!config->phy.transmit)
		return 0;
	if (!entries_find(entries, "radio", "tx_full_scale"))
		return error_set(err,
				 "%s: with a uri, rachd has no default for tx_full_scale in [radio]",
				 entries->path);
	if (!*radio->calibration && !entries_find(entries, "radio", "rx_tx_delay"))
		return error_set(err, "%s: with a uri, [radio] needs calibration or rx_tx_delay",
				 entries->path);
	if (measures_loss && isinf(radio->rx_gain_db))
		return error_set(err,
				 "%s: rx_gain in [radio] must be a number: a power follows from rx_full_scale, which holds for one gain",
				 entries->path);
	return 0;
}
