// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * lte-response. Ours is all that the receiver does for a sub-frame, from 16-bit
 * samples to the PDU, tracking included. FFTW has floats ready, and a measured plan.
 */
#include <stdlib.h>

#include "bench/bench.h"
#include "cell/lte/enodeb.h"
#include "iq/adc.h"
#include "receiver/lte/receiver.h"

#define SECONDS		1.0
#define LIMIT		2.5
#define NUMBER		14
#define RA_RNTI		2
/* The sub-frame, and a little on either side. */
#define MARGIN		LTE_RECEIVER_MARGIN_TS
#define SAMPLES		(LTE_SUBFRAME_TS + 2 * MARGIN)

static const struct lte_rar sent = { LTE_NO_BACKOFF, 1, { { 10, 4, 0x1ae18, 0x9502 } } };

struct response {
	struct enodeb_settings settings;
	struct lte_receiver *receiver;
	struct lte_subframe heard;
	double start;
	fftwf_plan plan;
	int16_t iq[2 * SAMPLES] __aligned(64);
	float complex in[LTE_MAX_SYMBOLS][LTE_MAX_FFT] __aligned(64);
	float complex out[LTE_MAX_SYMBOLS][LTE_MAX_FFT] __aligned(64);
};

/* The same samples come round again a frame later. */
static void run_ours(void *context, int variant)
{
	struct response *r = context;

	lte_receiver_rebase(r->receiver, lte_receiver_start(r->receiver) - r->start);
	lte_receiver_run(r->receiver, r->iq, &r->heard);
	for (int i = 1; i < LTE_FRAME_SUBFRAMES; i++)
		lte_receiver_skip(r->receiver);
}

static void run_fftw(void *context, int variant)
{
	struct response *r = context;

	for (int l = 0; l < LTE_MAX_SYMBOLS; l++)
		fftwf_execute_dft(r->plan, r->in[l], r->out[l]);
}

static int record(struct response *r, struct error *err)
{
	struct enodeb *enodeb = enodeb_create(&r->settings, err);
	double start = enodeb_subframe_sample(&r->settings, NUMBER);
	size_t first = (size_t)start - MARGIN;
	float complex *samples;
	struct iq_adc adc;

	if (!enodeb)
		return -1;
	samples = xcalloc(first + SAMPLES, sizeof(*samples));
	enodeb_respond(enodeb, NUMBER, RA_RNTI, &sent);
	enodeb_pull_downlink(enodeb, samples, first + SAMPLES);
	adc = iq_adc_for(samples + first, SAMPLES);
	iq_adc_convert(&adc, samples + first, SAMPLES, r->iq);
	memcpy(r->in, samples + first, sizeof(r->in));
	r->start = start - first;
	free(samples);
	enodeb_destroy(enodeb);
	return 0;
}

static int check(const struct lte_subframe *heard, struct error *err)
{
	uint8_t pdu[LTE_MAX_BLOCK_BYTES];
	size_t bytes = lte_rar_pack(&sent, pdu);

	if (heard->response_count == 1 && heard->responses[0].ra_rnti == RA_RNTI &&
	    !memcmp(heard->responses[0].pdu, pdu, bytes))
		return 0;
	return error_set(err, "the receiver did not read the response that was sent");
}

static int measure(struct response *r, const struct bench *bench, struct result *result,
		   struct error *err)
{
	struct contender all[] = { { .run = run_ours }, { .run = run_fftw } };
	const struct lte_timing timing = {
		.start = r->start,
		.freq_hz = enodeb_truth(&r->settings).downlink_offset_hz,
	};
	float complex *scratch = xcalloc(2 * LTE_MAX_FFT, sizeof(*scratch));

	/* In this order, so that the receiver's plan gains nothing from the peer's. */
	r->receiver = lte_receiver_new(&r->settings.carrier, NUMBER, &timing);
	r->plan = fftwf_plan_dft_1d(LTE_MAX_FFT, scratch, scratch + LTE_MAX_FFT, FFTW_FORWARD,
				    FFTW_MEASURE);
	race(all, ARRAY_SIZE(all), r, SECONDS * bench->effort);
	fftwf_destroy_plan(r->plan);
	lte_receiver_free(r->receiver);
	free(scratch);

	result->ns = all[0].ns;
	result->peer = "fftw";
	result->peer_ns = all[1].ns;
	result_add_target(result, (struct target){
		"times as long", AT_MOST, LIMIT, result->ns / result->peer_ns });
	return check(&r->heard, err);
}

int bench_lte_response(const struct bench *bench, struct result *result, struct error *err)
{
	struct response *r = xcalloc(1, sizeof(*r));
	int error;

	enodeb_default_settings(&r->settings);
	r->settings.carrier.prb = LTE_MAX_PRB;
	r->settings.downlink_only = true;
	r->settings.frame_phase_ms = 9.5;
	r->settings.freq_offset_hz = 4875;
	r->settings.cfi = 3;
	r->settings.load = 1;
	r->settings.snr_db = 6;
	error = record(r, err) ?: measure(r, bench, result, err);
	free(r);
	return error;
}
