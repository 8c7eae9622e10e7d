// SPDX-License-Identifier: GPL-2.0-or-later
#include "wcdma/codes.h"

#define DOWNLINK_BITS		18
#define DOWNLINK_X_FEEDBACK	0x00081		/* 0, 7 */
#define DOWNLINK_Y_FEEDBACK	0x004a1		/* 0, 5, 7, 10 */
/* These sums equal the sequences 131072 chips on. */
#define DOWNLINK_X_AHEAD	0x08050		/* 4, 6, 15 */
#define DOWNLINK_Y_AHEAD	0x0ff60		/* 5, 6, 8..15 */

#define UPLINK_BITS		25
#define EVEN_CHIPS		0x5555

static u32 odd_parity(u32 word)
{
	word ^= word >> 16;
	return rach_parity(word ^ word >> 8);
}

static u32 advance(u32 state, u32 feedback, u32 bits)
{
	return state >> 1 | odd_parity(state & feedback) << (bits - 1);
}

static u8 chip_of(u32 minus_i, u32 minus_q)
{
	return minus_i * RACH_CHIP_MINUS_I | minus_q * RACH_CHIP_MINUS_Q;
}

struct rach_gold rach_downlink_code(u32 number)
{
	struct rach_gold code = { .x = 1, .y = BIT(DOWNLINK_BITS) - 1 };

	while (number--)
		code.x = advance(code.x, DOWNLINK_X_FEEDBACK, DOWNLINK_BITS);
	return code;
}

void rach_downlink_chips(struct rach_gold *code, u8 *chips, u32 count)
{
	u32 x = code->x, y = code->y;

	for (u32 n = 0; n < count; n++) {
		chips[n] = chip_of((x ^ y) & 1,
				   odd_parity((x & DOWNLINK_X_AHEAD) ^ (y & DOWNLINK_Y_AHEAD)));
		x = advance(x, DOWNLINK_X_FEEDBACK, DOWNLINK_BITS);
		y = advance(y, DOWNLINK_Y_FEEDBACK, DOWNLINK_BITS);
	}
	*code = (struct rach_gold){ x, y };
}

struct rach_gold rach_uplink_code(u32 number)
{
	return (struct rach_gold){ .x = number | BIT(UPLINK_BITS - 1), .y = BIT(UPLINK_BITS) - 1 };
}

/* The feedback takes only a register's lowest bits, so it can make a stride of new ones at once. */
struct rach_stride rach_uplink_stride(struct rach_gold *code)
{
	u64 x = code->x, y = code->y;
	u16 c1 = x ^ y, c2;

	x |= (u64)(u16)(x ^ x >> 3) << UPLINK_BITS;
	y |= (u64)(u16)(y ^ y >> 1 ^ y >> 2 ^ y >> 3) << UPLINK_BITS;
	*code = (struct rach_gold){ x >> RACH_CODE_STRIDE, y >> RACH_CODE_STRIDE };
	/* This sum equals the sequence 16777232 chips on. Each even chip of it serves twice. */
	c2 = (x >> 4 ^ x >> 7 ^ x >> 18 ^ y >> 4 ^ y >> 6 ^ y >> 17) & EVEN_CHIPS;
	return (struct rach_stride){ c1, c1 ^ c2 ^ (c2 ^ EVEN_CHIPS) << 1 };
}

void rach_uplink_chips(u32 number, u8 *chips, u32 count)
{
	struct rach_gold code = rach_uplink_code(number);
	struct rach_stride stride = { };

	for (u32 n = 0; n < count; n++) {
		u32 place = n % RACH_CODE_STRIDE;

		if (!place)
			stride = rach_uplink_stride(&code);
		chips[n] = chip_of(stride.minus_i >> place & 1, stride.minus_q >> place & 1);
	}
}

void rach_preamble_chips(u8 *chips, u32 count)
{
	/* exp(j (pi/4 + n pi/2)) */
	static const u8 turns[] = { 0, RACH_CHIP_MINUS_I, RACH_CHIP_NEGATE, RACH_CHIP_MINUS_Q };

	for (u32 n = 0; n < count; n++)
		chips[n] = turns[n % 4] ^ (chips[n] & RACH_CHIP_MINUS_I ? RACH_CHIP_NEGATE : 0);
}
