/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The synchronisation signals and the cell's reference signals (TS 36.211 6.11 and 6.10.1). */
#ifndef SPEC_LTE_SIGNALS_H
#define SPEC_LTE_SIGNALS_H

#include <complex.h>

#include "spec/lte/carrier.h"

/* A cell identity is LTE_SECTORS times its group, plus its sector. */
#define LTE_SECTORS		3
#define LTE_GROUPS		168
/* Each lies on so many subcarriers, in the middle of the carrier. */
#define LTE_SYNC_LENGTH		62
#define LTE_CRS_SPACING		6
#define LTE_MAX_CRS		(LTE_MAX_SUBCARRIERS / LTE_CRS_SPACING)

void lte_pss(int sector, float complex pss[LTE_SYNC_LENGTH]);
/* +1 and -1. The @second_half of a frame begins with sub-frame 5. */
void lte_sss(int id, bool second_half, int8_t sss[LTE_SYNC_LENGTH]);

/* The lowest subcarrier with @port's reference signal in symbol @l, or -1 if there is none. */
int lte_crs_offset(const struct lte_carrier *carrier, int port, int l);
/* The values of symbol @l, two for each resource block. They are the same on every port. */
void lte_crs(const struct lte_carrier *carrier, int subframe, int l, float complex *values);
/* Bit n is set if, in symbol @l, subcarriers 6 m + n belong to one of the first @ports. */
unsigned int lte_crs_mask(const struct lte_carrier *carrier, int ports, int l);

#endif
