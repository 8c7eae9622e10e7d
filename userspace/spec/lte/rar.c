// SPDX-License-Identifier: GPL-2.0-or-later
#include "spec/lte/rar.h"
#include "util/memory.h"

#define MORE_HEADERS	0x80
#define HAS_RAPID	0x40
#define BODY_BYTES	(LTE_RAR_ENTRY_BYTES - 1)

size_t lte_rar_pack(const struct lte_rar *rar, uint8_t pdu[LTE_MAX_BLOCK_BYTES])
{
	size_t bytes = 0;

	if (rar->backoff_index != LTE_NO_BACKOFF)
		pdu[bytes++] = (rar->count ? MORE_HEADERS : 0) | rar->backoff_index;
	for (int i = 0; i < rar->count; i++)
		pdu[bytes++] = (i + 1 < rar->count ? MORE_HEADERS : 0) | HAS_RAPID |
			       rar->entries[i].preamble;
	for (int i = 0; i < rar->count; i++) {
		const struct lte_rar_entry *entry = &rar->entries[i];
		uint64_t body = (uint64_t)entry->timing_advance << 36 |
				(uint64_t)entry->grant << 16 | entry->temporary_c_rnti;

		for (int byte = BODY_BYTES; byte--;)
			pdu[bytes++] = body >> 8 * byte;
	}
	return bytes;
}

/* Returns their length, or 0 if they are malformed. */
static size_t unpack_headers(const uint8_t *pdu, size_t bytes, struct lte_rar *rar)
{
	rar->backoff_index = LTE_NO_BACKOFF;
	rar->count = 0;
	for (size_t i = 0; i < bytes; i++) {
		if (!(pdu[i] & HAS_RAPID) && !i)
			rar->backoff_index = pdu[i] & 0x0f;
		else if (pdu[i] & HAS_RAPID && rar->count < LTE_RAR_MAX_ENTRIES)
			rar->entries[rar->count++].preamble = pdu[i] % LTE_PREAMBLES;
		else
			break;
		if (!(pdu[i] & MORE_HEADERS))
			return i + 1;
	}
	return 0;
}

bool lte_rar_unpack(const uint8_t *pdu, size_t bytes, struct lte_rar *rar)
{
	size_t next = unpack_headers(pdu, bytes, rar);

	if (!next || next + BODY_BYTES * rar->count > bytes)
		return false;
	for (int i = 0; i < rar->count; i++) {
		uint64_t body = 0;

		for (int byte = 0; byte < BODY_BYTES; byte++)
			body = body << 8 | pdu[next++];
		rar->entries[i].timing_advance = body >> 36 & 0x7ff;
		rar->entries[i].grant = body >> 16 & 0xfffff;
		rar->entries[i].temporary_c_rnti = body & 0xffff;
	}
	return true;
}

/* Table 7.2-1. The reserved indices count as the last. */
int lte_backoff_ms(int backoff_index)
{
	static const int times_ms[] = { 0, 10, 20, 30, 40, 60, 80, 120, 160, 240, 320, 480, 960 };
	const int last = ARRAY_SIZE(times_ms) - 1;

	if (backoff_index == LTE_NO_BACKOFF)
		return 0;
	return times_ms[backoff_index < last ? backoff_index : last];
}
