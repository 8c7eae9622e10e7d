/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * What every process of the trial did and saw, in one order. An entry is a line: its kind,
 * and fields NAME=VALUE, apart by tabs. It is in shared memory, so SIGKILL loses none.
 */
#ifndef LOAD_LEDGER_H
#define LOAD_LEDGER_H

#include <stddef.h>
#include <stdint.h>

#include <linux/rachphy.h>

void ledger_open(const char *path);
/* Each entry has this as "at". It is set before a block, so the radio is never further on. */
void ledger_set_time(uint64_t time);
void ledger_note(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* @kind is followed by @field=@value, and then the event's own fields. */
void ledger_note_event(const char *kind, const char *field, uint64_t value,
		       const struct rachphy_event *event);
/* For when no other process is at work. Without a call for long, the trial ends as hung. */
void ledger_flush(void);

/* Ends the process if a call of librachphy failed. */
int must(int result);
/* Memory that the processes share, zeroed. */
void *share(size_t bytes);

#endif
