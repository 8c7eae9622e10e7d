// SPDX-License-Identifier: GPL-2.0-or-later
#include <inttypes.h>
#include <signal.h>
#include <unistd.h>

#include "daemon.h"
#include "faults.h"
#include "ledger.h"
#include "module.h"
#include "util/clock.h"
#include "util/memory.h"

#define MODES			(RACHPHY_MODE_EUTRA + 1)
#define MOST_STEPS_TO_BURST	100
#define MOST_STEPS_TO_SUCCESS	2000
/* Longer than any mode goes on without its cell. */
#define LONG_GAP_MS		600
/* A file keeps 248 events. */
#define OVERFLOWING_GAPS	260
/* Of an unload, before the clients that doze are woken. */
#define TRIES_WHILE_DOZING	6

static unsigned int running_seat(const struct stage *stage)
{
	return stage->air.owners[stage->air.oldest_id % RECENT_IDS];
}

static unsigned int draw_seat(struct stage *stage, unsigned int way)
{
	return way + WAYS * stage_draw(stage, SEATS / WAYS);
}

static bool is_keyed(const struct air *air)
{
	return air->keyed_until > air->time;
}

static void await_burst(struct stage *stage)
{
	for (int n = 0; n < MOST_STEPS_TO_BURST && !is_keyed(&stage->air); n++) {
		if (n % 8 == 0)
			crowd_cue(&stage->crowd, stage_draw(stage, SEATS), MOVE_ASK);
		stage_step(stage);
	}
}

/* The owner of the request that runs, and then one with a request, by each way in turn. */
static void strike(struct stage *stage, void (*blow)(struct stage *stage, unsigned int seat))
{
	unsigned int seat = draw_seat(stage, stage->acts % WAYS);

	blow(stage, running_seat(stage));
	stage_step(stage);
	crowd_cue(&stage->crowd, seat, MOVE_ASK);
	crowd_cue(&stage->crowd, seat, MOVE_ASK);
	crowd_await(&stage->crowd);
	blow(stage, seat);
	stage_step(stage);
}

static void cancel_one(struct stage *stage, unsigned int seat)
{
	crowd_cue(&stage->crowd, seat, MOVE_CANCEL);
}

static void close_one(struct stage *stage, unsigned int seat)
{
	crowd_cue(&stage->crowd, seat, MOVE_CLOSE);
}

static void kill_one(struct stage *stage, unsigned int seat)
{
	crowd_cue(&stage->crowd, seat, MOVE_ASK);
	usleep(stage_draw(stage, 10000));
	crowd_kill(&stage->crowd, seat);
}

static void cancel_requests(struct stage *stage)
{
	strike(stage, cancel_one);
}

static void close_clients(struct stage *stage)
{
	strike(stage, close_one);
}

static void kill_clients(struct stage *stage)
{
	strike(stage, kill_one);
}

/* The request that runs keeps its maximum, and the next has a lower one. */
static void reconfigure(struct stage *stage)
{
	stage_configure(stage, "quiet", false);
	stage_step(stage);
	cancel_one(stage, running_seat(stage));
	stage_steps(stage, 2);
	await_burst(stage);
	stage_steps(stage, 2);
	if (stage_draw(stage, 2))
		stage_configure(stage, "loud", false);
}

static void reload(struct stage *stage)
{
	stage_configure(stage, "off", true);
	stage_steps(stage, 2);
	cancel_one(stage, running_seat(stage));
	stage_steps(stage, 6);
	stage_configure(stage, "loud", true);
}

/* Only the receiver of eutra tells of the timing after a short gap; the others keep theirs. */
static void leave_gap(struct stage *stage)
{
	u32 most = air_millisecond(&stage->air) * 40 >> stage_draw(stage, 12);

	air_skip(&stage->air, 1 + stage_draw(stage, most), stage->air.mode == RACHPHY_MODE_EUTRA);
}

static void leave_long_gap(struct stage *stage)
{
	u64 ms = (u64)LONG_GAP_MS << stage_draw(stage, 16);

	air_skip(&stage->air, ms * air_millisecond(&stage->air), true);
}

static void reset(struct stage *stage)
{
	air_reset(&stage->air);
}

/* No samples come, while a client must be given its statuses. In eutra, no tracks come next. */
static void stall(struct stage *stage)
{
	struct air *air = &stage->air;

	crowd_cue(&stage->crowd, running_seat(stage), MOVE_SETTLE);
	for (int n = 0; n < 4; n++)
		stage_stir(stage);
	stage_rest(stage);
	for (int n = 0; air->mode == RACHPHY_MODE_EUTRA && n < 10; n++)
		air_play(air, 4 * air_millisecond(air), false);
}

/* A client of each way fills its queue, and then reads nothing. */
static void put_to_sleep(struct stage *stage, unsigned int seats[WAYS])
{
	for (unsigned int way = 0; way < WAYS; way++) {
		seats[way] = draw_seat(stage, way);
		crowd_cue(&stage->crowd, seats[way], MOVE_FLOOD);
		crowd_cue(&stage->crowd, seats[way], MOVE_DOZE);
	}
	stage_rest(stage);
}

static void wake_up(struct stage *stage, const unsigned int seats[WAYS])
{
	for (unsigned int way = 0; way < WAYS; way++) {
		crowd_wake(&stage->crowd, seats[way]);
		crowd_cue(&stage->crowd, seats[way], MOVE_SETTLE);
	}
}

static void read_slowly(struct stage *stage)
{
	unsigned int seats[WAYS];

	put_to_sleep(stage, seats);
	for (int n = 0; n < OVERFLOWING_GAPS; n++)
		air_skip(&stage->air, 1, false);
	stage_steps(stage, 3);
	must(rachphy_nl_release(stage->air.nl, DEVICE));
	stage_step(stage);
	wake_up(stage, seats);
}

static void remove_device(struct stage *stage)
{
	air_remove_device(&stage->air);
	stage_stir(stage);
	stage_replace_device(stage);
}

/* Those with a file let go of it as they find the device gone. Netlink's carry on. */
static void unload(struct stage *stage)
{
	unsigned int seats[WAYS];

	if (!module_try_unload())
		ledger_note("held");
	put_to_sleep(stage, seats);
	air_remove_device(&stage->air);
	crowd_wake(&stage->crowd, seats[WAY_IOCTL]);
	crowd_cue_all(&stage->crowd, MOVE_READ);
	crowd_await(&stage->crowd);
	for (int tries = 1;; tries++) {
		crowd_cue(&stage->crowd, draw_seat(stage, WAY_NETLINK), MOVE_ASK);
		if (module_try_unload())
			break;
		if (tries >= TRIES_WHILE_DOZING)
			crowd_wake(&stage->crowd, seats[WAY_NETLINK]);
		daemon_catch_up();
	}
	crowd_await(&stage->crowd);
	air_disconnect(&stage->air);
	module_load(stage_draw(stage, 2) ? "scalar" : NULL);
	stage->crowd.next.loads++;
	air_connect(&stage->air);
	wake_up(stage, seats);
	stage_replace_device(stage);
}

static void restart_daemon(struct stage *stage, int signal)
{
	daemon_end(signal);
	stage_steps(stage, 3);
	daemon_start();
}

static void kill_daemon(struct stage *stage)
{
	restart_daemon(stage, SIGKILL);
}

static void stop_daemon(struct stage *stage)
{
	restart_daemon(stage, SIGTERM);
}

/* With all clients gone, nothing of theirs may be left. */
static void send_all_away(struct stage *stage)
{
	for (unsigned int seat = 0; seat < SEATS; seat++)
		crowd_cue(&stage->crowd, seat, stage_draw(stage, 2) ? MOVE_SETTLE : MOVE_CLOSE);
	crowd_await(&stage->crowd);
	daemon_take_stock();
}

static const struct fault {
	const char *name;
	void (*happen)(struct stage *stage);
	/* In how many modes a round has it. The dear ones take seconds under an emulator. */
	unsigned int modes;
} faults[] = {
	{ "cancel", cancel_requests, MODES },
	{ "close", close_clients, MODES },
	{ "kill", kill_clients, MODES },
	{ "reconfigure", reconfigure, MODES },
	{ "gap", leave_gap, MODES },
	{ "long-gap", leave_long_gap, MODES },
	{ "reset", reset, MODES },
	{ "stall", stall, MODES },
	{ "removal", remove_device, 2 },
	{ "reload", reload, 1 },
	{ "exodus", send_all_away, 2 },
	{ "slow-reader", read_slowly, 1 },
	{ "unload", unload, 1 },
	{ "daemon-kill", kill_daemon, 1 },
	{ "daemon-stop", stop_daemon, 0 },
};

/* Most faults come while the radio has a burst, and each races with a client's move. */
static void lead_up_to(struct stage *stage, const char *name)
{
	struct air *air = &stage->air;

	stage_steps(stage, 1 + stage_draw(stage, 4));
	while (!air_has_cell(air))
		stage_step(stage);
	if (stage_draw(stage, 8))
		await_burst(stage);
	ledger_note("fault\tname=%s\tkeyed=%d\tclock_ms=%" PRId64, name, is_keyed(air),
		    clock_now_ms());
	ledger_flush();
	stage_stir(stage);
}

/* All clients ask at once, and are left in peace until an access has succeeded. */
static void rush(struct stage *stage)
{
	unsigned int before = stage->air.successes;

	crowd_cue_all(&stage->crowd, MOVE_ASK_PLAINLY);
	for (int n = 0; n < MOST_STEPS_TO_SUCCESS && stage->air.successes == before; n++)
		stage_step(stage);
}

static u32 take_any(struct stage *stage, u64 *set)
{
	u32 member = rach_draw_member(&stage->random, *set);

	*set &= ~BIT(member);
	return member;
}

void faults_play_round(struct stage *stage, bool in_full)
{
	u64 hands[MODES] = { 0 };

	for (u32 fault = 0; fault < ARRAY_SIZE(faults); fault++) {
		u64 modes = BIT(MODES) - 1;

		for (u32 n = in_full ? MODES : faults[fault].modes; n; n--)
			hands[take_any(stage, &modes)] |= BIT(fault);
	}
	for (u64 modes = BIT(MODES) - 1; modes; stage->acts++) {
		u32 mode = take_any(stage, &modes);

		stage_change_mode(stage, mode);
		rush(stage);
		while (hands[mode]) {
			const struct fault *fault = &faults[take_any(stage, &hands[mode])];

			lead_up_to(stage, fault->name);
			fault->happen(stage);
			stage_rest(stage);
		}
	}
}

void faults_stop_daemon(struct stage *stage)
{
	lead_up_to(stage, "daemon-stop");
	daemon_end(SIGTERM);
	stage_steps(stage, 3);
}
