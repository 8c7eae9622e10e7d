/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Random configurations and requests that the engine accepts. With @brief a request takes
 * little air, and its powers lie around HEARD_MDBM. Otherwise each value has its whole range.
 */
#ifndef PROMISES_DRAW_H
#define PROMISES_DRAW_H

#include <rachphy/config.h>

#define HEARD_MDBM	(-14000)

/* The format with TFCI n is format[n]. */
void draw_config(struct rach_config *config, u32 mode, bool brief);
/* Draws afresh all that the cell has no need to know. */
void draw_terminal(struct rach_config *config, bool brief);
/* It has no data. */
struct rach_request draw_request(const struct rach_config *config, bool brief);

#endif
