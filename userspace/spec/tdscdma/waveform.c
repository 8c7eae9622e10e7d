// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "spec/tdscdma/waveform.h"
#include "spec/umts/codes.h"
#include "tdscdma/tables.h"
#include "tdscdma/unconfirmed.h"

static const float complex powers_of_j[] = { 1, I, -1, -I };

void tdd_code_chips(const uint8_t *code, int count, float complex *chips)
{
	for (int n = 0; n < count; n++)
		chips[n] = powers_of_j[(n + 1) % 4] * (code[n / 8] >> (7 - n % 8) & 1 ? 1 : -1);
}

void tdd_spreading_code(int parameter, const struct rach_lcr_channel *channel,
			float complex chips[RACH_LCR_CODE_CHIPS])
{
	float complex multiplier = powers_of_j[rach_lcr_multiplier(channel->factor, channel->code)];
	int8_t signs[RACH_LCR_CODE_CHIPS];

	umts_ovsf(channel->factor, channel->code - 1, signs);
	tdd_code_chips(rach_lcr_scrambling[parameter], RACH_LCR_CODE_CHIPS, chips);
	for (int n = 0; n < RACH_LCR_CODE_CHIPS; n++)
		chips[n] *= multiplier * signs[n % channel->factor];
}

float complex tdd_dwpch_phase(enum tdd_pattern pattern, int64_t subframe)
{
	static const int degrees[][TDD_PERIOD_SUBFRAMES] = {
		[TDD_BCH_FOLLOWS] = { 135, 45, 225, 135 },
		[TDD_NO_BCH_FOLLOWS] = { 315, 225, 315, 45 },
	};

	return (1 + I) * (float)M_SQRT1_2 *
	       powers_of_j[degrees[pattern][subframe % TDD_PERIOD_SUBFRAMES] / 90];
}

/* TS 25.223 5.2.1.1 and 6.5 */
void tdd_add_data(int parameter, const struct rach_lcr_channel *channel, const uint8_t *bits,
		  float amplitude, float complex *burst)
{
	static const float complex symbols[] = { I, 1, -1, -I };
	float complex code[RACH_LCR_CODE_CHIPS];

	tdd_spreading_code(parameter, channel, code);
	for (int n = 0; n < 2 * RACH_LCR_FIELD_CHIPS; n++) {
		const uint8_t *pair = bits + 2 * (ptrdiff_t)(n / channel->factor);

		burst[n < RACH_LCR_FIELD_CHIPS ? n : n + RACH_LCR_MIDAMBLE_CHIPS] +=
			amplitude * symbols[2 * pair[0] + pair[1]] * code[n % RACH_LCR_CODE_CHIPS];
	}
}

void tdd_add_midamble(int parameter, const struct rach_lcr_channel *channel, float amplitude,
		      float complex *burst)
{
	int start = rach_lcr_midamble_start(channel);
	float complex basic[RACH_LCR_BASIC_CHIPS];

	tdd_code_chips(rach_lcr_midambles[parameter], RACH_LCR_BASIC_CHIPS, basic);
	for (int n = 0; n < RACH_LCR_MIDAMBLE_CHIPS; n++)
		burst[RACH_LCR_FIELD_CHIPS + n] += amplitude *
						   basic[(start + n) % RACH_LCR_BASIC_CHIPS];
}

void tdd_soft_bits(const float complex *symbols, int count, float *soft)
{
	for (int n = 0; n < count; n++) {
		*soft++ = cimagf(symbols[n]) + crealf(symbols[n]);
		*soft++ = cimagf(symbols[n]) - crealf(symbols[n]);
	}
}
