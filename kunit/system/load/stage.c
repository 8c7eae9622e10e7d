// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <stdlib.h>
#include <unistd.h>

#include "config/config.h"
#include "config/device.h"
#include "daemon.h"
#include "engine/engine.h"
#include "ledger.h"
#include "stage.h"
#include "util/memory.h"

#define STEPS_WITHOUT_CELL	4

static struct config config;

static void choose_config(u32 mode, const char *variant)
{
	char *name = xasprintf("%s-%s.conf", rachphy_name(RACHPHY_NAMES_MODE, mode), variant);
	char *path = realpath(name, NULL);
	struct error error;

	if (config_load(&config, name, CONFIG_FOR_DAEMON, &error))
		errx(1, "%s", error.text);
	unlink(DAEMON_CONFIG);
	if (!path || symlink(path, DAEMON_CONFIG))
		err(1, DAEMON_CONFIG);
	free(path);
	free(name);
	ledger_note("configured\tvariant=%s", variant);
}

static void tune(struct stage *stage)
{
	air_tune(&stage->air, config.phy.mode, config.code, rach_config_sample_rate(&config.phy));
	stage->crowd.next.mode = config.phy.mode;
}

void stage_open(struct stage *stage, u64 seed)
{
	*stage = (struct stage){ .random = { seed }, .air.time = 1 << 20 };
	crowd_gather(&stage->crowd, &stage->random);
	stage->air.random = &stage->random;
	stage->air.owners = stage->crowd.owners;
	choose_config(RACHPHY_MODE_EUTRA, "loud");
	tune(stage);
	air_connect(&stage->air);
	air_create_device(&stage->air);
	daemon_start();
}

void stage_close(struct stage *stage)
{
	crowd_cue_all(&stage->crowd, MOVE_SETTLE);
	crowd_await(&stage->crowd);
	crowd_disperse(&stage->crowd);
	air_remove_device(&stage->air);
	air_disconnect(&stage->air);
	ledger_note("end");
	ledger_flush();
}

void stage_configure(struct stage *stage, const char *variant, bool by_daemon)
{
	choose_config(stage->air.mode, variant);
	if (by_daemon)
		daemon_reload();
	else
		must(config_send(stage->air.nl, DEVICE, &config.phy));
}

void stage_change_mode(struct stage *stage, u32 mode)
{
	choose_config(mode, "loud");
	daemon_reload();
	must(rachphy_nl_release(stage->air.nl, DEVICE));
	air_play(&stage->air, 1, false);
	tune(stage);
	air_anchor(&stage->air);
}

void stage_replace_device(struct stage *stage)
{
	daemon_catch_up();
	air_create_device(&stage->air);
	daemon_await_device();
	stage_configure(stage, "loud", true);
}

void stage_stir(struct stage *stage)
{
	static const enum move moves[] = { MOVE_ASK, MOVE_ASK, MOVE_ASK, MOVE_ASK, MOVE_CANCEL,
					   MOVE_CANCEL, MOVE_CLOSE, MOVE_READ };

	crowd_cue(&stage->crowd, stage_draw(stage, SEATS),
		  moves[stage_draw(stage, ARRAY_SIZE(moves))]);
}

void stage_rest(struct stage *stage)
{
	for (unsigned int seat = 0; seat < SEATS; seat++)
		if (stage->air.seats_with_news & 1U << seat)
			crowd_cue(&stage->crowd, seat, MOVE_READ);
	stage->air.seats_with_news = 0;
	crowd_await(&stage->crowd);
	ledger_flush();
}

void stage_step(struct stage *stage)
{
	struct air *air = &stage->air;

	air_play(air, 1 + stage_draw(stage, 2 * air_millisecond(air)), true);
	if (air_has_cell(air))
		stage->steps_without_cell = 0;
	else if (++stage->steps_without_cell > STEPS_WITHOUT_CELL)
		air_anchor(air);
	stage_rest(stage);
}

void stage_steps(struct stage *stage, unsigned int count)
{
	while (count--) {
		stage_stir(stage);
		stage_step(stage);
	}
}
