/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fast Hadamard transform. */
#ifndef MATHS_HADAMARD_H
#define MATHS_HADAMARD_H

#include <complex.h>
#include <stddef.h>

/* In place and in natural order, down each column of @rows rows of @width. */
void hadamard(float complex *matrix, size_t rows, size_t width);

#endif
