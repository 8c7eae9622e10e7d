/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An FFTW transform with its own arrays. Only one thread may make and release them. */
#ifndef MATHS_FFT_H
#define MATHS_FFT_H

#include <complex.h>
#include <fftw3.h>

/* Unscaled, from @in to @out, which are its own. */
struct fft {
	int size;
	float complex *in, *out;
	fftwf_plan plan;
};

/* @direction is FFTW_FORWARD or FFTW_BACKWARD. @in starts as zeros, and a run leaves it alone. */
void fft_init(struct fft *fft, int size, int direction);
void fft_release(struct fft *fft);

static inline void fft_transform(const struct fft *fft)
{
	fftwf_execute(fft->plan);
}

/* In place, with a plan that is made for this call alone. */
void fft_once(float complex *values, int size, int direction);

#endif
