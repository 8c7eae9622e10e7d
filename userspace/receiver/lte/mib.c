// SPDX-License-Identifier: GPL-2.0-or-later
#include "receiver/lte/mib.h"
#include "spec/lte/conv.h"

void lte_pbch_receive(const struct lte_channel *channel, struct lte_grid *grid, int ports,
		      struct lte_pbch_frame *frame)
{
	struct lte_re res[LTE_PBCH_MAX_RES];

	frame->re_count = lte_pbch_map(&channel->carrier, res);
	lte_channel_demap(channel, grid, ports, res, frame->re_count, frame->soft);
}

/* Of the block that begins with frame @first, which may be before the frames at hand. */
static void read_block(const struct lte_carrier *carrier, const struct lte_pbch_frame *frames,
		       int count, int first, struct lte_mib *best)
{
	float coded[3 * LTE_MIB_BITS] = { 0 };
	struct lte_mib mib = { .carrier = *carrier };
	uint8_t bits[LTE_MIB_BITS];

	for (int i = first < 0 ? 0 : first; i < first + LTE_PBCH_FRAMES && i < count; i++)
		lte_pbch_combine(carrier, i - first, frames[i].soft, frames[i].re_count, coded);
	if (!lte_conv_decode(coded, LTE_MIB_BITS, bits))
		return;
	mib.sfn = lte_mib_unpack(bits, &mib.carrier);
	if (mib.sfn < 0)
		return;
	mib.sfn = lte_wrap(mib.sfn - first, LTE_SFN_COUNT);
	mib.agreement = lte_conv_agreement(coded, LTE_MIB_BITS, bits);
	if (mib.agreement > best->agreement)
		*best = mib;
}

void lte_mib_read(const struct lte_carrier *carrier, const struct lte_pbch_frame *frames, int count,
		  struct lte_mib *best)
{
	for (int first = 1 - LTE_PBCH_FRAMES; first < count; first++)
		read_block(carrier, frames, count, first, best);
}
