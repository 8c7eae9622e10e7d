/* SPDX-License-Identifier: GPL-2.0-or-later */
/* All that is done to the module, rachd and their clients. */
#ifndef LOAD_FAULTS_H
#define LOAD_FAULTS_H

#include "stage.h"

/* All modes, and the faults in each, in a drawn order. Only @in_full has each fault in each. */
void faults_play_round(struct stage *stage, bool in_full);
/* The last fault, after which rachd is not started again. */
void faults_stop_daemon(struct stage *stage);

#endif
