/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Between the samples of a signal that has two a chip. Both read TDD_REACH either side. */
#ifndef RECEIVER_TDSCDMA_INTERPOLATE_H
#define RECEIVER_TDSCDMA_INTERPOLATE_H

#include <complex.h>

#define TDD_REACH 6

/* @count values from @position on. */
void tdd_interpolate(const float complex *samples, double position, float complex *out, int count);
/* Where the power is highest within a sample of @index, and the @value there. */
double tdd_peak(const float complex *samples, int index, float complex *value);

#endif
