// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A message chip is (beta_d d + j beta_c c) S, which is (beta_d + j beta_c c d) d S.
 * So its index is the chip d S, with a third bit for the sign of c d, and
 * spreading comes down to XOR.
 */
#include "wcdma/spreader.h"

#define EVERY_CHIP	0x0101010101010101ULL
#define SYMBOL_WORDS	(RACH_SYMBOL_CHIPS / RACH_WORD_CHIPS)
#define PREAMBLE_WORDS	(RACH_PREAMBLE_CHIPS / RACH_WORD_CHIPS)
#define FRAME_WORDS	(RACH_FRAME_CHIPS / RACH_WORD_CHIPS)

void rach_uplink_code_make(struct rach_uplink_code *code, u32 number)
{
	if (code->made && code->number == number)
		return;
	rach_uplink_chips(number, (u8 *)code->words, sizeof(code->words));
	rach_preamble_chips((u8 *)code->words, RACH_PREAMBLE_CHIPS);
	code->number = number;
	code->made = true;
}

static void add_walsh(u64 flips[SYMBOL_WORDS], u8 mask, u8 flip)
{
	u8 chips[RACH_WORD_CHIPS];
	u64 first_word, all = flip * EVERY_CHIP;

	for (u32 n = 0; n < RACH_WORD_CHIPS; n++)
		chips[n] = rach_parity(n & mask) * flip;
	memcpy(&first_word, chips, sizeof(first_word));
	for (u32 n = 0; n < SYMBOL_WORDS; n++)
		flips[n] ^= first_word ^ (rach_parity(n * RACH_WORD_CHIPS & mask) ? all : 0);
}

void rach_spreader_init(struct rach_spreader *spreader, const struct rach_uplink_code *code,
			const struct rach_message *message, u32 signature)
{
	u32 factor, data_code, control_code;

	*spreader = (struct rach_spreader){
		.code = code,
		.message = message,
		.chips = RACH_PREAMBLE_CHIPS,
	};
	if (!message) {
		add_walsh(spreader->flips, signature, RACH_CHIP_NEGATE);
		return;
	}
	/* 4.3.1.3: the top and the bottom code of the signature's branch of the tree. */
	factor = message->spreading_factor;
	spreader->chips = message->frames * RACH_FRAME_CHIPS;
	data_code = factor * signature / RACH_SIGNATURES;
	control_code = RACH_MAX_SF * (signature + 1) / RACH_SIGNATURES - 1;
	add_walsh(spreader->flips, rach_ovsf_mask(factor, data_code), RACH_DATA_FLIP);
	add_walsh(spreader->flips, rach_ovsf_mask(RACH_MAX_SF, control_code), RACH_CONTROL_FLIP);
}

static void spread_message(const struct rach_spreader *spreader, u32 first, u32 end, u64 *words)
{
	const struct rach_message *message = spreader->message;
	u32 bit_shift = __ffs64(message->spreading_factor / RACH_WORD_CHIPS);

	for (u32 n = first; n < end;) {
		const u64 *code = spreader->code->words + PREAMBLE_WORDS + n % FRAME_WORDS;
		u32 bit = n >> bit_shift, bit_end = min((bit + 1) << bit_shift, end);
		u64 flip = (message->data[bit] * RACH_DATA_FLIP ^
			    message->control[n / SYMBOL_WORDS] * RACH_CONTROL_FLIP) * EVERY_CHIP;

		for (; n < bit_end; n++)
			*words++ = *code++ ^ spreader->flips[n % SYMBOL_WORDS] ^ flip;
	}
}

void rach_spread(const struct rach_spreader *spreader, u32 first, u32 end, u64 *words)
{
	if (spreader->message) {
		spread_message(spreader, first, end, words);
		return;
	}
	for (u32 n = first; n < end; n++)
		*words++ = spreader->code->words[n] ^ spreader->flips[n % SYMBOL_WORDS];
}

void rach_points_make(struct rach_iq points[RACH_POINTS], s32 data, s32 gain_control)
{
	for (u32 index = 0; index < RACH_POINTS; index++) {
		s32 control = index & RACH_CONTROL_FLIP ? -gain_control : gain_control;
		s32 i = index & RACH_CHIP_MINUS_I ? -1 : 1, q = index & RACH_CHIP_MINUS_Q ? -1 : 1;

		points[index] = (struct rach_iq){ data * i - control * q, data * q + control * i };
	}
}

void rach_points_scale(struct rach_iq points[RACH_POINTS], u32 level_q16)
{
	u64 energy = points->i * points->i + points->q * points->q;
	s32 scale_q8 = div_u64((u64)level_q16 << 4, int_sqrt64(energy << 32) >> 4);

	for (u32 n = 0; n < RACH_POINTS; n++)
		points[n] = (struct rach_iq){ points[n].i * scale_q8 / 256,
					      points[n].q * scale_q8 / 256 };
}

void rach_spreader_points(const struct rach_spreader *spreader, struct rach_iq points[RACH_POINTS])
{
	const struct rach_message *message = spreader->message;

	rach_points_make(points, message ? message->gain_data : 1,
			 message ? message->gain_control : 0);
}
