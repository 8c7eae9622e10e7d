/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The trial's rachd. It is anchored from outside, since a search takes an emulator seconds. */
#ifndef LOAD_DAEMON_H
#define LOAD_DAEMON_H

#include <stdbool.h>

#define DAEMON_SOCKET	"/run/load.sock"
#define DAEMON_CONFIG	"/run/load.conf"

void daemon_start(void);
void daemon_end(int signal);
/* Returns once it has configured a device that was made after its last daemon_catch_up(). */
void daemon_await_device(void);
void daemon_reload(void);
/* Returns once it has seen to all that came before, or with false if it doesn't run. */
bool daemon_catch_up(void);
/* Notes what it holds. */
void daemon_take_stock(void);

#endif
