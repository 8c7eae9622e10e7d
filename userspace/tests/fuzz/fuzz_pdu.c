// SPDX-License-Identifier: GPL-2.0-or-later
/* LTE's random access response. The engine's parser and the simulated cell's must agree. */
#include "lte/pdu.h"
#include "spec/lte/rar.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct rach_pdu pdu;
	struct lte_rar rar;
	bool valid = rach_pdu_parse(&pdu, data, size);

	if (size > LTE_MAX_BLOCK_BYTES)
		return 0;
	require(valid == lte_rar_unpack(data, size, &rar));
	if (!valid)
		return 0;
	require(pdu.answers == rar.count && pdu.backoff_ms == lte_backoff_ms(rar.backoff_index));
	for (u32 n = 0; n < pdu.answers; n++) {
		struct rach_pdu_answer answer = rach_pdu_answer(&pdu, n);
		const struct lte_rar_entry *entry = &rar.entries[n];

		require(answer.index == entry->preamble && answer.grant == entry->grant);
		require(answer.timing_advance == entry->timing_advance);
		require(answer.rnti == entry->temporary_c_rnti);
	}
	return 0;
}
