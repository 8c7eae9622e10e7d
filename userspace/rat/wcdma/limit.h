/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The least rate of missed indicators that theory allows. */
#ifndef RAT_WCDMA_LIMIT_H
#define RAT_WCDMA_LIMIT_H

#include "cell/wcdma/cell.h"

/*
 * The miss rate of a coherent detector that knows the channel, gathers every
 * path and suffers nothing from its own cell, with false ACKs and false NACKs
 * together at @false_alarm.
 */
double limit_miss_rate(const struct cell_settings *settings, double false_alarm, double ec_ior_db);
/* The Ec/Ior at which that is @miss_rate; NAN if there is no noise. */
double limit_level_db(const struct cell_settings *settings, double false_alarm, double miss_rate);

#endif
