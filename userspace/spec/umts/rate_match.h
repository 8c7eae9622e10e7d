/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Rate matching of convolutionally coded bits (TS 25.212 4.2.7), as the uplink and TDD do it. */
#ifndef SPEC_UMTS_RATE_MATCH_H
#define SPEC_UMTS_RATE_MATCH_H

/*
 * Fills @source so that bit k of the @sent_bits of @frame, 0 or 1 of its TTI,
 * is bit @source[k] of that frame's @coded_bits.
 */
void umts_rate_match(int coded_bits, int sent_bits, int frame, unsigned int *source);

#endif
