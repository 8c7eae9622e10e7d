// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/memory.h"
#include "util/printable.h"
#include "util/unfinished.h"

struct unfinished {
	struct unfinished *next;
	const char *temporary;
	char *line;
};

static const int ending_signals[] = { SIGHUP, SIGINT, SIGTERM };
static struct unfinished *files;

static sigset_t ending_set(void)
{
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(ending_signals); i++)
		sigaddset(&set, ending_signals[i]);
	return set;
}

sigset_t unfinished_hold_signals(void)
{
	sigset_t ending = ending_set(), held;

	sigprocmask(SIG_BLOCK, &ending, &held);
	return held;
}

void unfinished_release_signals(const sigset_t *held)
{
	sigprocmask(SIG_SETMASK, held, NULL);
}

static void end_program(int number)
{
	for (const struct unfinished *file = files; file; file = file->next)
		unlink(file->temporary);
	for (const struct unfinished *file = files; file; file = file->next)
		if (write(STDERR_FILENO, file->line, strlen(file->line)) < 0)
			break;
	raise(number);
}

static void catch_signals(void)
{
	const struct sigaction action = {
		.sa_handler = end_program,
		.sa_mask = ending_set(),
		.sa_flags = SA_RESETHAND,
	};
	struct sigaction old;

	for (size_t i = 0; i < ARRAY_SIZE(ending_signals); i++)
		if (!sigaction(ending_signals[i], NULL, &old) && old.sa_handler == SIG_DFL)
			sigaction(ending_signals[i], &action, NULL);
	/* A write past the limit on a file's size then fails like any other. */
	signal(SIGXFSZ, SIG_IGN);
}

struct unfinished *unfinished_add(const char *temporary, const char *last_words)
{
	struct unfinished *file = xcalloc(1, sizeof(*file)), **last = &files;
	sigset_t held = unfinished_hold_signals();
	char *shown = printable(last_words);

	file->temporary = temporary;
	file->line = xasprintf("%s: %s\n", program_invocation_short_name, shown);
	free(shown);
	while (*last)
		last = &(*last)->next;
	*last = file;
	catch_signals();
	unfinished_release_signals(&held);
	return file;
}

void unfinished_remove(struct unfinished *file)
{
	struct unfinished **link = &files;
	sigset_t held;

	if (!file)
		return;
	held = unfinished_hold_signals();
	while (*link != file)
		link = &(*link)->next;
	*link = file->next;
	unfinished_release_signals(&held);
	free(file->line);
	free(file);
}
