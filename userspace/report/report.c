// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "report/event.h"
#include "report/event_json.h"
#include "report/report.h"
#include "util/error.h"
#include "util/memory.h"

bool report_add(struct report *report, const struct rachphy_event *event)
{
	if (event->type != RACHPHY_EVENT_TYPE_PREAMBLE &&
	    event->type != RACHPHY_EVENT_TYPE_CD_PREAMBLE &&
	    event->type != RACHPHY_EVENT_TYPE_MESSAGE && event->type != RACHPHY_EVENT_TYPE_STATUS)
		return false;
	report->events = xreallocarray(report->events, report->count + 1, sizeof(*event));
	report->events[report->count++] = *event;
	return event->type == RACHPHY_EVENT_TYPE_STATUS;
}

void report_free(struct report *report)
{
	free(report->events);
	report->events = NULL;
	report->count = 0;
}

uint32_t report_status(const struct report *report)
{
	return report->count ? report->events[report->count - 1].status : 0;
}

int report_exit_status(const struct report *report)
{
	return rachphy_status_is_success(report_status(report)) ? EXIT_OK : EXIT_FAILED;
}

void report_print(const struct report *report, FILE *out)
{
	fprintf(out, "%7s  %s\n", "ms", "event");
	for (size_t i = 0; i < report->count; i++) {
		const struct rachphy_event *event = &report->events[i];
		int64_t samples = event->sample - report->events[0].sample;

		/* A status may have no time: the count restarted, or the device is gone. */
		if (samples >= 0 && report->sample_rate)
			fprintf(out, "%7.2f  ", 1e3 * samples / report->sample_rate);
		else
			fprintf(out, "%7s  ", "");
		event_print(event, report->mode, out);
		fputc('\n', out);
	}
}

json_t *report_json(const struct report *report)
{
	json_t *json = json_pack("{s:n, s:s?, s:[], s:n}", "status", "simd", report->simd,
				 "preambles", "message");

	for (size_t i = 0; i < report->count; i++) {
		uint32_t type = report->events[i].type;
		json_t *event = event_to_json(&report->events[i], report->mode);

		/* Without these, the same access gives the same object by every route. */
		json_object_del(event, "type");
		json_object_del(event, "id");
		json_object_del(event, "cookie");
		if (type == RACHPHY_EVENT_TYPE_PREAMBLE) {
			json_array_append_new(json_object_get(json, "preambles"), event);
		} else if (type == RACHPHY_EVENT_TYPE_CD_PREAMBLE) {
			json_object_set_new(json, "cd_preamble", event);
		} else if (type == RACHPHY_EVENT_TYPE_MESSAGE) {
			json_object_set_new(json, "message", event);
		} else {
			json_object_del(event, "preambles");
			json_object_del(event, "sample");
			json_object_update_new(json, event);
		}
	}
	return json;
}

void report_print_json(json_t *value, FILE *out)
{
	json_dumpf(value, out, REPORT_JSON_FLAGS);
	fputc('\n', out);
	json_decref(value);
}

json_t *json_rounded(double value, int decimals)
{
	double scale = pow(10, decimals);

	/* Adding 0 turns -0 into 0. */
	return json_real(round(value * scale) / scale + 0.0) ?: json_null();
}
