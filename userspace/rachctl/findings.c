// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include "rachctl/findings.h"
#include "rachctl/reply.h"
#include "report/report.h"
#include "util/printable.h"
#include "util/tty.h"
#include "util/utf8.h"

void findings_note(struct findings *findings, const char *name, const char *result,
		   const char *format, ...)
{
	struct error detail;
	va_list args;

	va_start(args, format);
	error_vset(&detail, format, args);
	va_end(args);
	json_array_append_new(findings->list, json_pack("{s:s, s:s, s:o}", "name", name,
							"result", result,
							"detail", utf8_json(detail.text)));
	if (!strcmp(result, FAILED) && findings->status == EXIT_OK)
		findings->status = EXIT_FAILED;
}

void findings_give_up(struct findings *findings, const char *name, const char *reason)
{
	findings_note(findings, name, FAILED, "%s", reason);
	findings->status = EXIT_BAD_INPUT;
}

static void print_finding(const json_t *finding, const char *result)
{
	tty_set_colour(stdout, !strcmp(result, OK) ? TTY_GREEN :
			       !strcmp(result, WARNING) ? TTY_YELLOW : TTY_RED);
	printf("%-7s", result);
	tty_set_colour(stdout, TTY_PLAIN);
	print_line(stdout, "  %-16s  %s", reply_text(finding, "name"),
		   reply_text(finding, "detail"));
}

static void print_findings(const struct findings *findings, bool as_json)
{
	for (size_t i = 0; i < json_array_size(findings->list); i++) {
		const json_t *finding = json_array_get(findings->list, i);
		const char *result = reply_text(finding, "result");

		if (!as_json)
			print_finding(finding, result);
		/* On a terminal it has just been said. */
		if (findings->status == EXIT_BAD_INPUT && !strcmp(result, FAILED) &&
		    (as_json || !isatty(STDOUT_FILENO)))
			warn_line("%s", reply_text(finding, "detail"));
	}
	if (as_json)
		report_print_json(json_pack("{s:b, s:O}", "ok", findings->status == EXIT_OK,
					    "checks", findings->list), stdout);
}

int findings_finish(struct findings *findings, bool as_json)
{
	print_findings(findings, as_json);
	json_decref(findings->list);
	return findings->status;
}
