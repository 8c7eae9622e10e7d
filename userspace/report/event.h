/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Events in words. */
#ifndef REPORT_EVENT_H
#define REPORT_EVENT_H

#include <stdio.h>

#include <rachphy.h>

/* One line, without its end; in colour on a terminal. */
void event_print(const struct rachphy_event *event, uint32_t mode, FILE *out);

/* "slot" or "subframe". */
const char *event_slot_word(uint32_t mode);
/* The library's name, or "unknown". */
const char *event_word(enum rachphy_names names, uint32_t value);
/* What a flag means and how to mend it; NULL for a flag that is no fault. */
const char *event_flag_advice(uint32_t flag);

#endif
