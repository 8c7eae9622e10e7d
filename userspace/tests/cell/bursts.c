// SPDX-License-Identifier: GPL-2.0-or-later
/* The transmitter of TS 25.212 and TS 25.213, step by step as they give it. */
#include <math.h>
#include <stdlib.h>

#include "cell/wcdma/prach_codes.h"
#include "spec/umts/codes.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "spec/umts/interleaver.h"
#include "tests/cell/bursts.h"
#include "tests/support/testdata.h"
#include "util/memory.h"

#define MAX_BITS 8192

static struct cell_long_code long_code;

int signature_chip(int signature, int index)
{
	return __builtin_parity(signature & index % 16) ? -1 : 1;
}

float complex *load_chips(const char *folder, const char *file, size_t count)
{
	char *name = xasprintf("vectors/wcdma/%s/%s", folder, file);
	size_t bytes;
	int8_t *iq = testdata_load(name, &bytes);
	float complex *chips = xcalloc(count, sizeof(*chips));

	assert_int_equal(bytes, 2 * count);
	for (size_t i = 0; i < count; i++)
		chips[i] = CMPLXF(iq[2 * i], iq[2 * i + 1]);
	free(iq);
	free(name);
	return chips;
}

float complex *make_preamble(int code, int signature)
{
	float complex *chips = xcalloc(CELL_PREAMBLE_CHIPS, sizeof(*chips));

	cell_make_long_code(code, &long_code);
	for (int i = 0; i < CELL_PREAMBLE_CHIPS; i++)
		chips[i] = long_code.i[i] * signature_chip(signature, i) *
			   cexp(I * (M_PI_4 + i * M_PI_2));
	return chips;
}

size_t message_chips(const struct cell_format *format)
{
	return format->tti_ms / 10 * UMTS_FRAME_CHIPS;
}

/* Returns how many bits it has coded. */
static int encode(const struct cell_format *format, const uint8_t *data, uint8_t *coded)
{
	int each = format->block_bits + format->crc_bits, total = format->blocks * each;
	int code_blocks = (total + 503) / 504, size = (total + code_blocks - 1) / code_blocks;
	uint8_t bits[MAX_BITS] = { 0 }, *block = bits + code_blocks * size - total;

	for (int at = 0; block < bits + code_blocks * size; block += each) {
		for (int i = 0; i < format->block_bits; i++, at++)
			block[i] = data[at / 8] >> (7 - at % 8) & 1;
		umts_crc_attach(block, format->block_bits, format->crc_bits);
	}
	for (int i = 0; i < code_blocks; i++)
		umts_conv_encode(bits + i * size, size, coded + i * UMTS_CONV_CODED_BITS(size));
	return code_blocks * UMTS_CONV_CODED_BITS(size);
}

static int e_ini(int n, int delta, int frames, int frame)
{
	int r = (delta % n + n) % n, s[2] = { 0 };
	int q = ceil((double)n / (r && 2 * r <= n ? r : r - n));

	for (int x = 0; x < frames; x++) {
		int w = abs(x * (q % 2 ? q : q + 1));

		s[w % frames] = w / frames;
	}
	return (2 * s[frame] * abs(delta) + 1) % (2 * n);
}

static void make_frame(const uint8_t *coded, int n, int frames, int frame, int size, uint8_t *out)
{
	int delta = size - n, e = e_ini(n, delta, frames, frame), count = 0;
	unsigned int source[MAX_BITS];
	uint8_t matched[MAX_BITS] = { 0 };

	for (int i = 0; i < n; i++) {
		e -= 2 * abs(delta);
		if (delta < 0 && e <= 0) {
			e += 2 * n;
			continue;
		}
		matched[count++] = coded[i * frames + frame];
		for (; e <= 0; e += 2 * n)
			matched[count++] = coded[i * frames + frame];
	}
	assert_int_equal(count, size);
	umts_second_interleaver(size, source);
	for (int i = 0; i < size; i++)
		out[i] = matched[source[i]];
}

static int control_bit(int tfci, int symbol)
{
	int slot = symbol / 10, bit = symbol % 10;

	return bit < 8 ? cell_pilot_bit(slot, bit) : cell_tfci_bit(tfci, 2 * slot + bit - 8);
}

float complex *make_message(int code, int signature, const struct cell_format *format,
			    const uint8_t *data)
{
	const int sf = format->spreading_factor, frames = format->tti_ms / 10;
	float complex *chips = xcalloc(message_chips(format), sizeof(*chips));
	uint8_t coded[MAX_BITS] = { 0 }, bits[MAX_BITS] = { 0 };
	int8_t data_code[256], control_code[256];
	int n = encode(format, data, coded) / frames;

	cell_make_long_code(code, &long_code);
	umts_ovsf(sf, sf * signature / 16, data_code);
	umts_ovsf(256, 16 * signature + 15, control_code);
	for (int frame = 0; frame < frames; frame++) {
		make_frame(coded, n, frames, frame, UMTS_FRAME_CHIPS / sf, bits);
		for (int i = 0; i < UMTS_FRAME_CHIPS; i++) {
			int d = (1 - 2 * bits[i / sf]) * data_code[i % sf];
			int c = control_bit(format->tfci, i / 256) * control_code[i % 256];

			chips[frame * UMTS_FRAME_CHIPS + i] =
				CMPLXF(format->gain_data * d, format->gain_control * c) *
				CMPLXF(long_code.i[4096 + i], long_code.q[4096 + i]);
		}
	}
	return chips;
}
