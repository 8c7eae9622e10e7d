// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "maths/fft.h"
#include "util/memory.h"

void fft_init(struct fft *fft, int size, int direction)
{
	fft->size = size;
	fft->in = xcalloc(size, sizeof(*fft->in));
	fft->out = xcalloc(size, sizeof(*fft->out));
	/* A measured plan would differ from run to run, and with it the last bits. */
	fft->plan = fftwf_plan_dft_1d(size, fft->in, fft->out, direction, FFTW_ESTIMATE);
}

void fft_release(struct fft *fft)
{
	fftwf_destroy_plan(fft->plan);
	free(fft->in);
	free(fft->out);
}

void fft_once(float complex *values, int size, int direction)
{
	fftwf_plan plan = fftwf_plan_dft_1d(size, values, values, direction, FFTW_ESTIMATE);

	fftwf_execute(plan);
	fftwf_destroy_plan(plan);
}
