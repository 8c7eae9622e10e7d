// SPDX-License-Identifier: GPL-2.0-or-later
/* rachctl setup: the AD9361 as rachd sets it, but silent. */
#include <math.h>

#include "frontend/frontend.h"
#include "rachctl/board.h"
#include "rachctl/check_radio.h"
#include "rachctl/command.h"

static int set_up(const json_t *options, struct config *config, struct error *err)
{
	struct frontend frontend;

	if (option_given(options, "socket") || option_given(options, "device"))
		return error_set(err,
				 "setup goes to the uri of its --config, and to no socket or device");
	if (board_load(options, config, &frontend.plan, err))
		return -1;
	memcpy(frontend.uri, config->radio.uri, sizeof(frontend.uri));
	frontend.plan.attenuation_db = INFINITY;
	return frontend_set_up(&frontend, err);
}

static int run(const json_t *options)
{
	struct findings findings = { .list = json_array() };
	struct config config;
	struct error err;

	if (set_up(options, &config, &err))
		findings_give_up(&findings, "radio", err.text);
	else
		check_chip(&findings, &config);
	return findings_finish(&findings, option_given(options, "json"));
}

const struct command setup_command = {
	.name = "setup",
	.summary = "set the AD9361 up as rachd would, and leave it silent",
	.about = "Sets up the AD9361 at the configuration's uri, reads it all back, and leaves\n"
		 "the transmitter silent. It needs no module and no timing core, so it tries a\n"
		 "stock board. Stop rachd first.\n",
	.example = "--config Documentation/examples/card.conf",
	.options = "c",
	.run = run,
};
