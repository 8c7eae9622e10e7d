// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "receiver/tdscdma/demodulator.h"
#include "search/tdscdma/beacon.h"
#include "spec/tdscdma/transport.h"
#include "tdscdma/tables.h"

#define PERIOD		TDD_PERIOD_SUBFRAMES
#define MAX_SUBFRAMES	(2 * SEARCH_MAX_FRAMES + 1)
/* The sighting's clock offset holds for so many. */
#define FIRST_SUBFRAMES	8
#define SPAN_CHIPS	(RACH_LCR_SYNC_DL_START + RACH_LCR_SYNC_DL_CHIPS)
#define SPAN_SAMPLES	(2 * SPAN_CHIPS + TDD_TAPS)
#define SYMBOLS		(TDD_BEACON_BITS / 2)
/* Of Io. Another cell's midamble seldom gives as much. */
#define LEAST_SHARE	0.1
#define COARSE_HZ	4000
#define FINE_HZ		500
#define MAX_CLOCK_PPM	100
/* A cell that is missing from no more than this may only have faded. */
#define FADE_SUBFRAMES	2

struct subframe {
	const struct tdd_codes *codes;
	struct tdd_response response;
	float complex symbols[RACH_LCR_BEACON_CODES][SYMBOLS];
	float complex dwpch;	/* against the midamble */
};

struct study {
	const struct tdd_block *block;
	struct tdd_track track;
	int count;
	struct tdd_codes codes[RACH_LCR_GROUP_CELLS];
	float complex sync[RACH_LCR_SYNC_DL_CHIPS];
	float complex span[SPAN_SAMPLES];
	struct subframe subframes[MAX_SUBFRAMES];
};

/* Slot 0 and the DwPTS, with the carrier stopped. Returns where the burst starts. */
static const float complex *read_span(struct study *study, int subframe)
{
	double middle = tdd_track_sample(&study->track, subframe, RACH_LCR_BURST_CHIPS / 2.0);
	double complex step = cexp(-2 * M_PI * I * study->track.freq_hz / RACH_LCR_SAMPLE_RATE);
	float complex rotor = 1;

	tdd_interpolate(study->block->samples, middle - RACH_LCR_BURST_CHIPS - TDD_BEFORE,
			study->span, SPAN_SAMPLES);
	for (int n = 0; n < SPAN_SAMPLES; n++, rotor *= (float complex)step)
		study->span[n] *= rotor;
	return study->span + TDD_BEFORE;
}

/* The strongest tap within a chip of the track. */
static int nearest_peak(const struct tdd_response *response)
{
	int best = TDD_BEFORE;

	for (int tap = TDD_BEFORE - 2; tap <= TDD_BEFORE + 2; tap++)
		if (power_of(tdd_taps(response)[tap]) > power_of(tdd_taps(response)[best]))
			best = tap;
	return best;
}

static float share_of(const struct tdd_response *response)
{
	float power = power_of(tdd_taps(response)[nearest_peak(response)]);

	return power ? power / response->received : 0;
}

/* A @shift from 1 to 4 is a cell that cycles, in the phase that it gives. */
static int member_in(int member, int shift, int subframe)
{
	return member ^ (shift && (subframe + shift) / 2 % 2);
}

static bool choose_parameters(struct study *study)
{
	const struct rach_lcr_channel beacon = rach_lcr_beacon(1);
	float shares[FIRST_SUBFRAMES][RACH_LCR_GROUP_CELLS], best = 0;
	int count = MIN(study->count, FIRST_SUBFRAMES);
	struct tdd_response response;

	for (int k = 0; k < count; k++) {
		const float complex *burst = read_span(study, k);

		for (int member = 0; member < RACH_LCR_GROUP_CELLS; member++) {
			tdd_estimate(&study->codes[member], &beacon, burst, &response);
			shares[k][member] = share_of(&response);
		}
	}
	for (int choice = 0; choice < RACH_LCR_GROUP_CELLS * (PERIOD + 1); choice++) {
		int member = choice % RACH_LCR_GROUP_CELLS, shift = choice / RACH_LCR_GROUP_CELLS;
		float mean = 0;

		for (int k = 0; k < count; k++)
			mean += shares[k][member_in(member, shift, k)] / count;
		if (mean <= best)
			continue;
		best = mean;
		for (int k = 0; k < study->count; k++)
			study->subframes[k].codes = &study->codes[member_in(member, shift, k)];
	}
	return best > LEAST_SHARE;
}

static void demodulate(struct study *study, int k)
{
	struct subframe *subframe = &study->subframes[k];
	struct rach_lcr_channel beacon = rach_lcr_beacon(1);
	const float complex *burst = read_span(study, k), *sync;
	int tap;

	tdd_estimate(subframe->codes, &beacon, burst, &subframe->response);
	for (int code = 0; code < RACH_LCR_BEACON_CODES; code++, beacon.code++)
		tdd_despread(subframe->codes, &beacon, burst, &subframe->response,
			     subframe->symbols[code]);
	tap = subframe->response.strongest;
	sync = burst + 2L * RACH_LCR_SYNC_DL_START + tap - TDD_BEFORE;
	subframe->dwpch = 0;
	for (size_t n = 0; n < RACH_LCR_SYNC_DL_CHIPS; n++)
		subframe->dwpch += sync[2 * n] * conjf(study->sync[n]);
	subframe->dwpch *= conjf(tdd_taps(&subframe->response)[tap]);
}

/* A weighted straight line through the peaks of the first @count sub-frames. */
static void fit_timing(struct study *study, int count)
{
	double w = 0, wk = 0, wkk = 0, we = 0, wke = 0, spread, slope;

	for (int k = 0; k < count; k++) {
		const struct tdd_response *response = &study->subframes[k].response;
		float complex peak;
		double error = tdd_peak(tdd_taps(response), nearest_peak(response), &peak) -
			       TDD_BEFORE;
		double weight = share_of(response) > LEAST_SHARE / 2 ? power_of(peak) : 0;

		w += weight;
		wk += weight * k;
		wkk += weight * k * k;
		we += weight * error;
		wke += weight * k * error;
	}
	if (!w)
		return;
	spread = w * wkk - wk * wk;
	slope = spread > w * w / 10 ? (w * wke - wk * we) / spread : 0;
	study->track.origin += (we - slope * wk) / w;
	study->track.clock_ppm += slope * 1e6 / TDD_SUBFRAME_SAMPLES;
	study->track.clock_ppm = fmax(fmin(study->track.clock_ppm, MAX_CLOCK_PPM), -MAX_CLOCK_PPM);
}

static void refine(struct study *study, int count, double reach_hz)
{
	struct tdd_turning turning = { 0 };

	count = MIN(count, study->count);
	for (int k = 0; k < count; k++) {
		demodulate(study, k);
		for (int code = 0; code < RACH_LCR_BEACON_CODES; code++)
			tdd_turning_add(&turning, study->subframes[k].symbols[code], SYMBOLS);
	}
	fit_timing(study, count);
	study->track.freq_hz += tdd_turning_hz(&turning, SYMBOLS, reach_hz);
}

/* How well the DwPCH fits, if sub-frame 0 has this SFN' modulo 4. Each period picks a pattern. */
static float phase_fit(const struct study *study, int phase)
{
	float total = 0;

	for (int first = -phase; first < study->count; first += PERIOD) {
		float fits[2] = { 0 };

		for (int k = MAX(first, 0); k < MIN(first + PERIOD, study->count); k++)
			for (int pattern = 0; pattern < 2; pattern++)
				fits[pattern] += crealf(study->subframes[k].dwpch *
							conjf(tdd_dwpch_phase(pattern, k + phase)));
		total += fmaxf(fits[0], fits[1]);
	}
	return total;
}

/* The SFN in the block from sub-frame @first on, of which one sub-frame may be missing. */
static int read_block(const struct study *study, int first)
{
	float soft[PERIOD][RACH_LCR_BEACON_CODES][TDD_BEACON_BITS] = { 0 };
	int heard = 0;

	for (int k = MAX(first, 0); k < MIN(first + PERIOD, study->count); k++) {
		heard += tdd_response_power(&study->subframes[k].response) > 0;
		for (int code = 0; code < RACH_LCR_BEACON_CODES; code++)
			tdd_soft_bits(study->subframes[k].symbols[code], SYMBOLS,
				      soft[k - first][code]);
	}
	return heard >= PERIOD - 1 ? tdd_bch_decode(soft) : TDD_NO_SFN;
}

static void number_frames(const struct study *study, struct search_cell *cell)
{
	int phase = 0, frame;

	for (int other = 1; other < PERIOD; other++)
		if (phase_fit(study, other) > phase_fit(study, phase))
			phase = other;
	cell->code = study->subframes[phase < 2 ? 0 : 2].codes->parameter;
	for (frame = -phase % 2 - 2; tdd_track_sample(&study->track, frame, 0) < -0.5;)
		frame += 2;
	cell->frame_start = tdd_track_sample(&study->track, frame, 0);
	cell->sfn = SEARCH_SFN_UNKNOWN;
	for (int first = -phase; first < study->count && cell->sfn < 0; first += PERIOD) {
		int sfn = read_block(study, first);

		if (sfn != TDD_NO_SFN)
			cell->sfn = (sfn + (frame - first) / 2 + RACH_LCR_SFNS) % RACH_LCR_SFNS;
	}
}

static int compare_paths(const void *a, const void *b)
{
	const struct search_path *left = a, *right = b;

	return (left->ec_io_db < right->ec_io_db) - (left->ec_io_db > right->ec_io_db);
}

static void list_paths(const struct study *study, struct search_cell *cell)
{
	struct search_path paths[TDD_TAPS] = { { 0 } };
	struct tdd_response mean = { .strongest = TDD_BEFORE };
	float complex *taps = mean.room + TDD_REACH;
	size_t count = 1;

	for (int k = 0; k < study->count; k++) {
		const struct tdd_response *response = &study->subframes[k].response;

		mean.received += response->received;
		mean.noise += response->noise / 4;
		for (int tap = 0; tap < TDD_TAPS; tap++)
			taps[tap] += power_of(tdd_taps(response)[tap]);
	}
	for (int tap = 0; tap < TDD_TAPS; tap++)
		taps[tap] = sqrtf(crealf(taps[tap]) / mean.received);
	mean.noise /= mean.received;
	cell->ec_io_db = fminf(20 * log10f(crealf(taps[TDD_BEFORE])), 0);
	paths[0].ec_io_db = cell->ec_io_db;
	for (int tap = 0; tap < TDD_TAPS; tap++)
		if (abs(tap - TDD_BEFORE) > 1 && tdd_is_path(&mean, tap))
			paths[count++] = (struct search_path){ (tap - TDD_BEFORE) / 2.0,
							       20 * log10f(crealf(taps[tap])) };
	qsort(paths + 1, count - 1, sizeof(*paths), compare_paths);
	cell->path_count = MIN(count, SEARCH_MAX_PATHS);
	memcpy(cell->paths, paths, sizeof(cell->paths));
}

static bool study_cell(struct study *study, struct search_cell *cell)
{
	if (!choose_parameters(study))
		return false;
	refine(study, FIRST_SUBFRAMES, COARSE_HZ);
	refine(study, 2 * FIRST_SUBFRAMES, COARSE_HZ);
	refine(study, MAX_SUBFRAMES, FINE_HZ);
	*cell = (struct search_cell){
		.freq_offset_hz = study->track.freq_hz,
		.clock_offset_ppm = study->track.clock_ppm,
	};
	number_frames(study, cell);
	list_paths(study, cell);
	return true;
}

bool tdd_examine(const struct tdd_block *block, int group, const struct tdd_track *track,
		 struct search_cell *cell)
{
	struct study *study = xcalloc(1, sizeof(*study));
	bool found;

	study->block = block;
	study->track = *track;
	if (track->origin < -TDD_BEFORE)
		study->track.origin = tdd_track_sample(track, 1, 0);
	while (study->count < MAX_SUBFRAMES &&
	       tdd_track_sample(&study->track, study->count, SPAN_CHIPS) < block->count)
		study->count++;
	tdd_code_chips(rach_lcr_sync_dl[group], RACH_LCR_SYNC_DL_CHIPS, study->sync);
	for (int member = 0; member < RACH_LCR_GROUP_CELLS; member++)
		tdd_codes_init(&study->codes[member], group * RACH_LCR_GROUP_CELLS + member);
	found = study_cell(study, cell);
	free(study);
	return found;
}

static bool has_beacon(struct study *study, int subframe)
{
	const struct rach_lcr_channel beacon = rach_lcr_beacon(1);
	const float complex *burst = read_span(study, subframe);
	struct tdd_response response;

	for (int cycled = 0; cycled < 2; cycled++) {
		tdd_estimate(&study->codes[cycled], &beacon, burst, &response);
		if (share_of(&response) > LEAST_SHARE)
			return true;
	}
	return false;
}

size_t tdd_onset(const struct tdd_block *block, const struct search_cell *cell)
{
	struct study *study = xcalloc(1, sizeof(*study));
	const struct tdd_track *track = &study->track;
	double onset = 0;

	study->block = block;
	study->track = (struct tdd_track){ cell->frame_start, cell->clock_offset_ppm,
					   cell->freq_offset_hz };
	if (tdd_track_sample(track, -1, 0) >= 0)
		study->track.origin = tdd_track_sample(track, -1, 0);
	for (int cycled = 0; cycled < 2; cycled++)
		tdd_codes_init(&study->codes[cycled], cell->code ^ cycled);
	for (int k = 0; tdd_track_sample(track, k, SPAN_CHIPS) < block->count; k++) {
		if (!has_beacon(study, k))
			continue;
		/* From the end of the last slot 0 without it. */
		onset = k > FADE_SUBFRAMES ? tdd_track_sample(track, k - 1, SPAN_CHIPS) : 0;
		break;
	}
	free(study);
	return onset;
}
