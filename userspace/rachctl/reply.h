/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Replies of the socket protocol, whether rachd made them or rachctl itself. */
#ifndef RACHCTL_REPLY_H
#define RACHCTL_REPLY_H

#include "report/protocol.h"

bool reply_ok(const json_t *reply);
/* Whether it is a refusal whose "error" is @word. */
bool reply_is(const json_t *reply, const char *word);

/* @path is such as "device.cell.code". What is absent gives NULL, "" or 0. */
json_t *reply_get(const json_t *reply, const char *path);
const char *reply_text(const json_t *reply, const char *path);
long long reply_whole(const json_t *reply, const char *path);
double reply_real(const json_t *reply, const char *path);

/* Of a reply to "show". The format is NULL if there is none with that TFCI. */
bool reply_has_cell(const json_t *shown);
const json_t *reply_format(const json_t *shown, long long tfci);

/*
 * Prints @reply as JSON or through @print, and a refusal's reason on standard
 * error. Releases it, and returns the exit status.
 */
int reply_finish(json_t *reply, const json_t *options, void (*print)(const json_t *reply));

#endif
