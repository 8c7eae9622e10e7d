// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * usage: guards CHECK
 *
 * Runs in the guest, in the folder of the episodes. It needs only libc, so it builds for
 * 32 bits too.
 */
#include <err.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

const struct episode *episodes[MODES];
static char attempt[128];

static const struct check {
	const char *name;
	void (*run)(void);
} checks[] = {
	{ "tour", check_tour },
	{ "capability", check_capability },
	{ "user-namespace", check_user_namespace },
	{ "file-modes", check_file_modes },
	{ "strangers", check_strangers },
	{ "file-limits", check_file_limits },
	{ "port-reuse", check_port_reuse },
	{ "failing-calls", check_failing_calls },
	{ "failing-creation", check_failing_creation },
	{ "failing-firmware", check_failing_firmware },
	{ "failing-worker", check_failing_worker },
	{ "failing-load", check_failing_load },
	{ "random-calls", check_random_calls },
};

void trying(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(attempt, sizeof(attempt), format, args);
	va_end(args);
}

void fail_at(const char *file, int line, const char *text, long long value)
{
	printf("%s:%d: %s gave %lld, while trying %s\n", file, line, text, value, attempt);
	exit(1);
}

void write_text(const char *path, const char *text)
{
	int fd = must(open(path, O_WRONLY));

	must(write(fd, text, strlen(text)));
	close(fd);
}

static const struct episode *map_episode(int mode)
{
	const struct episode *episode;
	char path[32];
	int fd;

	snprintf(path, sizeof(path), "%d.episode", mode);
	fd = must(open(path, O_RDONLY));
	episode = mmap(NULL, must(lseek(fd, 0, SEEK_END)), PROT_READ, MAP_PRIVATE, fd, 0);
	require(episode != MAP_FAILED && episode->mode == mode);
	close(fd);
	return episode;
}

bool passes_in_child(void (*function)(void))
{
	pid_t child = must(fork());
	int status;

	if (!child) {
		function();
		exit(0);
	}
	must(waitpid(child, &status, 0));
	return !status;
}

int main(int argc, char **argv)
{
	const struct check *check = checks;

	while (argc != 2 || strcmp(check->name, argv[1]) != 0)
		if (++check == checks + ARRAY_SIZE(checks))
			errx(2, "usage: guards CHECK");
	setlinebuf(stdout);
	trying("%s", check->name);
	for (int mode = 0; mode < MODES; mode++)
		episodes[mode] = map_episode(mode);
	check->run();
	return 0;
}
