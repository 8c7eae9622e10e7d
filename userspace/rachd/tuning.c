// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <math.h>

#include "config/device.h"
#include "rachd/tuning.h"

static bool was_changed(const struct frontend *frontend)
{
	struct error change;
	int error = frontend_verify(frontend, &change);

	if (error && error != FRONTEND_ABSENT)
		warnx("something else has changed the AD9361 at %s", change.text);
	return error;
}

static int set_up(struct radio *radio, struct error *err)
{
	const struct frontend *frontend = &radio->frontend;
	const struct transceiver_plan *plan = &frontend->plan;
	int error = frontend_set_up(frontend, err);

	radio->half_tuned = error;
	if (!error && *frontend->uri)
		warnx("the AD9361 at %s is set up: %g Msps, and %g dB of attenuation",
		      frontend->uri, plan->rate_hz / 1e6,
		      fmin(plan->attenuation_db, TRANSCEIVER_MOST_ATTENUATION_DB));
	return error;
}

int tuning_configure(struct radio *radio, const struct config *config,
		     const struct rach_config *phy, struct error *err)
{
	struct rach_config calibrated = *phy;
	struct frontend wanted;
	int error = frontend_prepare(&wanted, config, &calibrated, err);
	bool retunes;

	if (error)
		return error;
	/* No burst may be under way while the attenuator and tx_reference disagree. */
	retunes = !frontend_equals(&wanted, &radio->frontend) || was_changed(&wanted);
	error = retunes ? rachphy_nl_release(radio->nl, radio->device) : 0;
	error = error ?: config_send(radio->nl, radio->device, &calibrated);
	if (error) {
		error_set(err, "%s", rachphy_last_error());
		return error;
	}
	radio->phy = calibrated;
	if (!retunes)
		return 0;
	if (strcmp(wanted.uri, radio->frontend.uri) != 0)
		tuning_let_go(radio);
	radio->frontend = wanted;
	return set_up(radio, err) ?: 1;
}

int tuning_prepare_search(struct radio *radio, struct error *err)
{
	const struct frontend *frontend = &radio->frontend;

	return was_changed(frontend) ? set_up(radio, err) : frontend_choose_gain(frontend, err);
}

static int silence(const struct frontend *frontend)
{
	struct error err;

	if (frontend_silence(frontend, &err)) {
		warnx("the AD9361 could not be silenced: %s", err.text);
		return -1;
	}
	if (*frontend->uri)
		warnx("the AD9361 at %s is silent", frontend->uri);
	return 0;
}

void tuning_let_go(struct radio *radio)
{
	if (silence(&radio->frontend))
		radio->unsilenced = radio->frontend;
	else if (!strcmp(radio->frontend.uri, radio->unsilenced.uri))
		radio->unsilenced = (struct frontend){ };
	radio->frontend = (struct frontend){ };
}

int tuning_try_silence_again(const struct radio *radio)
{
	return silence(&radio->unsilenced);
}
