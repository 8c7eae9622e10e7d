/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The MAC PDU of random access responses (TS 36.321 6.1.5, 6.2.2, 6.2.3). */
#ifndef SPEC_LTE_RAR_H
#define SPEC_LTE_RAR_H

#include <stddef.h>

#include "spec/lte/dci.h"

#define LTE_PREAMBLES		64
#define LTE_MAX_TIMING_ADVANCE	1282
/* One step of the timing advance. */
#define LTE_ADVANCE_STEP_TS	16
#define LTE_RAR_ENTRY_BYTES	7
#define LTE_RAR_MAX_ENTRIES	(LTE_MAX_BLOCK_BYTES / LTE_RAR_ENTRY_BYTES)
#define LTE_NO_BACKOFF		INT32_MIN

struct lte_rar_entry {
	int preamble;		/* RAPID */
	int timing_advance;
	uint32_t grant;		/* 20 bits */
	int temporary_c_rnti;
};

struct lte_rar {
	int backoff_index;	/* 0..15, or LTE_NO_BACKOFF */
	int count;
	struct lte_rar_entry entries[LTE_RAR_MAX_ENTRIES];
};

/* Returns the length, without padding. There must be an entry or a back-off index. */
size_t lte_rar_pack(const struct lte_rar *rar, uint8_t pdu[LTE_MAX_BLOCK_BYTES]);
/* Returns false if the PDU is malformed. */
bool lte_rar_unpack(const uint8_t *pdu, size_t bytes, struct lte_rar *rar);
int lte_backoff_ms(int backoff_index);

#endif
