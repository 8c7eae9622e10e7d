/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The chip pulse of both directions, with a roll-off of 0.22 (TS 25.101 6.8.1). */
#ifndef SPEC_UMTS_PULSE_H
#define SPEC_UMTS_PULSE_H

#define UMTS_ROLL_OFF		0.22
/* Both pulses are faded out, and are zero from this far on either side of their peak. */
#define UMTS_PULSE_REACH_CHIPS	16

/* The root raised cosine. Its area and its energy are both one chip. */
double umts_rrc(double t_chips);
/* The raised cosine, which is a chip after the matched filter: 1 at 0, and 0 at other chips. */
double umts_raised_cosine(double t_chips);

#endif
