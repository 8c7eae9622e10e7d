// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "mutate.h"

#define MOST_DEPTH	3

/* An attribute, and the nests that it is in. */
struct place {
	struct nlattr *attr;
	struct nlattr *nests[MOST_DEPTH];
	int depth;
};

void seed_draws(unsigned int seed)
{
	srand48(seed);
}

uint32_t draw_below(uint32_t bound)
{
	return (uint64_t)(uint32_t)mrand48() * bound >> 32;
}

uint32_t mutated(uint32_t value)
{
	static const uint32_t edges[] = { 0, 1, INT32_MAX, INT32_MIN, INT32_MIN + 1, UINT32_MAX };

	switch (draw_below(8)) {
	case 0:
		return edges[draw_below(ARRAY_SIZE(edges))];
	case 1:
		return mrand48();
	case 2:
		return (1U << draw_below(32)) - draw_below(2);
	case 3:
		return value ^ 1U << draw_below(32);
	case 4:
		return one_in(2) ? value * 2 : value / 2;
	case 5:
		return draw_below(17);
	default:
		return value + draw_below(5) - 2;
	}
}

void mutate_words(void *words, size_t bytes)
{
	uint32_t *word = (uint32_t *)words + draw_below(bytes / sizeof(*word));

	if (bytes >= sizeof(*word))
		*word = mutated(*word);
}

/* Each attribute has the same chance, however deep it lies. */
static struct place draw_place(const struct message *message)
{
	struct place here = { message_first(message) }, drawn = here;

	for (uint32_t seen = 1; here.attr < message_end(message); seen++) {
		/* The device comes first, and without it nothing gets far. */
		if (seen == 2 ? !one_in(8) : one_in(seen - 1))
			drawn = here;
		if (here.attr->nla_type & NLA_F_NESTED && here.depth < MOST_DEPTH)
			here.nests[here.depth++] = here.attr++;
		else
			here.attr = attr_after(here.attr);
		while (here.depth && here.attr >= attr_after(here.nests[here.depth - 1]))
			here.depth--;
	}
	return drawn;
}

/* Moves all from @from on by @shift bytes, and keeps the nests whole. */
static bool shift_rest(struct message *message, const struct place *place, struct nlattr *from,
		       int shift)
{
	if (message->header.nlmsg_len + shift > sizeof(*message))
		return false;
	memmove((uint8_t *)from + shift, from, (message_end(message) - from) * sizeof(*from));
	message->header.nlmsg_len += shift;
	for (int n = 0; n < place->depth; n++)
		place->nests[n]->nla_len += shift;
	return true;
}

static void repeat(struct message *message, const struct place *place)
{
	for (uint32_t copies = one_in(2) ? 1 : draw_below(64); copies; copies--)
		shift_rest(message, place, place->attr, NLA_ALIGN(place->attr->nla_len));
}

static void insert_number(struct message *message, const struct place *place)
{
	uint16_t most = place->depth == 1 ? RACHPHY_A_CONFIG_MAX : RACHPHY_A_TRACK_MAX;
	uint32_t value = mutated(one_in(2) ? 0 : 1000 * (draw_below(41) - 20));

	if (!shift_rest(message, place, place->attr, NLA_HDRLEN + sizeof(value)))
		return;
	*place->attr = (struct nlattr){ NLA_HDRLEN + sizeof(value), draw_below(most + 2) };
	memcpy(place->attr + 1, &value, sizeof(value));
}

static void resize(struct message *message, const struct place *place)
{
	int length = NLA_HDRLEN + draw_below(one_in(4) ? 5000 : 2 * place->attr->nla_len);

	if (shift_rest(message, place, attr_after(place->attr),
		       NLA_ALIGN(length) - NLA_ALIGN(place->attr->nla_len)))
		place->attr->nla_len = length;
}

static void damage(struct message *message, struct nlattr *attr)
{
	switch (draw_below(6)) {
	case 0:
		attr->nla_len = mutated(attr->nla_len);
		break;
	case 1:
		attr->nla_type = mutated(attr->nla_type);
		break;
	case 2:
		message->header.nlmsg_len =
			NLMSG_HDRLEN + draw_below(message->header.nlmsg_len - NLMSG_HDRLEN);
		break;
	case 3:
		message->header.nlmsg_flags |= mutated(0);
		break;
	case 4:
		message->generic.cmd = draw_below(RACHPHY_CMD_MAX + 3);
		break;
	default:
		mutate_words(&message->generic, message->header.nlmsg_len - NLMSG_HDRLEN);
	}
}

bool mutate_message(struct message *message)
{
	struct place place = draw_place(message);
	struct nlattr *attr = place.attr;
	bool is_nest = attr->nla_type & NLA_F_NESTED;
	uint32_t choice = draw_below(16);

	if (choice >= 14) {
		damage(message, attr);
		return false;
	}
	if (choice == 13) {
		resize(message, &place);
		return !is_nest;
	}
	if (choice == 12)
		shift_rest(message, &place, attr_after(attr), -NLA_ALIGN(attr->nla_len));
	else if (choice >= 10)
		insert_number(message, &place);
	else if (choice >= 8 || is_nest)
		repeat(message, &place);
	else
		mutate_words(attr + 1, attr->nla_len - NLA_HDRLEN);
	return message_first(message) < message_end(message);
}
