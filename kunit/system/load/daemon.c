// SPDX-License-Identifier: GPL-2.0-or-later
#include <dirent.h>
#include <err.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "daemon.h"
#include "ledger.h"
#include "rachctl/target.h"

#define PAUSE_US	50000

static pid_t pid;

static int count_files(void)
{
	char path[32];
	int count = 0;
	DIR *folder;

	snprintf(path, sizeof(path), "/proc/%d/fd", pid);
	folder = opendir(path);
	if (!folder)
		err(1, "%s", path);
	while (readdir(folder))
		count++;
	closedir(folder);
	return count;
}

/* A connection is accepted at the end of a turn of rachd's loop, and served in a later one. */
static json_t *ask(const char *command, int *files)
{
	struct target *target;
	json_t *reply = target_open_daemon(&target, DAEMON_SOCKET);

	if (reply)
		return reply;
	reply = target_ask(target, command);
	if (files)
		*files = count_files();
	target->close(target);
	return reply;
}

bool daemon_catch_up(void)
{
	json_t *reply = ask("cancel", NULL);
	bool replied = reply_ok(reply);

	json_decref(reply);
	return replied;
}

static void expect_alive(void)
{
	int status;

	if (waitpid(pid, &status, WNOHANG))
		errx(1, "rachd has ended with the wait status %#x", status);
}

void daemon_await_device(void)
{
	for (;;) {
		json_t *reply = ask("stats", NULL);
		bool has_device = reply_ok(reply);

		json_decref(reply);
		if (has_device)
			return;
		expect_alive();
		usleep(PAUSE_US);
	}
}

/* LeakSanitizer needs no build of its own, and fails the exit if memory was lost. */
void daemon_start(void)
{
	char *const arguments[] = { "env", "LD_PRELOAD=liblsan.so.0", "rachd", "--config",
				    DAEMON_CONFIG, "--socket", DAEMON_SOCKET, NULL };

	if (posix_spawnp(&pid, *arguments, NULL, NULL, arguments, environ))
		errx(1, "rachd can't be started");
	daemon_await_device();
}

void daemon_end(int signal)
{
	int status;

	expect_alive();
	kill(pid, signal);
	waitpid(pid, &status, 0);
	ledger_note("daemon-ended\tsignal=%s\tstatus=%d", sigabbrev_np(signal), status);
}

void daemon_reload(void)
{
	kill(pid, SIGHUP);
	if (!daemon_catch_up())
		errx(1, "rachd is silent after SIGHUP");
}

void daemon_take_stock(void)
{
	int files = 0;
	json_t *reply = ask("show", &files);

	ledger_note("stock\tstate=%s\tclients=%lld\tpending=%zu\trequests=%lld\tfiles=%d",
		    reply_text(reply, "daemon.state"), reply_whole(reply, "daemon.clients"),
		    json_array_size(reply_get(reply, "daemon.pending")),
		    reply_whole(reply, "device.requests"), files);
	json_decref(reply);
}
