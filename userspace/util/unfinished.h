/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Files that are being written. A signal that ends the program names them, and tidies up. */
#ifndef UTIL_UNFINISHED_H
#define UTIL_UNFINISHED_H

#include <signal.h>

struct unfinished;

/* @temporary must last until the removal. A signal that is caught or ignored is left so. */
struct unfinished *unfinished_add(const char *temporary, const char *last_words);
/* Accepts NULL. */
void unfinished_remove(struct unfinished *file);

/* Between these two, those signals wait. */
sigset_t unfinished_hold_signals(void);
void unfinished_release_signals(const sigset_t *held);

#endif
