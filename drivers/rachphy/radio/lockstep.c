// SPDX-License-Identifier: GPL-2.0-or-later
#include "radio/lockstep.h"

#define RECORD_HEADER	sizeof(struct rachphy_virtual_record)

static struct rach_lockstep *lockstep_of(struct rach_radio *radio)
{
	return container_of(radio, struct rach_lockstep, radio);
}

/* Moves to the block's first sample, if that is not where the last block ended. */
static bool jump(struct rach_lockstep *lockstep)
{
	struct rachphy_virtual_block *block = &lockstep->block;
	struct rach_rx *rx = &lockstep->rx;
	bool reset = block->flags & RACHPHY_BLOCK_RESET || block->first < rx->end;

	if (lockstep->started && !reset && block->first == rx->end)
		return false;
	rx->epoch += lockstep->started && reset;
	rx->first = block->first;
	rx->end = block->first;
	block->flags = 0;
	lockstep->started = true;
	return true;
}

static void take(struct rach_lockstep *lockstep, u64 until)
{
	struct rach_rx *rx = &lockstep->rx;
	u32 count = min_t(u64, lockstep->block.count, until - rx->end);
	u32 place = rx->end & rx->mask, before_wrap = min(count, rx->mask + 1 - place);

	memcpy(lockstep->ring + place, lockstep->samples, before_wrap * sizeof(struct rach_iq));
	memcpy(lockstep->ring, lockstep->samples + before_wrap,
	       (count - before_wrap) * sizeof(struct rach_iq));
	lockstep->samples += count;
	lockstep->block.first += count;
	lockstep->block.count -= count;
	rx->end += count;
	if (rx->end - rx->first > RACH_RX_HISTORY)
		rx->first = rx->end - RACH_RX_HISTORY;
}

static bool receive(struct rach_radio *radio, u64 until, struct rach_rx *rx)
{
	struct rach_lockstep *lockstep = lockstep_of(radio);

	if (rach_lockstep_hungry(lockstep))
		return false;
	if (!jump(lockstep))
		take(lockstep, max(until, lockstep->rx.end + 1));
	*rx = lockstep->rx;
	return true;
}

static u64 horizon(struct rach_radio *radio)
{
	struct rach_lockstep *lockstep = lockstep_of(radio);

	return lockstep->rx.end + lockstep->lead_samples;
}

static void append(struct rach_lockstep *lockstep, const struct rachphy_virtual_record *record,
		   const struct rach_iq *samples)
{
	u8 *place = lockstep->records + lockstep->record_bytes;

	memset(place + record->bytes - sizeof(*samples), 0, sizeof(*samples));
	memcpy(place, record, RECORD_HEADER);
	memcpy(place + RECORD_HEADER, samples, record->count * sizeof(*samples));
	lockstep->record_bytes += record->bytes;
}

static int send_piece(struct rach_radio *radio, const struct rach_piece *piece)
{
	struct rach_lockstep *lockstep = lockstep_of(radio);
	struct rachphy_virtual_record record = {
		.first = piece->first,
		.count = piece->count,
		.flags = (piece->starts ? RACHPHY_RECORD_START : 0) |
			 (piece->ends ? RACHPHY_RECORD_END : 0),
		.reference_mdbm = piece->reference_mdbm,
		.bytes = RECORD_HEADER + (piece->count + piece->count % 2) * sizeof(struct rach_iq),
	};

	if (piece->first < horizon(radio))
		return -ETIME;
	/* There must always be room to silence it. */
	if (lockstep->record_bytes + record.bytes + RECORD_HEADER > sizeof(lockstep->records))
		return -ENOBUFS;
	append(lockstep, &record, piece->samples);
	lockstep->keyed_until = piece->first + piece->count;
	lockstep->keyed_epoch = lockstep->rx.epoch;
	return 0;
}

static void silence(struct rach_radio *radio)
{
	struct rach_lockstep *lockstep = lockstep_of(radio);
	struct rachphy_virtual_record record = {
		.first = lockstep->rx.end,
		.flags = RACHPHY_RECORD_SILENCE,
		.bytes = RECORD_HEADER,
	};

	if (lockstep->keyed_until > record.first ||
	    (lockstep->keyed_until && lockstep->keyed_epoch != lockstep->rx.epoch))
		append(lockstep, &record, lockstep->ring);
	lockstep->keyed_until = 0;
}

static const struct rach_radio_ops lockstep_ops = {
	.name = "virtual",
	.any_reference = true,
	.receive = receive,
	.horizon = horizon,
	.send = send_piece,
	.silence = silence,
};

void rach_lockstep_init(struct rach_lockstep *lockstep, u32 lead_samples)
{
	lockstep->radio.ops = &lockstep_ops;
	lockstep->lead_samples = lead_samples;
	lockstep->rx.ring = lockstep->ring;
	lockstep->rx.mask = RACH_RX_HISTORY - 1;
}

static bool are_12_bits(const struct rach_iq *samples, u32 count)
{
	u32 excess = 0;

	for (u32 n = 0; n < count; n++)
		excess |= (samples[n].i - RACH_ADC_MIN) | (samples[n].q - RACH_ADC_MIN);
	return excess <= RACH_ADC_MAX - RACH_ADC_MIN;
}

int rach_lockstep_feed(struct rach_lockstep *lockstep, const struct rachphy_virtual_block *block,
		       const struct rach_iq *samples)
{
	if (!block->count || block->count > RACHPHY_MAX_BLOCK_SAMPLES ||
	    block->flags & ~RACHPHY_BLOCK_RESET || block->first > RACH_LAST_SAMPLE)
		return -EINVAL;
	if (!are_12_bits(samples, block->count))
		return -ERANGE;
	if (lockstep->record_bytes > sizeof(lockstep->records) / 2)
		return -ENOBUFS;
	lockstep->block = *block;
	lockstep->samples = samples;
	return 0;
}

size_t rach_lockstep_readable(const struct rach_lockstep *lockstep, size_t room)
{
	size_t bytes = 0;

	while (bytes < lockstep->record_bytes) {
		const struct rachphy_virtual_record *record = (void *)(lockstep->records + bytes);

		if (bytes + record->bytes > room)
			break;
		bytes += record->bytes;
	}
	return bytes;
}

void rach_lockstep_consume(struct rach_lockstep *lockstep, size_t bytes)
{
	lockstep->record_bytes -= bytes;
	memmove(lockstep->records, lockstep->records + bytes, lockstep->record_bytes);
}
