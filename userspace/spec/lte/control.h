/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The layout of the control region (TS 36.211 6.2.4 and 6.7 to 6.9). */
#ifndef SPEC_LTE_CONTROL_H
#define SPEC_LTE_CONTROL_H

#include "spec/lte/carrier.h"

#define LTE_MAX_CFI		3
#define LTE_REG_RES		4
#define LTE_MAX_REGS		(8 * LTE_MAX_PRB)
#define LTE_PCFICH_RES		16
#define LTE_PCFICH_BITS		(2 * LTE_PCFICH_RES)
#define LTE_CCE_RES		36
#define LTE_CCE_BITS		(2 * LTE_CCE_RES)
/* The common search space lies in the first so many CCEs. */
#define LTE_COMMON_CCES		16

/* The PDCCH's elements for one CFI, in the order of its bits. */
struct lte_pdcch_map {
	int regs;
	int cces;		/* 0 if the CFI is too small for the PHICH */
	struct lte_re res[LTE_MAX_REGS * LTE_REG_RES];
};

static inline int lte_control_symbols(const struct lte_carrier *carrier, int cfi)
{
	return cfi + (carrier->prb <= 10);
}

static inline uint32_t lte_pdcch_c_init(const struct lte_carrier *carrier, int subframe)
{
	return 512 * subframe + carrier->id;
}

void lte_pcfich_map(const struct lte_carrier *carrier, struct lte_re res[LTE_PCFICH_RES]);
/* Scrambled. */
void lte_pcfich_encode(const struct lte_carrier *carrier, int subframe, int cfi,
		       uint8_t bits[LTE_PCFICH_BITS]);

/* The lowest subcarrier and the symbol of the @i-th of the three groups of a PHICH @unit. */
struct lte_re lte_phich_reg(const struct lte_carrier *carrier, int unit, int i);
void lte_pdcch_map(const struct lte_carrier *carrier, int cfi, struct lte_pdcch_map *map);

#endif
