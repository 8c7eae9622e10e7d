// SPDX-License-Identifier: GPL-2.0-or-later
#include "maths/hadamard.h"

static void butterflies(float complex *restrict upper, float complex *restrict lower, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		float complex sum = upper[i] + lower[i];

		lower[i] = upper[i] - lower[i];
		upper[i] = sum;
	}
}

void hadamard(float complex *matrix, size_t rows, size_t width)
{
	for (size_t half = width; half < rows * width; half *= 2)
		for (size_t at = 0; at < rows * width; at += 2 * half)
			butterflies(matrix + at, matrix + at + half, half);
}
