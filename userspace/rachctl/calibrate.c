// SPDX-License-Identifier: GPL-2.0-or-later
/* rachctl calibrate: measures the RX-TX delay over a loop-back, and stores it. */
#include <err.h>
#include <math.h>
#include <signal.h>

#include "config/claim.h"
#include "config/device.h"
#include "frontend/calibration.h"
#include "frontend/loop.h"
#include "rachctl/board.h"
#include "rachctl/command.h"
#include "util/utf8.h"

struct bench {
	struct config config;
	struct transceiver_plan plan;
	struct transceiver radio;
	struct rachphy_nl *nl;
	struct rachphy_dev *dev;
	u32 device;
	json_t *settings;
	struct loop_result result;
};

static int load(struct bench *bench, const json_t *options, struct error *err)
{
	struct config *config = &bench->config;

	if (option_given(options, "socket"))
		return error_set(err,
				 "calibrate goes to the module itself: stop rachd, and give no --socket");
	if (board_load(options, config, &bench->plan, err))
		return -1;
	if (option_given(options, "device"))
		config->device = option_whole(options, "device");
	if (!config->phy.transmit)
		return error_set(err, "%s: calibrating takes \"transmit = yes\" in [radio]",
				 config->path);
	if (!*config->radio.calibration)
		return error_set(err,
				 "%s: [radio] needs \"calibration = FILE\", to keep the result in",
				 config->path);
	if (frontend_rate_is_open(&config->phy))
		return error_set(err,
				 "%s: a delay holds for one rate: set prb, and calibrate once for each bandwidth",
				 config->path);
	return calibration_check_file(config->radio.calibration, err);
}

static int open_all(struct bench *bench, struct error *err)
{
	const char *uri = bench->config.radio.uri;

	if (rachphy_nl_open(&bench->nl))
		return error_set(err, "%s", rachphy_last_error());
	if (config_claim_device(bench->nl, bench->config.device, &bench->dev, &bench->device, err))
		return -1;
	if (!transceiver_open(&bench->radio, uri, err))
		bench->settings = calibration_settings(&bench->radio, &bench->plan, err);
	return bench->settings ? 0 : error_set(err, "%s: %s", uri, err->text);
}

/* A signal ends the measurement, and never the program while its transmitter is on. */
static void outlive_signals(void)
{
	static const struct sigaction action = { .sa_handler = loop_interrupt };

	sigaction(SIGHUP, &action, NULL);
	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
}

static int measure(struct bench *bench, struct error *err)
{
	struct rach_config *phy = &bench->config.phy;
	struct error second;
	int outcome;

	outlive_signals();
	if (rachphy_nl_release(bench->nl, bench->device) ||
	    config_send(bench->nl, bench->device, phy))
		return error_set(err, "%s", rachphy_last_error());
	outcome = loop_measure(&bench->radio, &bench->plan, bench->dev, &bench->result, err);
	if (transceiver_silence(&bench->radio, &second)) {
		if (outcome)
			warnx("%s", err->text);
		outcome = error_set(err, "the AD9361 could not be silenced: %s", second.text);
	}
	phy->transmit = false;
	if (config_send(bench->nl, bench->device, phy))
		warnx("the transmitter could not be turned off: %s", rachphy_last_error());
	return outcome;
}

static s32 delay_ns(const struct bench *bench)
{
	return lrint(NSEC_PER_SEC * bench->result.delay_samples / bench->plan.rate_hz);
}

static json_t *describe(const struct bench *bench)
{
	const struct loop_result *result = &bench->result;

	return json_pack("{s:b, s:i, s:i, s:f, s:f, s:f, s:f, s:o, s:O}", "ok", true,
			 "device", bench->device,
			 "rx_tx_delay_ns", delay_ns(bench),
			 "delay_samples", result->delay_samples,
			 "spread_samples", result->spread_samples,
			 "clearance_db", result->clearance_db,
			 "rx_gain_db", result->rx_gain_db,
			 "file", utf8_json(bench->config.radio.calibration),
			 "settings", bench->settings);
}

static void print_result(const json_t *reply)
{
	printf("The RX-TX delay is %.3f us: %.2f samples, with a spread of %.2f.\n",
	       reply_real(reply, "rx_tx_delay_ns") / 1e3, reply_real(reply, "delay_samples"),
	       reply_real(reply, "spread_samples"));
	printf("The burst stood %.0f dB clear, at a gain of %g dB. Stored in %s.\n",
	       reply_real(reply, "clearance_db"), reply_real(reply, "rx_gain_db"),
	       reply_text(reply, "file"));
}

static int run(const json_t *options)
{
	struct bench bench = { };
	struct error err;
	int outcome, status;
	json_t *reply;

	outcome = load(&bench, options, &err) ?: open_all(&bench, &err) ?: measure(&bench, &err);
	outcome = outcome ?: calibration_store(bench.config.radio.calibration, bench.settings,
					       delay_ns(&bench), &err);
	reply = outcome ? protocol_refusal(outcome > 0 ? EIO : EINVAL, "%s", err.text) :
			  describe(&bench);
	status = reply_finish(reply, options, print_result);
	json_decref(bench.settings);
	transceiver_close(&bench.radio);
	rachphy_dev_close(bench.dev);
	rachphy_nl_close(bench.nl);
	return outcome > 0 ? EXIT_FAILED : status;
}

const struct command calibrate_command = {
	.name = "calibrate",
	.summary = "measure the RX-TX delay over a cable, and store it",
	.about = "Tunes the receiver to the uplink carrier, sends bursts of up to max_power,\n"
		 "and stores their delay in the configuration's calibration file. Stop rachd, and\n"
		 "join the transmitter to the receiver by a cable with 30 dB of attenuation.\n",
	.example = "--config Documentation/examples/card.conf",
	.options = "c",
	.run = run,
};
