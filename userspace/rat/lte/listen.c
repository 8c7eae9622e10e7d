// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "rat/lte/row.h"
#include "report/payload.h"
#include "report/report.h"

/* A listener needs none of the PRACH's settings, so they can't disagree with the cell. */
static void prepare(struct rach_config *phy)
{
	phy->prb = RACH_UNSET;
	phy->channels = 1;
	phy->frequency_offset[0] = 0;
}

/* The receiver passes on only those that are well formed. */
static struct lte_rar contents(const struct rachphy_response *response)
{
	struct lte_rar rar;

	lte_rar_unpack(response->pdu, response->bytes, &rar);
	return rar;
}

static json_t *answer_json(const struct rat_answer *answer)
{
	const struct rachphy_response *response = answer->response;
	char *hex = payload_hex(response->pdu, response->bytes);
	const struct lte_rar rar = contents(response);
	const struct lte_rar_entry *entry;
	json_t *entries = json_array(), *json;

	for (entry = rar.entries; entry < rar.entries + rar.count; entry++)
		json_array_append_new(entries, json_pack("{s:i, s:i, s:i, s:i}",
							 "signature", entry->preamble,
							 "timing_advance", entry->timing_advance,
							 "grant", entry->grant,
							 "rnti", entry->temporary_c_rnti));
	json = json_pack("{s:i, s:i, s:i, s:s, s:i, s:o, s:o?, s:o}",
			 "sfn", response->sfn, "subframe", response->subframe,
			 "ra_rnti", response->ra_rnti, "pdu", hex, "code", answer->code,
			 "time_s", json_rounded(answer->time_s, 7),
			 "backoff_ms", rar.backoff_index == LTE_NO_BACKOFF ? NULL :
				       json_integer(lte_backoff_ms(rar.backoff_index)),
			 "responses", entries);
	free(hex);
	return json;
}

static void print_answer(const struct rat_answer *answer)
{
	const struct rachphy_response *response = answer->response;
	char *hex = payload_hex(response->pdu, response->bytes);
	const struct lte_rar rar = contents(response);
	const struct lte_rar_entry *entry;

	printf("%9.4f  %4u  %4u  %9u  %7u  %s\n", answer->time_s, answer->code, response->sfn,
	       response->subframe, response->ra_rnti, hex);
	if (rar.backoff_index != LTE_NO_BACKOFF)
		printf("%43sback off for up to %d ms\n", "", lte_backoff_ms(rar.backoff_index));
	for (entry = rar.entries; entry < rar.entries + rar.count; entry++)
		printf("%43spreamble %d: timing advance %d, grant 0x%05x, C-RNTI 0x%04x\n", "",
		       entry->preamble, entry->timing_advance, entry->grant,
		       entry->temporary_c_rnti);
	free(hex);
}

const struct rat_listen eutra_listen = {
	.prepare = prepare,
	.heading = "   time s  cell   SFN  sub-frame  RA-RNTI  PDU",
	.print = print_answer,
	.json = answer_json,
};
