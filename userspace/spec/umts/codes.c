// SPDX-License-Identifier: GPL-2.0-or-later
#include <pthread.h>

#include "spec/umts/codes.h"

#define DEGREE		18
#define PERIOD		((1 << DEGREE) - 1)
#define Q_OFFSET	131072

/* The two m-sequences as chips, run on for a frame so that no code has to wrap. */
static int8_t x[PERIOD + UMTS_FRAME_CHIPS];
static int8_t y[Q_OFFSET + UMTS_FRAME_CHIPS];

static void make_sequences(void)
{
	for (int i = 0; i < DEGREE; i++) {
		x[i] = i ? 1 : -1;
		y[i] = -1;
	}
	for (unsigned int i = 0; i + DEGREE < sizeof(x); i++)
		x[i + DEGREE] = x[i + 7] * x[i];
	for (unsigned int i = 0; i + DEGREE < sizeof(y); i++)
		y[i + DEGREE] = y[i + 10] * y[i + 7] * y[i + 5] * y[i];
}

void umts_downlink_scrambling(unsigned int number, struct umts_scrambling *code)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	const int8_t *x_i = x + number % PERIOD;
	const int8_t *x_q = x + (number + Q_OFFSET) % PERIOD;

	pthread_once(&once, make_sequences);
	for (int i = 0; i < UMTS_FRAME_CHIPS; i++) {
		code->i[i] = x_i[i] * y[i];
		code->q[i] = x_q[i] * y[Q_OFFSET + i];
	}
}

/* Down the code tree: each bit of the index, the top one first, doubles the code. */
void umts_ovsf(unsigned int sf, unsigned int index, int8_t *chips)
{
	chips[0] = 1;
	for (unsigned int length = 1; length < sf; length *= 2) {
		int sign = index & (sf / length / 2) ? -1 : 1;

		for (unsigned int i = 0; i < length; i++)
			chips[length + i] = sign * chips[i];
	}
}
