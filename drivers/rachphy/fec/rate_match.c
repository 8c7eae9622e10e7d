// SPDX-License-Identifier: GPL-2.0-or-later
#include "fec/rate_match.h"

/* 4.2.7.1.2.1, with F = 2: S[0] is 0, and S[1] is |q'| div 2. */
s32 rach_rate_match_start(s32 count, s32 matched_count, u32 frame)
{
	s32 r = matched_count % count, q;

	if (!frame)
		return 1;
	/* Division rounds towards zero, which is upwards for the negative case. */
	q = r && 2 * r <= count ? (count + r - 1) / r : count / (r - count);
	if (q % 2 == 0)
		q++;
	return (2 * (abs(q) / 2) * abs(matched_count - count) + 1) % (2 * count);
}

/* 4.2.7.5 */
void rach_rate_match(const u8 *bits, s32 count, u32 frame, u8 *matched, s32 matched_count)
{
	s32 e = rach_rate_match_start(count, matched_count, frame);
	s32 e_plus = 2 * count, e_minus = 2 * abs(matched_count - count);

	for (s32 n = 0; n < count; n++) {
		e -= e_minus;
		if (matched_count < count && e <= 0) {
			e += e_plus;
			continue;
		}
		*matched++ = bits[n];
		for (; e <= 0; e += e_plus)
			*matched++ = bits[n];
	}
}
