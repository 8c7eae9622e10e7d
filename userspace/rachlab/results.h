/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The files that a sweep writes. They are opened first, so that a bad name is refused at once. */
#ifndef RACHLAB_RESULTS_H
#define RACHLAB_RESULTS_H

#include <jansson.h>

#include "plot/picture.h"
#include "rachlab/options.h"

/* It starts zeroed. Whatever happens, release it in the end. */
struct results {
	struct staged_file csv;
	struct picture picture;
};

/* Returns 0 or -1. */
int results_open(struct results *results, const struct options *options, struct error *err);
/*
 * Releases @json, having printed it for --json and written its "points" for --csv. If it has
 * any, the picture of --plot must have been drawn. Returns the exit status, or -1.
 */
int results_finish(struct results *results, const struct options *options, json_t *json,
		   bool had_cell, struct error *err);
void results_release(struct results *results);

#endif
