// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <sys/param.h>

#include "spec/umts/rate_match.h"

/* e_ini of 4.2.7.1.2.1, for a TTI of one or two frames. */
static int initial_error(int coded_bits, int added_bits, int frame)
{
	int rest = (added_bits % coded_bits + coded_bits) % coded_bits;
	int q;

	if (frame == 0)
		return 1;
	if (rest && 2 * rest <= coded_bits)
		q = howmany(coded_bits, rest);
	else
		q = -(coded_bits / (coded_bits - rest));
	if (q % 2 == 0)
		q++;
	return (2 * (abs(q) / 2) * abs(added_bits) + 1) % (2 * coded_bits);
}

/* 4.2.7.5 */
void umts_rate_match(int coded_bits, int sent_bits, int frame, unsigned int *source)
{
	int added_bits = sent_bits - coded_bits;
	int error = initial_error(coded_bits, added_bits, frame);

	for (int i = 0; i < coded_bits; i++) {
		int copies = 1;

		for (error -= 2 * abs(added_bits); error <= 0; error += 2 * coded_bits)
			copies += added_bits > 0 ? 1 : -1;
		for (; copies > 0; copies--)
			*source++ = i;
	}
}
