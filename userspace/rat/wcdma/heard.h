/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the simulated cell heard, for people and as JSON. */
#ifndef RAT_WCDMA_HEARD_H
#define RAT_WCDMA_HEARD_H

#include <stdio.h>

#include <jansson.h>

#include "cell/wcdma/cell.h"

void heard_print(const struct cell_event *event, FILE *out);
json_t *heard_json(const struct cell_event *event);

#endif
