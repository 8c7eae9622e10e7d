// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "engine/engine.h"
#include "engine/render.h"
#include "lte/cell.h"
#include "tdscdma/burst.h"

struct rach_iq *render_preamble(u32 preamble_code, u32 signature, size_t *count)
{
	struct rach_uplink_code *code = xcalloc(1, sizeof(*code));
	struct rach_burst *burst = xcalloc(1, sizeof(*burst));
	struct rach_iq *samples;
	struct rach_piece piece;

	rach_uplink_code_make(code, preamble_code);
	rach_burst_init(burst, rach_dsp_select(NULL));
	rach_burst_begin(burst, &(struct rach_burst_plan){ .code = code, .signature = signature });
	piece = rach_burst_make(burst, RACH_PREAMBLE_CHIPS);

	*count = 2 * RACH_PREAMBLE_CHIPS;
	samples = xcalloc(*count, sizeof(*samples));
	memcpy(samples, piece.samples + RACH_DELAY_LATENCY, *count * sizeof(*samples));
	free(burst);
	free(code);
	return samples;
}

struct rach_iq *render_prach(const struct rach_config *config, u32 index, size_t *count)
{
	struct rach_sequence sequences[RACH_LTE_PREAMBLES];
	struct rach_prach *prach = xcalloc(1, sizeof(*prach));
	struct rach_iq *samples;

	rach_sequences_make(sequences, config);
	rach_prach_init(prach, rach_dsp_select(NULL));
	rach_prach_begin(prach, &(struct rach_prach_plan){
		.sequence = sequences[index],
		.format = rach_prach_format(config->config_index),
		.prb = rach_lte_prb(config),
		.frequency_offset = config->frequency_offset[0],
	});
	*count = prach->end;
	samples = xcalloc(*count, sizeof(*samples));
	while (prach->next < prach->end) {
		struct rach_piece piece = rach_prach_make(prach);

		memcpy(samples + piece.first, piece.samples, piece.count * sizeof(*samples));
	}
	free(prach);
	return samples;
}

struct rach_iq *render_sync_ul(const struct rach_sync_ul *table, u32 number, size_t *count)
{
	struct rach_lcr_burst *burst = xcalloc(1, sizeof(*burst));
	struct rach_iq *samples;
	struct rach_piece piece;

	rach_lcr_burst_init(burst, rach_dsp_select(NULL));
	rach_lcr_burst_sign(burst, table, number);
	piece = rach_lcr_burst_make(burst, &(struct rach_clock){ 0 },
				    (struct rach_instant){ 0 }, 0);
	*count = 2 * RACH_LCR_SYNC_UL_CHIPS;
	samples = xcalloc(*count, sizeof(*samples));
	memcpy(samples, piece.samples + RACH_DELAY_LATENCY, *count * sizeof(*samples));
	free(burst);
	return samples;
}
