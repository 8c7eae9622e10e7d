// SPDX-License-Identifier: GPL-2.0-or-later
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "rachlab/console.h"
#include "util/clock.h"
#include "util/error.h"
#include "util/printable.h"
#include "util/tty.h"
#include "util/utf8.h"

#define FULL_BAR	"########################"

static json_t *warnings;
static bool showing_progress;
static volatile sig_atomic_t interrupted;

void console_warn(const char *format, ...)
{
	static struct error last;
	struct error warning;
	va_list arguments;

	va_start(arguments, format);
	error_vset(&warning, format, arguments);
	va_end(arguments);
	if (!strcmp(warning.text, last.text))
		return;
	last = warning;

	console_end_progress();
	print_line(stderr, "rachlab: %s", warning.text);
	if (!warnings)
		warnings = json_array();
	json_array_append_new(warnings, utf8_json(warning.text));
}

json_t *console_take_warnings(void)
{
	json_t *taken = warnings ?: json_array();

	warnings = NULL;
	return taken;
}

void console_progress(const char *format, ...)
{
	va_list arguments;
	char text[256];

	if (!tty_is_live(stderr))
		return;
	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	tty_redraw(stderr, text);
	showing_progress = true;
}

void console_progress_bar(double done, const char *format, ...)
{
	static int64_t start_ms;
	int width = strlen(FULL_BAR);
	char text[80], left[32] = "";
	va_list arguments;
	double spent_s;

	start_ms = start_ms ?: clock_now_ms();
	spent_s = (clock_now_ms() - start_ms) / 1e3;
	if (spent_s > 1 && done > 0)
		snprintf(left, sizeof(left), ", %.0f s left", spent_s * (1 - done) / done);
	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	console_progress("[%-*.*s] %3.0f %%  %s%s", width, (int)(done * width), FULL_BAR,
			 100 * done, text, left);
}

void console_end_progress(void)
{
	if (showing_progress)
		fputs(TTY_ERASE_LINE, stderr);
	showing_progress = false;
}

static void note_signal(int number)
{
	interrupted = 1;
}

void console_catch_signals(void)
{
	const struct sigaction action = { .sa_handler = note_signal, .sa_flags = SA_RESETHAND };

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
}

bool console_interrupted(void)
{
	return interrupted;
}
