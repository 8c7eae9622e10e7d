// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>

#include "rachd/journal.h"
#include "report/event.h"

static void log_flags(uint32_t before, uint32_t now)
{
	for (uint32_t changed = before ^ now; changed; changed &= changed - 1) {
		uint32_t flag = changed & -changed;
		const char *name = event_word(RACHPHY_NAMES_FLAG, flag);

		if (event_flag_advice(flag))
			warnx("%s: %s", name, now & flag ? event_flag_advice(flag) : "mended");
		else if (flag == RACHPHY_FLAG_STTD && now & flag)
			warnx("the cell has transmit diversity");
		else if (flag == RACHPHY_FLAG_NON_STANDARD && now & flag)
			warnx("%s: no real cell knows these SYNC-UL codes", name);
	}
}

static void log_cell(struct journal *journal, const struct rachphy_event *event)
{
	bool locked = event->state == RACHPHY_STATE_LOCKED;

	if (locked && !journal->locked)
		warnx("locked to cell %u: Ec/Io %.1f dB, %+.0f Hz, clock %+.2f ppm", event->code,
		      event->ec_io_mdb / 1e3, event->freq_offset_millihz / 1e3,
		      event->clock_offset_ppb / 1e3);
	/* A flag that goes with the cell has not been mended. */
	log_flags(locked ? journal->flags : journal->flags & event->flags, event->flags);
	journal->locked = locked;
	journal->flags = event->flags;
}

void journal_add(struct journal *journal, const struct rachphy_event *event)
{
	if (event->type == RACHPHY_EVENT_TYPE_CELL) {
		log_cell(journal, event);
	} else if (event->flags & RACHPHY_FLAG_RESET) {
		warnx("the radio's sample count has restarted");
	} else if (event->flags & RACHPHY_FLAG_COARSE && !journal->coarse) {
		log_flags(0, RACHPHY_FLAG_COARSE);
		journal->coarse = true;
	}
}
