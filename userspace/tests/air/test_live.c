// SPDX-License-Identifier: GPL-2.0-or-later
/* The engine on every cell that the search finds in recordings of live networks. */
#include <stdlib.h>

#include "config/device.h"
#include "iq/adc.h"
#include "iq/file.h"
#include "iq/rx_filter.h"
#include "search/wcdma/search.h"
#include "tests/air/ue.h"

/* Ten frames. Played round and round, they outlast the time that it takes to lose a cell. */
#define SAMPLES		768000
#define ROUNDS		3
#define BLOCK_SAMPLES	7680
#define PICH_CODE	3

static struct ue *follow(const struct search_cell *cell, const int16_t *iq, int aich_code,
			 int rounds)
{
	struct rach_anchor anchor = config_make_anchor(cell, 0);
	struct rach_config config = ue_config();
	struct ue *ue;

	config.aich_code = aich_code;
	ue = ue_new(&config, UE_LEAD_SAMPLES, NULL);
	ue_anchor(ue, &anchor);
	for (int at = 0; at < rounds * SAMPLES; at += BLOCK_SAMPLES)
		ue_write(ue, at, iq + 2 * (at % SAMPLES), BLOCK_SAMPLES);
	return ue;
}

static void check_cell(const struct search_cell *cell, const int16_t *iq)
{
	struct ue *ue = follow(cell, iq, 2, ROUNDS);
	struct rach_cell_info info = ue_cell(ue);

	print_message("cell %3u at %.1f dB: %u fingers, %.1f dB, %+.0f Hz, %+.2f ppm\n", cell->code,
		      cell->ec_io_db, info.paths, info.ec_io_mdb / 1e3,
		      info.freq_offset_millihz / 1e3, info.clock_offset_ppb / 1e3);
	assert_int_equal(info.state, RACHPHY_STATE_LOCKED);
	assert_int_equal(info.flags, 0);
	assert_near(info.freq_offset_millihz / 1e3, cell->freq_offset_hz, 100);
	assert_near(info.clock_offset_ppb / 1e3, 0, 1);
	/* The search gives the strongest path alone. */
	assert_near(info.ec_io_mdb / 1e3, cell->ec_io_db + 2, 4);
	ue_free(ue);
}

static int16_t *load_and_search(const char *name, struct search_result *result)
{
	const struct search_request request = { .goal = SEARCH_ALL };
	struct iq_source *source;
	float complex *samples;
	struct iq_adc adc;
	struct error err;
	int16_t *iq;

	source = iq_file_open(testdata_path(name), NULL, &err);
	assert_non_null(source);
	source = iq_rx_filter_open(source, RACH_CHIP_RATE, &err);
	samples = xcalloc(SAMPLES, sizeof(*samples));
	assert_int_equal(iq_read(source, samples, SAMPLES, &err), SAMPLES);
	iq_close(source);
	assert_int_equal(search_cells(samples, SAMPLES, &request, result, &err), 0);

	adc = iq_adc_for(samples, SAMPLES);
	iq = xcalloc(2 * SAMPLES, sizeof(*iq));
	iq_adc_convert(&adc, samples, SAMPLES, iq);
	free(samples);
	return iq;
}

static void check_recording(const char *name, unsigned int least_cells)
{
	struct search_result result;
	int16_t *iq = load_and_search(name, &result);
	struct ue *ue;

	assert_true(result.cell_count >= least_cells);
	for (unsigned int i = 0; i < result.cell_count; i++)
		check_cell(&result.cells[i], iq);
	ue = follow(&result.cells[0], iq, PICH_CODE, 1);
	assert_true(ue_cell(ue).flags & RACHPHY_FLAG_NOT_AICH);
	ue_free(ue);
	free(iq);
}

static void every_cell_that_is_found_is_held(void **state)
{
	check_recording("captures/wcdma/beeline.sigmf-meta", 2);
	check_recording("captures/wcdma/megafon5.sigmf-meta", 9);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_cell_that_is_found_is_held),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
