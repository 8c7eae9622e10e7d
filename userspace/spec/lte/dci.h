/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The downlink assignments that an RA-RNTI can carry (TS 36.212 5.3.3.1, 36.213 7.1.6.3). */
#ifndef SPEC_LTE_DCI_H
#define SPEC_LTE_DCI_H

#include "spec/lte/carrier.h"

/* In FDD: one more than the sub-frame in which the preamble began. */
#define LTE_MAX_RA_RNTI		10
#define LTE_MAX_BLOCK_BYTES	(2216 / 8)

enum lte_dci_format {
	LTE_DCI_1A,
	LTE_DCI_1C,
	LTE_DCI_FORMATS
};

struct lte_dci {
	enum lte_dci_format format;
	bool distributed;	/* always, in 1C */
	bool second_gap;
	int start, length;	/* in virtual resource blocks */
	int size_index;		/* I_TBS */
	bool third_column;	/* 1A: the size is that for three resource blocks, not two */
	int redundancy_version;	/* 0 in 1C */
};

/* Without the CRC. The uplink is taken to be no wider than the downlink. */
int lte_dci_bits(int prb, enum lte_dci_format format);
/* An allocation of format 1C starts and ends on a multiple of this. */
int lte_dci_1c_step(int prb);
/* Of the transport block; 0 if the index names none. */
int lte_dci_block_bits(const struct lte_dci *dci);

void lte_dci_pack(int prb, const struct lte_dci *dci, uint8_t *bits);
/* Returns false for what no cell would send. */
bool lte_dci_unpack(int prb, enum lte_dci_format format, const uint8_t *bits, struct lte_dci *dci);

#endif
