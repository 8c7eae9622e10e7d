// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "cell/lte/prach_codes.h"
#include "cell/lte/schedule.h"
#include "spec/lte/bits.h"
#include "spec/lte/vrb.h"

/* Of the block and its CRC, in one resource block: a code rate near 1/8. */
#define BITS_A_BLOCK	28
#define DECOY_ADVANCE	168

static struct enodeb_plan *plan_of(struct enodeb_schedule *schedule, int64_t number)
{
	if (number < schedule->next || number >= schedule->next + ENODEB_AHEAD_SUBFRAMES)
		return NULL;
	return &schedule->plans[lte_wrap(number, ENODEB_AHEAD_SUBFRAMES)];
}

struct enodeb_plan enodeb_schedule_take(struct enodeb_schedule *schedule)
{
	struct enodeb_plan *slot = plan_of(schedule, schedule->next), plan = *slot;

	slot->count = 0;
	schedule->next++;
	return plan;
}

bool enodeb_schedule_send(struct enodeb_schedule *schedule, int64_t number,
			  const struct enodeb_message *message)
{
	struct enodeb_plan *plan = plan_of(schedule, number);

	if (!plan || plan->count == ENODEB_MAX_MESSAGES ||
	    message->first_cce + message->cces > schedule->cces)
		return false;
	plan->messages[plan->count++] = *message;
	return true;
}

/* The smallest that holds @bytes. */
static bool choose_size(struct lte_dci *dci, size_t bytes)
{
	for (int i = 0; i < 64; i++) {
		dci->size_index = i / 2;
		dci->third_column = i % 2 && dci->format == LTE_DCI_1A;
		if (lte_dci_block_bits(dci) >= 8 * bytes)
			return true;
	}
	return false;
}

/* Takes the CCEs and the blocks that follow those of @before, which may be NULL. */
static bool make_message(const struct enodeb_schedule *schedule,
			 const struct enodeb_message *before, const struct lte_rar *rar,
			 struct enodeb_message *message)
{
	const struct enodeb_settings *settings = schedule->settings;
	int prb = settings->carrier.prb;
	int step = settings->dci_format == LTE_DCI_1C ? lte_dci_1c_step(prb) : 1, room;
	struct lte_dci *dci = &message->dci;

	message->first_cce = before ? before->first_cce + before->cces : 0;
	message->cces = !before && schedule->cces >= 12 ? 8 : 4;
	dci->format = settings->dci_format;
	dci->distributed = settings->distributed || dci->format == LTE_DCI_1C;
	if (!choose_size(dci, lte_rar_pack(rar, message->block)))
		return false;
	dci->start = before ? before->dci.start + before->dci.length : 0;
	room = ((dci->distributed ? lte_vrb_count(prb, false) : prb) - dci->start) / step;
	dci->length = step * (int)fmin(room, ceil((lte_dci_block_bits(dci) + LTE_CRC24_BITS) /
						  (double)(BITS_A_BLOCK * step)));
	/* Half of sub-frame 0 is taken on the narrowest carrier. */
	if (prb == LTE_MIN_PRB)
		dci->length = step * room;
	return dci->length > 0;
}

/* Takes the last message of @plan back, and puts its entries before those of @rar. */
static void merge_last(struct enodeb_plan *plan, struct lte_rar *rar)
{
	const struct enodeb_message *last = &plan->messages[plan->count - 1];
	struct lte_rar both;

	if (!lte_rar_unpack(last->block, lte_dci_block_bits(&last->dci) / 8, &both) ||
	    both.count + rar->count > LTE_RAR_MAX_ENTRIES)
		return;
	for (int i = 0; i < rar->count; i++)
		both.entries[both.count++] = rar->entries[i];
	*rar = both;
	plan->count--;
}

bool enodeb_schedule_respond(struct enodeb_schedule *schedule, int64_t number, int ra_rnti,
			     const struct lte_rar *rar)
{
	struct enodeb_plan *plan = plan_of(schedule, number);
	struct enodeb_message message = { .rnti = ra_rnti };
	struct lte_rar whole = *rar;

	if (!plan)
		return false;
	if (plan->count && plan->messages[plan->count - 1].rnti == ra_rnti)
		merge_last(plan, &whole);
	return make_message(schedule, plan->count ? &plan->messages[plan->count - 1] : NULL, &whole,
			    &message) && enodeb_schedule_send(schedule, number, &message);
}

static struct lte_rar_entry entry_for(const struct enodeb_settings *settings,
				      const struct enodeb_preamble *preamble)
{
	double steps = preamble->delay_us / 1e6 * LTE_TS_HZ / LTE_ADVANCE_STEP_TS;

	return (struct lte_rar_entry){
		.preamble = preamble->index,
		.timing_advance = settings->timing_advance != ENODEB_AUTO ?
				  settings->timing_advance :
				  (int)lround(fmax(0, fmin(steps, LTE_MAX_TIMING_ADVANCE))),
		.grant = settings->grant,
		.temporary_c_rnti = preamble->answer == ENODEB_NACK ? 0 : settings->c_rnti,
	};
}

/* Every field differs from the true entry's. */
static struct lte_rar_entry decoy_for(const struct lte_rar_entry *entry)
{
	return (struct lte_rar_entry){
		.preamble = (entry->preamble + 1) % LTE_PREAMBLES,
		.timing_advance = (entry->timing_advance + DECOY_ADVANCE) % LTE_MAX_TIMING_ADVANCE,
		.grant = entry->grant ^ 0x400,
		.temporary_c_rnti = entry->temporary_c_rnti % 0xffff + 1,
	};
}

void enodeb_schedule_answer(struct enodeb_schedule *schedule, struct enodeb_preamble *preamble)
{
	const struct enodeb_settings *settings = schedule->settings;
	int64_t number = preamble->number + settings->response_delay +
			 prach_formats[prach_format(settings->config_index)].subframes - 1;
	struct lte_rar rar = { .backoff_index = settings->backoff_index };
	int ra_rnti = 1 + preamble->subframe;
	enum enodeb_decoy decoy = settings->decoy;
	struct lte_rar_entry entry;

	preamble->answer = schedule->heard < settings->ignore_first ? ENODEB_SILENT :
								      settings->answer;
	schedule->heard += schedule->heard < settings->ignore_first;
	entry = entry_for(settings, preamble);
	preamble->timing_advance = entry.timing_advance;
	if (preamble->answer != ENODEB_SILENT) {
		if (decoy != ENODEB_NO_DECOY && decoy != ENODEB_DECOY_LAST)
			rar.entries[rar.count++] = decoy_for(&entry);
		if (decoy == ENODEB_DECOY_EARLIER) {
			enodeb_schedule_respond(schedule, number++, ra_rnti, &rar);
			rar.count = 0;
		}
		if (decoy == ENODEB_DECOY_ONLY)
			preamble->answer = ENODEB_SILENT;
		else
			rar.entries[rar.count++] = entry;
		if (decoy == ENODEB_DECOY_LAST)
			rar.entries[rar.count++] = decoy_for(&entry);
	}
	if ((rar.count || rar.backoff_index != LTE_NO_BACKOFF) &&
	    !enodeb_schedule_respond(schedule, number, ra_rnti, &rar))
		preamble->answer = ENODEB_SILENT;
}
