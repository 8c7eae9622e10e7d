// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>

#include "config/claim.h"
#include "config/device.h"
#include "rachd/tuning.h"
#include "util/clock.h"
#include "util/printable.h"

#define DEVICE_POLL_MS		200
/* Each look for a module that isn't there runs modprobe, and one for a board may hang. */
#define SLOW_POLL_MS		2000
#define FIRST_BACKOFF_MS	100
#define LAST_BACKOFF_MS		5000

/* A cause that stays the same is logged once. */
static void note_why_not(struct radio *radio, const char *prefix, const char *cause)
{
	struct error why;

	error_set(&why, "%s%s", prefix, cause);
	if (strcmp(why.text, radio->why_not.text) != 0)
		warn_line("%s", why.text);
	radio->why_not = why;
}

static void detach(struct radio *radio)
{
	searcher_stop(&radio->searcher);
	follower_stop(&radio->follower);
	tuning_let_go(radio);
	rachphy_dev_close(radio->dev);
	rachphy_nl_close(radio->nl);
	rachphy_nl_close(radio->group);
	radio->dev = NULL;
	radio->nl = NULL;
	radio->group = NULL;
	radio->has_cell = false;
	radio->journal = (struct journal){ };
	radio->due_ms = clock_now_ms() + DEVICE_POLL_MS;
}

static int library_failure(int error, struct error *err)
{
	error_set(err, "%s", rachphy_last_error());
	return error;
}

/* A chip that answers is left silent even if rachd can't use it. */
static int configure_first(struct radio *radio, struct error *err)
{
	const struct config *config = &radio->config;
	int result = tuning_configure(radio, config, &config->phy, err);

	if (result < 0 && result != FRONTEND_ABSENT)
		memcpy(radio->frontend.uri, config->radio.uri, sizeof(radio->frontend.uri));
	return min(result, 0);
}

/* The sockets are new each time, since the module may have been loaded again. */
static int attach(struct radio *radio, struct error *err)
{
	int error = rachphy_nl_open(&radio->nl);

	if (error)
		return library_failure(error, err);
	error = config_claim_device(radio->nl, radio->config.device, &radio->dev, &radio->device,
				    err);
	if (error)
		return error;
	error = rachphy_nl_open(&radio->group);
	error = error ?: rachphy_nl_join_events(radio->group);
	error = error ?: rachphy_nl_release(radio->nl, radio->device);
	error = error ?: rachphy_dev_subscribe(radio->dev, BIT(RACHPHY_EVENT_TYPE_CELL) |
						       BIT(RACHPHY_EVENT_TYPE_GAP));
	return error ? library_failure(error, err) : configure_first(radio, err);
}

static void search_at_once(struct radio *radio)
{
	searcher_stop(&radio->searcher);
	follower_stop(&radio->follower);
	radio->has_cell = false;
	radio->backoff_ms = FIRST_BACKOFF_MS;
	radio->due_ms = clock_now_ms();
	note_why_not(radio, "no cell yet: ", "searching");
}

static void search_later(struct radio *radio, const char *cause)
{
	note_why_not(radio, "no cell: ", cause);
	follower_stop(&radio->follower);
	radio->has_cell = false;
	radio->due_ms = clock_now_ms() + radio->backoff_ms;
	radio->backoff_ms = min(2 * radio->backoff_ms, LAST_BACKOFF_MS);
}

static int look_for_device(struct radio *radio)
{
	struct error err;
	int error = attach(radio, &err);

	if (!error) {
		warnx("/dev/rachphy%u is configured, with the transmitter %s", radio->device,
		      radio->config.phy.transmit ? "on" : "off");
		search_at_once(radio);
		return 0;
	}
	detach(radio);
	if (error != -ENODEV && error != -ENOPKG && error != FRONTEND_ABSENT) {
		radio->why_not = err;
		return -1;
	}
	if (error != -ENODEV)
		radio->due_ms = clock_now_ms() + SLOW_POLL_MS;
	note_why_not(radio, "waiting for a device: ", err.text);
	return 0;
}

int radio_run_timer(struct radio *radio)
{
	struct error err;

	if (clock_now_ms() < radio->due_ms)
		return 0;
	radio->due_ms = CLOCK_NEVER;
	if (!radio->dev)
		return look_for_device(radio);
	if (tuning_prepare_search(radio, &err) ||
	    searcher_start(&radio->searcher, radio->device, &radio->config, &err))
		search_later(radio, err.text);
	return 0;
}

/* Events may be stale or missed, so what to do follows from the state as it stands. */
static int follow_state(struct radio *radio)
{
	struct rachphy_info info = { .size = sizeof(info) };
	int error = rachphy_dev_info(radio->dev, &info);
	struct error cause;

	if (error)
		return error;
	if (info.state == RACHPHY_STATE_ACQUIRING || info.state == RACHPHY_STATE_LOCKED) {
		searcher_stop(&radio->searcher);
		radio->due_ms = CLOCK_NEVER;
		radio->has_cell = true;
		error_set(&radio->why_not, "no cell: it has just been lost");
	} else if (radio->has_cell) {
		error_set(&cause, "cell %u was %s; searching again", radio->code,
			  info.state == RACHPHY_STATE_LOST ? "lost" : "released");
		search_later(radio, cause.text);
	}
	return 0;
}

void radio_read_events(struct radio *radio)
{
	struct rachphy_event event;
	int got;

	while ((got = rachphy_dev_read_event(radio->dev, &event, 0)) > 0) {
		journal_add(&radio->journal, &event);
		if (event.type == RACHPHY_EVENT_TYPE_CELL)
			radio->code = event.code;
		if (event.state == RACHPHY_STATE_LOCKED)
			radio->backoff_ms = FIRST_BACKOFF_MS;
	}
	if (!got && !follow_state(radio))
		return;
	note_why_not(radio, "", rachphy_last_error());
	detach(radio);
}

/* Fills in what @phy leaves to the cell. Returns false if it can't use that cell. */
static bool adopt(const struct rat_cell *cell, struct rach_config *phy, struct error *why_not)
{
	return !rat_adopt(rat_of(phy)->search, cell, phy, why_not);
}

static bool same_rate(const struct rach_config *a, const struct rach_config *b)
{
	return rat_of(a)->rate_hz(a) == rat_of(b)->rate_hz(b);
}

static void anchor_finding(struct radio *radio, const struct finding *finding)
{
	const struct rach_anchor anchor = config_make_anchor(&finding->cell.base, finding->origin);

	if (config_send_anchor(radio->nl, radio->device, &anchor, finding->epoch)) {
		search_later(radio, rachphy_last_error());
		return;
	}
	if (follower_start(&radio->follower, rat_of(&radio->phy)->companion, radio->dev,
			   finding)) {
		search_later(radio, rachphy_last_error());
		rachphy_nl_release(radio->nl, radio->device);
		return;
	}
	radio->cell = finding->cell;
	radio->code = anchor.code;
	radio->has_cell = true;
	radio_read_events(radio);
}

void radio_take_finding(struct radio *radio)
{
	const struct rach_config searched = radio->phy;
	struct rach_config phy = radio->config.phy;
	struct finding finding;
	struct error err;
	int set_anew = 0;

	searcher_collect(&radio->searcher, &finding);
	if (!finding.found || !adopt(&finding.cell, &phy, &finding.why_not)) {
		search_later(radio, finding.why_not.text);
		return;
	}
	warnx("found cell %u: %s %.1f dB", finding.cell.base.code, rat_of(&phy)->search->level_name,
	      finding.cell.base.ec_io_db);
	if (rat_of(&phy)->search->adopt)
		set_anew = tuning_configure(radio, &radio->config, &phy, &err);
	if (set_anew < 0)
		search_later(radio, err.text);
	else if (!set_anew && same_rate(&phy, &searched))
		anchor_finding(radio, &finding);
	else
		search_at_once(radio);
}

/* If the cell can stay, it is adopted into @phy. */
static bool needs_search(const struct radio *radio, const struct config *config,
			 struct rach_config *phy)
{
	const struct config *old = &radio->config;
	struct error unused;

	if (config->phy.mode != old->phy.mode || config->phy.downlink_khz != old->phy.downlink_khz)
		return true;
	if (!radio->has_cell)
		return config->code != old->code || !same_rate(phy, &radio->phy);
	if (config->code != CONFIG_AUTO && config->code != radio->code)
		return true;
	return !adopt(&radio->cell, phy, &unused) || !same_rate(phy, &radio->phy);
}

/* A device that is gone sends nothing. */
static int stop_transmitting(struct radio *radio)
{
	int error;

	radio->phy.transmit = false;
	error = config_send(radio->nl, radio->device, &radio->phy);
	if (error)
		warnx("the transmitter could not be turned off: %s", rachphy_last_error());
	else
		warnx("the transmitter of /dev/rachphy%u is off", radio->device);
	return error && error != -ENODEV ? -1 : 0;
}

static int close_device(struct radio *radio)
{
	int failed = stop_transmitting(radio);

	/* This ends the requests of the device's other users too. */
	rachphy_nl_release(radio->nl, radio->device);
	detach(radio);
	return failed;
}

int radio_reconfigure(struct radio *radio, const struct config *config, struct error *err)
{
	struct rach_config phy = config->phy;
	int set_anew = 0;
	bool searches;

	if (radio->dev && config->device != CONFIG_AUTO && config->device != radio->device) {
		close_device(radio);
		note_why_not(radio, "waiting for a device: ", "the configuration names another");
	}
	/* This much of a file holds even if the chip can't be reached for the rest. */
	if (radio->dev && radio->phy.transmit && !phy.transmit) {
		stop_transmitting(radio);
		radio->config.phy.transmit = false;
	}
	searches = radio->dev && needs_search(radio, config, &phy);
	if (radio->dev)
		set_anew = tuning_configure(radio, config, &phy, err);
	/* A chip that was set up half-way is taken afresh, with the old configuration. */
	if (set_anew < 0 && radio->half_tuned)
		close_device(radio);
	if (set_anew < 0)
		return -1;
	if (searches || set_anew) {
		rachphy_nl_release(radio->nl, radio->device);
		search_at_once(radio);
	}
	radio->config = *config;
	radio->journal.coarse = false;
	return 0;
}

int radio_stop(struct radio *radio)
{
	int failed = radio->dev ? close_device(radio) : 0;

	return tuning_try_silence_again(radio) ?: failed;
}
