// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "rachlab/console.h"
#include "rachlab/output.h"
#include "rachlab/results.h"
#include "report/report.h"

int results_open(struct results *results, const struct options *options, struct error *err)
{
	if (options->csv && options->plot && !strcmp(options->csv, options->plot))
		return error_set(err, "--csv and --plot both name %s", options->csv);
	if (options->csv && (output_check(options->csv, options->config, err) ||
			     staged_file_open(&results->csv, options->csv, err)))
		return -1;
	if (options->plot && (output_check(options->plot, options->config, err) ||
			      picture_open(&results->picture, options->plot, err)))
		return -1;
	return 0;
}

static void print_csv_line(json_t *point, bool names, FILE *out)
{
	const char *name, *comma = "";
	json_t *value;

	json_object_foreach(point, name, value) {
		if (names)
			fprintf(out, "%s%s", comma, name);
		else if (json_is_null(value))
			fputs(comma, out);
		else
			fprintf(out, "%s%.15g", comma, json_number_value(value));
		comma = ",";
	}
	fputc('\n', out);
}

static int write_csv(struct staged_file *csv, const json_t *points, struct error *err)
{
	print_csv_line(json_array_get(points, 0), true, csv->stream);
	for (size_t i = 0; i < json_array_size(points); i++)
		print_csv_line(json_array_get(points, i), false, csv->stream);
	return staged_file_commit(csv, err);
}

int results_finish(struct results *results, const struct options *options, json_t *json,
		   bool had_cell, struct error *err)
{
	const json_t *points = json_object_get(json, "points");
	int failed = 0;

	if (console_interrupted())
		console_warn("interrupted: the results are those counted so far");
	if (options->json) {
		json_object_set_new(json, "warnings", console_take_warnings());
		report_print_json(json_incref(json), stdout);
	}
	if (options->csv && json_array_size(points))
		failed = write_csv(&results->csv, points, err);
	if (options->plot && json_array_size(points) && !failed)
		failed = picture_commit(&results->picture, err);
	json_decref(json);
	return failed ?: had_cell && !console_interrupted() ? EXIT_OK : EXIT_FAILED;
}

void results_release(struct results *results)
{
	staged_file_release(&results->csv);
	picture_release(&results->picture);
}
