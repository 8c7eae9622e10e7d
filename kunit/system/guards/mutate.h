/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Seeded changes to valid arguments and messages. Most are small, so that they get deep. */
#ifndef GUARDS_MUTATE_H
#define GUARDS_MUTATE_H

#include <stdbool.h>

#include "message.h"

void seed_draws(unsigned int seed);
uint32_t draw_below(uint32_t bound);

static inline bool one_in(uint32_t chances)
{
	return !draw_below(chances);
}

uint32_t mutated(uint32_t value);
/* Changes one word of 32 bits. */
void mutate_words(void *words, size_t bytes);
/* It remains one message, for the same family. Returns false if it is now malformed. */
bool mutate_message(struct message *message);

#endif
