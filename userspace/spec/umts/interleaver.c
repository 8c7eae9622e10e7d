// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdint.h>

#include "spec/umts/interleaver.h"

#define COLUMNS 30

/* Table 7. */
static const uint8_t column_order[COLUMNS] = {
	0, 20, 10, 5, 15, 25, 3, 13, 23, 8, 18, 28, 1, 11, 21,
	6, 16, 26, 4, 14, 24, 19, 9, 29, 12, 2, 7, 22, 27, 17,
};

void umts_second_interleaver(size_t count, unsigned int *source)
{
	for (int column = 0; column < COLUMNS; column++)
		for (size_t bit = column_order[column]; bit < count; bit += COLUMNS)
			*source++ = bit;
}
