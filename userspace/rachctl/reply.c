// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "rachctl/options.h"
#include "rachctl/reply.h"
#include "report/report.h"
#include "util/printable.h"

json_t *reply_get(const json_t *reply, const char *path)
{
	for (;;) {
		size_t length = strcspn(path, ".");
		json_t *member = json_object_getn(reply, path, length);

		if (!path[length])
			return json_is_null(member) ? NULL : member;
		reply = member;
		path += length + 1;
	}
}

const char *reply_text(const json_t *reply, const char *path)
{
	return json_string_value(reply_get(reply, path)) ?: "";
}

long long reply_whole(const json_t *reply, const char *path)
{
	return json_integer_value(reply_get(reply, path));
}

double reply_real(const json_t *reply, const char *path)
{
	return json_number_value(reply_get(reply, path));
}

bool reply_ok(const json_t *reply)
{
	return json_is_true(reply_get(reply, "ok"));
}

bool reply_is(const json_t *reply, const char *word)
{
	return !strcmp(reply_text(reply, "error"), word);
}

static int exit_status(const json_t *reply)
{
	if (reply_ok(reply))
		return EXIT_OK;
	return reply_is(reply, "no-cell") || reply_is(reply, "busy") ||
	       reply_is(reply, "not-found") || reply_is(reply, "disconnected") ?
	       EXIT_FAILED : EXIT_BAD_INPUT;
}

bool reply_has_cell(const json_t *shown)
{
	const char *state = reply_text(shown, "device.cell.state");

	return !strcmp(state, "locked") || !strcmp(state, "acquiring");
}

const json_t *reply_format(const json_t *shown, long long tfci)
{
	const json_t *formats = reply_get(shown, "device.config.format");

	for (size_t i = 0; i < json_array_size(formats); i++)
		if (reply_whole(json_array_get(formats, i), "tfci") == tfci)
			return json_array_get(formats, i);
	return NULL;
}

int reply_finish(json_t *reply, const json_t *options, void (*print)(const json_t *reply))
{
	int status = exit_status(reply);

	if (status != EXIT_OK)
		warn_line("%s", reply_text(reply, "reason"));
	json_object_del(reply, "reply");
	if (option_given(options, "json"))
		report_print_json(json_incref(reply), stdout);
	else if (status == EXIT_OK && print)
		print(reply);
	json_decref(reply);
	return status;
}
