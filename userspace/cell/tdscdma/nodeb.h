/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The Node B's side of random access in 1.28 Mcps TDD: it hears signatures, answers
 * them, and decodes the messages. Its time is its own chip count, which is 0 at the
 * start of an SFN 0. Received samples are matched-filtered, two a chip, in sqrt(mW).
 */
#ifndef CELL_TDSCDMA_NODEB_H
#define CELL_TDSCDMA_NODEB_H

#include <rachphy/config.h>

#include "spec/tdscdma/waveform.h"
#include "util/error.h"

#define NODEB_MAX_MESSAGE_BYTES	176
#define NODEB_MAX_SPAN_SAMPLES	2048

/* The defaults are in brackets. */
struct nodeb_settings {
	int cell;		/* the cell parameter [20] */
	bool cycling;		/* it changes in odd frames [true] */
	double fpach_offset_db;	/* against the P-CCPCH [-3] */
	int traffic_codes;	/* others at that power, in slot 0 and each FPACH's [0] */
	double threshold_db;	/* the least signal to noise ratio of a signature [-6] */
	/* The level that it commands. INFINITY: the interference, and the ratio below. [that] */
	double prach_level_dbm;
	double prach_sir_db;	/* after despreading [18] */
	bool silent;		/* it answers nothing [false] */
	int ignore_first;	/* so many signatures are heard but not answered [0] */
};

enum nodeb_event_type {
	NODEB_HEARD_SIGNATURE,
	NODEB_ANSWERED,
	NODEB_HEARD_MESSAGE,
};

/* A message that was invited and never came makes no event. */
struct nodeb_event {
	enum nodeb_event_type type;
	int64_t subframe;	/* of a message, the first */
	int signature;

	/* Signatures and messages. */
	double level_dbm;
	double delay_chips;	/* of the first path, after the start of the UpPTS or the slot */

	/* Signatures only. */
	double snr_db;
	bool queued;		/* for an answer */

	/* Answers and messages. */
	int fpach, prach;
	int relative, position;
	double commanded_dbm;

	/* Messages only. */
	double freq_error_hz;
	int tfci;		/* the format whose CRC holds, or else the first that could be */
	bool crc_ok;
	size_t bytes;
	uint8_t data[NODEB_MAX_MESSAGE_BYTES];
};

struct nodeb_span {
	int64_t first_chip;
	int samples;
};

struct nodeb;

void nodeb_default_settings(struct nodeb_settings *settings);
int nodeb_check_settings(const struct nodeb_settings *settings, struct error *err);

/*
 * @broadcast gives the FPACHs, the formats and the SYNC-UL codes: it is complete, and
 * rach_config_check() accepts it. NULL if @settings are wrong. Release with nodeb_destroy().
 */
struct nodeb *nodeb_create(const struct nodeb_settings *settings,
			   const struct rach_config *broadcast, int64_t first_subframe,
			   struct error *err);
void nodeb_destroy(struct nodeb *nodeb);

/* Makes each sub-frame in turn, with the P-CCPCH at a power of 1. */
void nodeb_send(struct nodeb *nodeb, int64_t subframe,
		float complex chips[RACH_LCR_SUBFRAME_CHIPS]);
/* The most that a slot can hold, in that unit. */
double nodeb_slot_power(const struct nodeb *nodeb);

/* The samples that it needs next. An UpPTS is heard before the next sub-frame is made. */
struct nodeb_span nodeb_wants(const struct nodeb *nodeb);
void nodeb_hear(struct nodeb *nodeb, const float complex *samples);

/* Takes the oldest event, if there is one. */
bool nodeb_next_event(struct nodeb *nodeb, struct nodeb_event *event);
/* True from an answer until its message has been decoded, or found not to have come. */
bool nodeb_is_receiving(const struct nodeb *nodeb);

#endif
