// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "engine/engine.h"
#include "rat/companion.h"
#include "sim/terminal_card.h"

/* More than it takes a core that has just been started to count. */
#define STARTING_SAMPLES	64

struct card {
	struct terminal terminal;
	struct machine *machine;
	void (*closed)(void);
	s32 reference_mdbm;

	/* The card's count less the air's. An anchor waits for the block that tells it. */
	uint64_t offset;
	bool anchor_waits, request_waits;
	struct call anchor, request;

	uint64_t accesses;	/* when there last was no event */
	struct rachphy_virtual_record record;
	struct rach_iq dac[RACHPHY_MAX_BLOCK_SAMPLES];
	const struct rach_iq *unread;
};

static struct card *to_card(struct terminal *terminal)
{
	return container_of(terminal, struct card, terminal);
}

static int make_call(struct card *card, struct call *call, struct error *err)
{
	card->accesses = 0;
	return machine_call(card->machine, call, err);
}

static int configure(struct terminal *terminal, const struct rach_config *config,
		     struct error *err)
{
	struct call call = { .word = CALL_CONFIGURE, .bytes = sizeof(*config), .config = *config };
	u32 rate = rach_config_sample_rate(config);
	struct card *card = to_card(terminal);

	call.config.rx_tx_delay_ns += (CARD_FILTER_SAMPLES * NSEC_PER_SEC + rate / 2) / rate;
	card->machine->board.sample_hz = rate;
	card->reference_mdbm = rach_config_tx_reference(config);
	return make_call(card, &call, err);
}

static int anchor(struct terminal *terminal, const struct rach_anchor *cell, struct error *err)
{
	struct card *card = to_card(terminal);

	card->anchor = (struct call){ .word = CALL_ANCHOR, .bytes = sizeof(*cell),
				      .anchor = *cell };
	card->anchor_waits = true;
	return 0;
}

static int request(struct terminal *terminal, const struct rach_request *wanted, struct error *err)
{
	struct card *card = to_card(terminal);

	card->request = (struct call){ .word = CALL_REQUEST, .request = *wanted,
				       .bytes = sizeof(*wanted) + wanted->data_bytes };
	memcpy(card->request.data, wanted->data, wanted->data_bytes);
	card->request_waits = card->anchor_waits;
	return card->request_waits ? 0 : make_call(card, &card->request, err);
}

/* The next sample has the count @first on the air. */
static int make_waiting_calls(struct card *card, uint64_t first, struct error *err)
{
	if (!card->anchor_waits)
		return 0;
	card->anchor_waits = false;
	if (machine_play(card->machine, NULL, NULL, STARTING_SAMPLES, err))
		return -1;
	card->offset = machine_count(card->machine) - first;
	card->anchor.anchor.sample += card->offset;
	if (make_call(card, &card->anchor, err))
		return -1;
	if (!card->request_waits)
		return 0;
	card->request_waits = false;
	return make_call(card, &card->request, err);
}

static int release(struct terminal *terminal, struct error *err)
{
	struct call call = { .word = CALL_RELEASE };
	struct card *card = to_card(terminal);

	return make_waiting_calls(card, 0, err) ?: make_call(card, &call, err);
}

static bool is_silent(const struct rach_iq *sample)
{
	return !sample->i && !sample->q;
}

static int write_block(struct terminal *terminal, const struct rachphy_virtual_block *block,
		       const int16_t *iq, struct error *err)
{
	struct card *card = to_card(terminal);
	const struct rach_iq *first = card->dac, *end = card->dac + block->count;

	if (make_waiting_calls(card, block->first, err) ||
	    machine_play(card->machine, (const struct rach_iq *)iq, card->dac, block->count, err))
		return -1;
	while (first < end && is_silent(first))
		first++;
	while (first < end && is_silent(end - 1))
		end--;
	card->record = (struct rachphy_virtual_record){
		.first = block->first + (first - card->dac) + CARD_FILTER_SAMPLES,
		.count = end - first,
		.reference_mdbm = card->reference_mdbm,
	};
	card->unread = first < end ? first : NULL;
	return 0;
}

static int next_record(struct terminal *terminal, struct rachphy_virtual_record *record,
		       const int16_t **iq, struct error *err)
{
	struct card *card = to_card(terminal);

	*record = card->record;
	*iq = (const int16_t *)card->unread;
	card->unread = NULL;
	return !!*iq;
}

static int next_event(struct terminal *terminal, struct rachphy_event *event, struct error *err)
{
	struct call call = { .word = CALL_EVENT, .bytes = sizeof(call.wait_ms) };
	struct card *card = to_card(terminal);
	int got;

	/* A driver that has not looked at the card has nothing new to tell. */
	if (machine_is_stalled(card->machine) || card->accesses == card->machine->accesses)
		return 0;
	got = make_call(card, &call, err);
	if (got <= 0) {
		card->accesses = card->machine->accesses;
		return got;
	}
	if (call.event.missed)
		return error_set(err, "the module dropped %u events", call.event.missed);
	*event = call.event;
	event->sample -= card->offset;
	if (event->type == RACHPHY_EVENT_TYPE_PREAMBLE || event->type == RACHPHY_EVENT_TYPE_MESSAGE)
		event->sample += CARD_FILTER_SAMPLES;
	return 1;
}

static int tell(struct card *card, struct call *call, struct error *err)
{
	return make_call(card, call, err) && !rat_refusal_is_routine(call->word) ? -1 : 0;
}

static int track(struct terminal *terminal, struct rachphy_track *heard, struct error *err)
{
	struct call call = { .word = CALL_TRACK, .bytes = sizeof(*heard), .track = *heard };

	call.track.sample += to_card(terminal)->offset;
	return tell(to_card(terminal), &call, err);
}

static int respond(struct terminal *terminal, struct rachphy_response *heard, struct error *err)
{
	struct call call = { .word = CALL_RESPOND, .bytes = sizeof(*heard), .response = *heard };

	return tell(to_card(terminal), &call, err);
}

static void close_card(struct terminal *terminal)
{
	struct call call = { .word = CALL_CLOSE };
	struct card *card = to_card(terminal);
	struct error ignored;

	make_call(card, &call, &ignored);
	if (card->closed)
		card->closed();
	free(card);
}

static const struct terminal_ops card_ops = {
	.configure = configure,
	.anchor = anchor,
	.release = release,
	.request = request,
	.write = write_block,
	.next_record = next_record,
	.next_event = next_event,
	.track = track,
	.respond = respond,
	.close = close_card,
};

struct terminal *terminal_open_card(struct machine *machine, void (*closed)(void),
				    struct error *err)
{
	struct call call = { .word = CALL_OPEN };
	struct card *card;

	if (machine_call(machine, &call, err))
		return NULL;
	card = xcalloc(1, sizeof(*card));
	card->terminal.ops = &card_ops;
	card->machine = machine;
	card->closed = closed;
	memcpy(card->terminal.simd, call.info.simd, sizeof(card->terminal.simd) - 1);
	return &card->terminal;
}
