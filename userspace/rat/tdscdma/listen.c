// SPDX-License-Identifier: GPL-2.0-or-later
#include "rat/tdscdma/row.h"
#include "report/report.h"

static json_t *answer_json(const struct rat_answer *answer)
{
	const struct rachphy_event *event = answer->event;

	return json_pack("{s:i, s:i, s:i, s:s, s:i, s:i, s:o, s:i, s:i, s:o, s:o}",
			 "sfn", event->sfn, "subframe", event->slot,
			 "signature", event->signature, "answer", "ack",
			 "relative_subframe", event->relative_subframe,
			 "uppch_pos", event->uppch_pos,
			 "prach_level_dbm", json_rounded(event->prach_level_mdbm / 1e3, 1),
			 "fpach", event->fpach, "code", answer->code,
			 "time_s", json_rounded(answer->time_s, 7),
			 "level", json_rounded(event->level_permille / 1e3, 3));
}

static void print_answer(const struct rat_answer *answer)
{
	const struct rachphy_event *event = answer->event;

	printf("%9.4f  %4u  %4u  %8u  %5u  %9u  %8u  %9u  %9.1f\n", answer->time_s, answer->code,
	       event->sfn, event->slot, event->fpach, event->signature, event->relative_subframe,
	       event->uppch_pos, event->prach_level_mdbm / 1e3);
}

const struct rat_listen lcr_listen = {
	/* An answer has passed its CRC, so it counts even if the recording cuts its end. */
	.answer_samples = 0,
	.patience_s = 0.2,
	.heading =
	"   time s  cell   SFN  subframe  FPACH  signature  relative  UpPCH_POS  level dBm",
	.print = print_answer,
	.json = answer_json,
};
