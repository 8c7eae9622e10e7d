/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The downlink of simulated eNodeBs, and what the search and the follower make of it. */
#ifndef TESTS_LTEAIR_SCENE_H
#define TESTS_LTEAIR_SCENE_H

#include "cell/lte/enodeb.h"
#include "search/lte/follower.h"
#include "tests/support/soak.h"
#include "tests/support/testdata.h"

#define SCENE_MAX_SUBFRAMES 2000

struct scene {
	struct enodeb_settings settings;
	struct enodeb *enodeb;
	int rate_hz;
	float complex *samples;
	size_t count;
};

struct hearing {
	int count;
	struct lte_subframe subframes[SCENE_MAX_SUBFRAMES];	/* timed from sample 0 */
	int heard, lost, responses;
};

/* The defaults, with nothing to push and a start in the middle of a frame. */
struct enodeb_settings scene_settings(int prb, int ports, bool extended_cp);

struct scene scene_open(const struct enodeb_settings *settings);
/* Adds so many milliseconds to the samples. */
void scene_play(struct scene *scene, int ms);
/* The same, with a response in each sub-frame from number 10 on: see scene_rar(). */
void scene_play_responses(struct scene *scene, int ms);
struct lte_rar scene_rar(int64_t number);
void scene_close(struct scene *scene);

struct lte_search_result scene_search(const struct scene *scene, int id);
/* Fails unless @cell is that of @settings, on time within @tolerance_us. */
void expect_cell(const struct lte_cell *cell, const struct enodeb_settings *settings,
		 double tolerance_us);

/* At an rms of @level_dbfs, through a converter of 12 bits. To be freed. */
int16_t *scene_convert(const struct scene *scene, double level_dbfs);
void hearing_take(struct hearing *hearing, struct lte_follower *follower);
/* Searches, and then follows the strongest cell from sample 0. To be freed. */
struct hearing *scene_listen(const struct scene *scene, double level_dbfs);
/* The number of the sub-frame, by its tick. */
int64_t scene_number(const struct scene *scene, const struct lte_subframe *subframe);
/* Fails on any that is not scene_rar()'s, and returns the share that was heard. */
double hearing_check_responses(const struct hearing *hearing, const struct scene *scene);

#endif
