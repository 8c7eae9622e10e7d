/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The PRACH's formats, occasions and sequences (TS 36.211 5.7.1 and 5.7.2). */
#ifndef CELL_LTE_PRACH_CODES_H
#define CELL_LTE_PRACH_CODES_H

#include "cell/lte/enodeb.h"

#define PRACH_LENGTH		839
#define PRACH_SEQUENCE_TS	24576
#define PRACH_SUBCARRIER_HZ	1250
#define PRACH_MAX_REPEATS	2
/* In six resource blocks. */
#define PRACH_BAND_SUBCARRIERS	864

struct prach_format {
	int prefix_ts;
	int repeats;
	int subframes;
};

struct prach_code {
	int root;		/* u */
	int shift;		/* C_v */
};

extern const struct prach_format prach_formats[4];

/* Or -1 if the index is not defined. */
int prach_format(int config_index);
bool prach_is_occasion(int config_index, int sfn, int subframe);
/* N_CS */
int prach_zone(const struct enodeb_settings *settings);
/* How far a frequency error of one subcarrier moves the peak: d_u. */
int prach_image(int root);
void prach_list_codes(const struct enodeb_settings *settings,
		      struct prach_code codes[LTE_PREAMBLES]);
void prach_sequence(struct prach_code code, float complex sequence[PRACH_LENGTH]);

#endif
