// SPDX-License-Identifier: GPL-2.0-or-later
/* rachctl check: what is wrong with a set-up, and how to mend it. */
#include "air/reference.h"
#include "engine/engine.h"
#include "frontend/plan.h"
#include "rachctl/check_radio.h"
#include "rachctl/command.h"
#include "report/event.h"

/* The open loop's first power is not known beforehand: its bursts are flagged instead. */
static void check_range(struct findings *findings, const struct rach_config *phy)
{
	s32 reference_mdbm = rach_config_tx_reference(phy);

	if (phy->transmit && phy->initial_power_mdbm != RACH_UNSET &&
	    reference_mdbm - phy->initial_power_mdbm > RACH_DAC_RANGE_MDB)
		findings_note(findings, "power", WARNING,
			      "initial_power is %g dB under the reference power, and a card's converter holds %d: lower max_power and tx_reference",
			      (reference_mdbm - phy->initial_power_mdbm) / 1e3,
			      RACH_DAC_RANGE_MDB / 1000);
}

static bool check_file(struct findings *findings, const char *path, struct config *config)
{
	struct transceiver_plan plan;
	struct error err;

	if (config_load(config, path, CONFIG_FOR_DAEMON, &err) ||
	    (*config->radio.uri && frontend_plan(config, &config->phy, &plan, &err))) {
		findings_give_up(findings, "config", err.text);
		return false;
	}
	findings_note(findings, "config", OK, "rachd takes %s", path);
	check_range(findings, &config->phy);
	return true;
}

/* rachd is not asked to read the chip, since that would hold up its clients. */
static void check_daemons_radio(struct findings *findings, const json_t *shown)
{
	struct config config;
	struct error err;

	if (config_load(&config, reply_text(shown, "daemon.config"), CONFIG_FOR_DAEMON, &err)) {
		findings_note(findings, "radio", WARNING, "not checked: %s", err.text);
	} else if (*config.radio.uri) {
		if (frontend_rate_is_open(&config.phy) && reply_get(shown, "device.config.prb"))
			config.phy.prb = reply_whole(shown, "device.config.prb");
		check_radio(findings, &config, RADIO_IN_SERVICE);
	} else if (!strcmp(reply_text(shown, "device.radio"), "card")) {
		findings_note(findings, "radio", WARNING,
			      "nothing sets the card's AD9361 up: it takes a uri in [radio]");
	}
}

static void check_cell(struct findings *findings, const json_t *shown)
{
	const json_t *cell = reply_get(shown, "device.cell"), *flags = reply_get(cell, "flags");

	if (!strcmp(reply_text(cell, "state"), "locked"))
		findings_note(findings, "cell", OK, "locked to %lld: Ec/Io %.1f dB, %+.1f Hz",
			      reply_whole(cell, "code"), reply_real(cell, "ec_io_db"),
			      reply_real(cell, "freq_offset_hz"));
	else if (reply_has_cell(shown))
		findings_note(findings, "cell", WARNING, "still acquiring %lld",
			      reply_whole(cell, "code"));
	else
		findings_note(findings, "cell", FAILED, "%s",
			      json_string_value(reply_get(shown, "daemon.reason")) ?:
			      "there is none: rachd looks for one");
	for (size_t i = 0; i < json_array_size(flags); i++) {
		const char *name = json_string_value(json_array_get(flags, i)) ?: "";
		const char *advice = event_flag_advice(rachphy_value(RACHPHY_NAMES_FLAG, name));

		if (advice)
			findings_note(findings, name, FAILED, "%s", advice);
	}
}

static void check_counters(struct findings *findings, const json_t *counters)
{
	static const struct {
		const char *name, *meaning;
	} faults[] = {
		{ "late_bursts", "bursts missed their time: the host is too slow or too busy" },
		{ "gaps", "times, received samples were lost: the host is too slow or too busy" },
		{ "underruns", "bursts were cut: memory is too slow for the card's lead_samples" },
		{ "clock_stops", "times, the radio's sample clock stopped" },
		{ "resets", "times, the radio's sample count restarted" },
		{ "cell_losses", "times, the cell was lost: check its level" },
		{ "missed_events", "events were dropped: a client reads too slowly" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (reply_whole(counters, faults[i].name))
			findings_note(findings, faults[i].name, WARNING, "%lld %s",
				      reply_whole(counters, faults[i].name), faults[i].meaning);
}

static void check_device(struct findings *findings, struct target *target, const json_t *shown)
{
	const json_t *device = reply_get(shown, "device");
	json_t *stats;

	if (reply_get(shown, "daemon"))
		findings_note(findings, "daemon", OK, "rachd %s, pid %lld, with %s",
			      reply_text(shown, "daemon.version"), reply_whole(shown, "daemon.pid"),
			      reply_text(shown, "daemon.config"));
	if (!device) {
		findings_give_up(findings, "device", reply_text(shown, "daemon.reason"));
		return;
	}
	findings_note(findings, "device", OK, "/dev/rachphy%lld: %s radio, %s code, mode %s",
		      reply_whole(device, "device"), reply_text(device, "radio"),
		      reply_text(device, "simd"), reply_text(device, "config.mode"));
	if (reply_whole(device, "config.transmit"))
		findings_note(findings, "transmit", OK, "on, up to %g dBm",
			      reply_real(device, "config.max_power_dbm"));
	else
		findings_note(findings, "transmit", FAILED,
			      "off: it takes \"transmit = yes\" in [radio]");
	if (reply_get(shown, "daemon"))
		check_daemons_radio(findings, shown);
	check_cell(findings, shown);
	stats = target_ask(target, "stats");
	check_counters(findings, reply_get(stats, "counters"));
	json_decref(stats);
}

static const char *subject_of(const json_t *refusal)
{
	if (reply_is(refusal, "no-module"))
		return "module";
	return reply_is(refusal, "no-device") ? "device" : "connection";
}

static void check_target(struct findings *findings, const json_t *options)
{
	struct target *target = NULL;
	json_t *reply = target_open(&target, options) ?: target_ask(target, "show");

	if (reply_ok(reply))
		check_device(findings, target, reply);
	else
		findings_give_up(findings, subject_of(reply), reply_text(reply, "reason"));
	json_decref(reply);
	if (target)
		target->close(target);
}

static void check_named_radio(struct findings *findings, const struct config *config)
{
	if (*config->radio.uri)
		check_radio(findings, config, RADIO_IDLE);
	else
		findings_give_up(findings, "radio",
				 "--radio needs a --config with a uri in [radio]");
}

static int run(const json_t *options)
{
	struct findings findings = { .list = json_array() };
	const char *path = option_text(options, "config");
	struct config config = { };

	if ((!path || check_file(&findings, path, &config)) && option_given(options, "radio"))
		check_named_radio(&findings, &config);
	if (!path || option_given(options, "socket") || option_given(options, "device"))
		check_target(&findings, options);
	return findings_finish(&findings, option_given(options, "json"));
}

const struct command check_command = {
	.name = "check",
	.summary = "what would keep an access from working",
	.about = "Checks the module, rachd, the device, its AD9361, cell and counters. With\n"
		 "--config and neither --socket nor --device, it checks only that file, and needs\n"
		 "no module.\n",
	.example = "--config Documentation/examples/fdd.conf",
	.options = "cr",
	.run = run,
};
