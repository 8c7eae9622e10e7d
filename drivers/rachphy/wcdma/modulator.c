// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/dither.h"
#include "wcdma/modulator.h"

#define GROUP_CHIPS	sizeof(u32)
#define EVERY_CHIP	0x01010101U
/* The timing follows the tracker by at most 1/128 sample a slot, 1.5 ppm. */
#define SLEW_Q32	0x2000000
#define LATENCY_Q32	((s64)RACH_DELAY_LATENCY << 32)

/* A byte for each of four bits, the lowest first. */
static u32 bytes_of(u32 bits)
{
	static const u8 rows[16][GROUP_CHIPS] = {
		{ 0, 0, 0, 0 }, { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 1, 1, 0, 0 },
		{ 0, 0, 1, 0 }, { 1, 0, 1, 0 }, { 0, 1, 1, 0 }, { 1, 1, 1, 0 },
		{ 0, 0, 0, 1 }, { 1, 0, 0, 1 }, { 0, 1, 0, 1 }, { 1, 1, 0, 1 },
		{ 0, 0, 1, 1 }, { 1, 0, 1, 1 }, { 0, 1, 1, 1 }, { 1, 1, 1, 1 },
	};
	u32 bytes;

	__builtin_memcpy(&bytes, rows[bits % 16], sizeof(bytes));
	return bytes;
}

void rach_modulator_init(struct rach_modulator *modulator, const struct rach_dsp *dsp)
{
	modulator->dsp = dsp;
	rach_dither_init(modulator->dither, ARRAY_SIZE(modulator->dither));
	rach_carrier_tune(&modulator->carrier, 0);
}

/* With channel assignment the code is known only now, too late to make a table of it. */
void rach_modulator_begin(struct rach_modulator *modulator, u32 code, u32 slot_number,
			  struct rach_instant start)
{
	modulator->code_number = code;
	modulator->code = rach_uplink_code(code);
	modulator->frame_chip = slot_number * RACH_PCPCH_SLOT_CHIPS;
	for (u32 chip = 0; chip < modulator->frame_chip; chip += RACH_CODE_STRIDE)
		rach_uplink_stride(&modulator->code);
	modulator->begun = false;
	modulator->next = rach_instant_add(start, -LATENCY_Q32);
	modulator->phase = 0;
	modulator->own_shift = RACH_MAX_SHIFT;
	memset(modulator->chips, 0, RACH_WORD_CHIPS * sizeof(*modulator->chips));
}

/* The last slot's chips are still in the filter, so the shift must suit the louder of the two. */
static void set_level(struct rach_modulator *modulator)
{
	const struct rach_slot_plan *plan = &modulator->plan;
	u32 own_shift, level_q16 = rach_gain_split(plan->gain_mdb, &own_shift);
	u32 shift = min(own_shift, modulator->own_shift);

	for (struct rach_iq *chip = modulator->chips; chip < modulator->chips + RACH_WORD_CHIPS;
	     chip++)
		*chip = (struct rach_iq){ chip->i * (1 << shift) >> modulator->shift,
					  chip->q * (1 << shift) >> modulator->shift };
	modulator->shift = shift;
	modulator->own_shift = own_shift;
	rach_points_make(modulator->points, plan->data ? plan->gain_data : 0, plan->gain_control);
	rach_points_scale(modulator->points, level_q16 >> (own_shift - shift));
}

void rach_modulator_load(struct rach_modulator *modulator, const struct rach_slot_plan *plan)
{
	struct rach_instant wanted = rach_instant_add(plan->start, -LATENCY_Q32);
	s64 error_q32 = (wanted.sample - modulator->next.sample) * (1LL << 32) + wanted.fraction -
			modulator->next.fraction;

	modulator->plan = *plan;
	modulator->plan.drift += (s32)clamp_t(s64, error_q32, -SLEW_Q32, SLEW_Q32) /
				 RACH_PCPCH_SLOT_CHIPS;
	if (modulator->carrier.step != plan->carrier_step)
		rach_carrier_tune(&modulator->carrier, plan->carrier_step);
	if (modulator->frame_chip == RACH_FRAME_CHIPS) {
		modulator->frame_chip = 0;
		modulator->code = rach_uplink_code(modulator->code_number);
	}
	set_level(modulator);
}

/* The control part has the code of all ones, and the data's is + + - - over and over. */
static void spread(struct rach_modulator *modulator, u32 chips)
{
	const struct rach_slot_plan *plan = &modulator->plan;
	u32 chip = modulator->frame_chip % RACH_PCPCH_SLOT_CHIPS, end = chip + chips;
	u32 bit_shift = __ffs64(plan->factor), data_code = bytes_of(0xc) * RACH_DATA_FLIP;
	u32 *indices = modulator->indices;

	while (chip < end) {
		u32 symbol = chip / RACH_SYMBOL_CHIPS;
		u32 control = plan->control >> (RACH_SLOT_CONTROL_BITS - 1 - symbol);
		u32 flips = data_code ^ (control & 1) * RACH_CONTROL_FLIP * EVERY_CHIP;
		struct rach_stride code = rach_uplink_stride(&modulator->code);

		for (u32 n = 0; n < RACH_CODE_STRIDE; n += GROUP_CHIPS, chip += GROUP_CHIPS) {
			u32 data = plan->data ? plan->data[chip >> bit_shift] : 0;

			*indices++ = bytes_of(code.minus_i >> n) * RACH_CHIP_MINUS_I ^
				     bytes_of(code.minus_q >> n) * RACH_CHIP_MINUS_Q ^ flips ^
				     data * RACH_DATA_FLIP * EVERY_CHIP;
		}
	}
	modulator->frame_chip += chips;
}

/* The chips after the piece are not known. Only a slip reaches one, with a tap of about 0. */
static void upsample(struct rach_modulator *modulator, u32 first, u32 chips, s64 first_sample)
{
	modulator->dsp->upsample(modulator->chips + RACH_WORD_CHIPS + first, chips,
				 rach_delay_filter(modulator->next.fraction), modulator->dither,
				 modulator->shift,
				 modulator->samples + (modulator->next.sample - first_sample));
}

struct rach_piece rach_modulator_make(struct rach_modulator *modulator, u32 chips)
{
	const size_t word_bytes = RACH_WORD_CHIPS * sizeof(*modulator->chips);
	s64 run_q32 = rach_chips_to_samples(RACH_RUN_CHIPS, modulator->plan.drift);
	struct rach_piece piece = {
		.first = modulator->next.sample,
		.samples = modulator->samples,
		.starts = !modulator->begun,
	};

	spread(modulator, chips);
	memset(modulator->chips + RACH_WORD_CHIPS + chips, 0, word_bytes);
	rach_dsp_enter(modulator->dsp);
	modulator->dsp->modulate((u8 *)modulator->indices, chips, modulator->points,
				 &modulator->carrier, modulator->phase,
				 modulator->chips + RACH_WORD_CHIPS);
	for (u32 chip = 0; chip < chips; chip += RACH_RUN_CHIPS) {
		upsample(modulator, chip, RACH_RUN_CHIPS + RACH_RUN_SPARE_CHIPS, piece.first);
		modulator->next = rach_instant_add(modulator->next, run_q32);
	}
	rach_dsp_leave(modulator->dsp);

	memcpy(modulator->chips, modulator->chips + chips, word_bytes);
	modulator->phase += chips * modulator->carrier.step;
	modulator->begun = true;
	piece.count = modulator->next.sample - piece.first;
	return piece;
}

struct rach_piece rach_modulator_end(struct rach_modulator *modulator)
{
	memset(modulator->chips + RACH_WORD_CHIPS, 0, RACH_WORD_CHIPS * sizeof(*modulator->chips));
	rach_dsp_enter(modulator->dsp);
	upsample(modulator, 0, RACH_DELAY_HISTORY, modulator->next.sample);
	rach_dsp_leave(modulator->dsp);
	return (struct rach_piece){
		.first = modulator->next.sample,
		.samples = modulator->samples,
		.count = 2 * RACH_DELAY_HISTORY,
		.ends = true,
	};
}
