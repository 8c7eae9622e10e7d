/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Terminals and a Node B that exchange nothing but samples. */
#ifndef TESTS_LCR_RIG_H
#define TESTS_LCR_RIG_H

#include <math.h>

#include "cell/tdscdma/air.h"
#include "engine/local.h"
#include "iq/adc.h"
#include "iq/shaper.h"
#include "iq/source.h"
#include "tests/support/expect.h"
#include "tests/support/soak.h"
#include "tests/support/testdata.h"

#define RIG_MAX_EVENTS	512
#define RIG_DATA_BYTES	22
#define RIG_BLOCK	1280

struct rig_terminal {
	struct iq_source source;
	struct rig *rig;
	int number;
	struct rach_config config;
	struct local_terminal *local;
	struct iq_source *filtered;
	struct iq_adc adc;
	struct iq_shaper *shaper;
	double reference_dbm;
	uint8_t data[NODEB_MAX_MESSAGE_BYTES];
	bool deaf;		/* its samples are dropped */
	uint64_t sent_hash;	/* of all that it has transmitted */
	int event_count;
	struct rachphy_event events[RIG_MAX_EVENTS];
};

/* Between rig_new() and rig_start(), the settings, links and configurations may be changed. */
struct rig {
	struct nodeb_settings settings;
	struct nodeb_link links[NODEB_MAX_TERMINALS];
	const char *dsp;
	uint32_t lead_samples;
	int count;
	struct nodeb_air *air;
	uint64_t position;
	int heard_count;
	struct nodeb_event heard[RIG_MAX_EVENTS];
	struct rig_terminal terminals[NODEB_MAX_TERMINALS];
};

/* Messages of 170 bits in @length sub-frames, and open-loop power. */
struct rach_config rig_config(int length, int factor);
struct rig *rig_new(int count, const struct rach_config *config);
/* Makes the cell by the first terminal's configuration. Each terminal is told the truth. */
void rig_start(struct rig *rig);
void rig_free(struct rig *rig);
/* Where the cell truly is, for a terminal. */
struct rach_anchor rig_anchor(const struct rig *rig, int terminal);

void rig_request(struct rig *rig, int terminal, uint32_t format, uint64_t seed);
void rig_step(struct rig *rig);
void rig_play(struct rig *rig, int subframes);
/* Until no request runs and the Node B has decoded all. */
void rig_finish(struct rig *rig);
/* The sub-frame that is arriving now, as the Node B counts them. */
int64_t rig_subframe(const struct rig *rig);
/* The next @count matched-filtered samples of a cell that is downlink_only. To be freed. */
float complex *rig_record(struct rig *rig, size_t count);

/* Event number @n of a type, or NULL. The last is -1. */
const struct rachphy_event *rig_event(const struct rig *rig, int terminal, uint32_t type, int n);
const struct nodeb_event *rig_heard(const struct rig *rig, enum nodeb_event_type type, int n);
uint32_t rig_status(const struct rig *rig, int terminal);
void rig_forget(struct rig *rig);
/* One access of terminal 0, whose message must arrive whole. Returns what the Node B heard. */
const struct nodeb_event *rig_access(struct rig *rig, uint64_t seed);

static inline int rig_event_subframe(const struct rachphy_event *event)
{
	return 2 * event->sfn + event->slot;
}

#endif
