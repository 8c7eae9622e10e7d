// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "report/event_json.h"
#include "report/protocol.h"
#include "report/report.h"
#include "tests/support/testdata.h"
#include "util/memory.h"

static const struct rachphy_event preamble = {
	.type = RACHPHY_EVENT_TYPE_PREAMBLE, .id = 9, .sample = UINT64_C(1) << 60, .sfn = 18,
	.slot = 3, .signature = 5, .power_mdbm = -20100, .level_permille = -562,
	.answer = RACHPHY_ANSWER_NACK, .flags = RACHPHY_FLAG_CUT | RACHPHY_FLAG_UNHEARD,
};

static void assert_json_has(json_t *json, const char *part)
{
	char *text = json_dumps(json, REPORT_JSON_FLAGS);

	if (!strstr(text, part))
		fail_msg("%s lacks %s", text, part);
	free(text);
}

static void event_survives_json(void **state)
{
	for (uint32_t mode = RACHPHY_MODE_FDD; mode <= RACHPHY_MODE_EUTRA; mode++) {
		json_t *json = event_to_json(&preamble, mode);
		struct rachphy_event back;

		assert_json_has(json, mode < RACHPHY_MODE_LCR_TDD ?
				"\"slot\": 3" : "\"subframe\": 3");
		assert_json_has(json, "\"flags\": [\"unheard\", \"cut\"]");
		event_from_json(&back, json);
		assert_memory_equal(&back, &preamble, sizeof(back));
		json_decref(json);
	}
}

static void formats_are_a_list_both_ways(void **state)
{
	struct rachphy_event event = {
		.type = RACHPHY_EVENT_TYPE_STATUS, .status = RACHPHY_STATUS_CONFIRMED,
	};
	json_t *json = event_to_json(&event, RACHPHY_MODE_CPCH);
	struct rachphy_request request;
	struct payload payload;
	struct error err;

	assert_json_has(json, "\"formats\": []");
	json_decref(json);
	event.formats = 0x80000005;
	json = event_to_json(&event, RACHPHY_MODE_CPCH);
	assert_json_has(json, "\"formats\": [0, 2, 31]");
	event_from_json(&event, json);
	assert_int_equal(event.formats, 0x80000005);
	assert_int_equal(protocol_parse_request(json, &request, &payload, &err), 0);
	assert_int_equal(request.formats, 0x80000005);
	json_decref(json);
}

static void report_of_a_refused_access(void **state)
{
	const struct rachphy_event cell = { .type = RACHPHY_EVENT_TYPE_CELL };
	const struct rachphy_event status = {
		.type = RACHPHY_EVENT_TYPE_STATUS, .status = RACHPHY_STATUS_NACK, .preambles = 1,
	};
	struct report report = { .simd = "avx2" };
	json_t *json;

	assert_false(report_add(&report, &preamble));
	assert_false(report_add(&report, &cell));
	assert_true(report_add(&report, &status));
	assert_int_equal(report_exit_status(&report), 1);
	json = report_json(&report);
	assert_json_has(json, "{\"status\": \"nack\", \"simd\": \"avx2\", \"preambles\": [{");
	assert_json_has(json, "\"power_dbm\": -20.1}], \"message\": null}");
	json_decref(json);
	report_free(&report);
}

static void hex(void **state)
{
	static const char *const bad[] = { "abc", "a b", "0g", "0x0x00", "\xff\xff" };
	char *too_long = xasprintf("%0*d", 2 * RACHPHY_MAX_DATA_BYTES + 2, 0);
	struct payload payload;
	struct error err;

	assert_int_equal(payload_parse(&payload, " 0xDE:ad bE\n", &err), 0);
	assert_int_equal(payload.bytes, 3);
	assert_memory_equal(payload.data, "\xde\xad\xbe", 3);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		assert_int_equal(payload_parse(&payload, bad[i], &err), -1);
	assert_int_equal(payload_parse(&payload, too_long, &err), -1);
	assert_int_equal(payload_parse(&payload, too_long + 2, &err), 0);
	free(too_long);
}

static void pattern_is_padded_with_zeros(void **state)
{
	const struct payload_format format = { .bits = 31 };
	struct payload payload;
	struct error err;

	assert_int_equal(payload_make(&payload, &format, NULL, 0, &err), 0);
	assert_int_equal(payload.bytes, 4);
	assert_memory_equal(payload.data, "\0\1\2\2", 4);
}

static void bad_request_never_reaches_the_device(void **state)
{
	static const char *const bad[][2] = {
		{ "{\"asc\": -1}", "asc" }, { "{\"asc\": 4294967296}", "asc" },
		{ "{\"format\": \"0\"}", "format" }, { "{\"cookie\": 1.5}", "cookie" },
		{ "{\"kind\": 0}", "kind" }, { "{\"power_dbm\": 1e30}", "power_dbm" },
		{ "{\"formats\": 3}", "formats" }, { "{\"formats\": [32]}", "formats" },
		{ "{\"formats\": [-1]}", "formats" }, { "{\"formats\": [true]}", "formats" },
		{ "{\"data\": 12}", "data" }, { "{\"data\": \"123\"}", "half a byte" },
	};
	struct rachphy_request request;

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		json_t *command = json_loads(bad[i][0], 0, NULL);
		json_t *reply = protocol_request(NULL, command, &request);

		assert_json_has(reply, "\"ok\": false, \"error\": \"invalid\"");
		assert_json_has(reply, bad[i][1]);
		json_decref(reply);
		json_decref(command);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(event_survives_json),
		cmocka_unit_test(formats_are_a_list_both_ways),
		cmocka_unit_test(report_of_a_refused_access),
		cmocka_unit_test(hex),
		cmocka_unit_test(pattern_is_padded_with_zeros),
		cmocka_unit_test(bad_request_never_reaches_the_device),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
