// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * usage: load LEDGER SEED SECONDS
 *
 * With 0 seconds it plays one short round of all modes. Otherwise it plays one in full, and
 * short ones until the time is up. It judges nothing: test_load.py reads the ledger.
 * The seed fixes the draws, but not who wins a race.
 */
#include <err.h>
#include <stdlib.h>

#include "faults.h"
#include "ledger.h"
#include "util/clock.h"

int main(int argc, char **argv)
{
	static struct stage stage;
	int64_t seconds, end_ms;

	if (argc != 4)
		errx(2, "usage: load LEDGER SEED SECONDS");
	seconds = strtol(argv[3], NULL, 0);
	end_ms = clock_now_ms() + 1000 * seconds;
	ledger_open(argv[1]);
	stage_open(&stage, strtoull(argv[2], NULL, 0));
	faults_play_round(&stage, seconds);
	while (clock_now_ms() < end_ms)
		faults_play_round(&stage, false);
	faults_stop_daemon(&stage);
	stage_close(&stage);
	return 0;
}
