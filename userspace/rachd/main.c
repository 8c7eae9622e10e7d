// SPDX-License-Identifier: GPL-2.0-or-later
/* rachd: sets a device up, finds the cell, and serves MACs on a UNIX socket. */
#include <err.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "rachd/admission.h"
#include "rachd/listener.h"
#include "rachd/options.h"
#include "rachd/server.h"
#include "util/printable.h"

static int catch_signals(void)
{
	sigset_t signals;
	int fd;

	signal(SIGPIPE, SIG_IGN);
	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_BAD_INPUT, "signalfd");
	return fd;
}

/* A device may come later, but without the module there is nothing to wait for. */
static void check_module(void)
{
	struct rachphy_nl *nl;

	if (rachphy_nl_open(&nl))
		exit_with_line("%s", rachphy_last_error());
	rachphy_nl_close(nl);
}

static size_t count_places(void)
{
	size_t places = admission_count_places();

	if (!places)
		exit_with_line("the limit on open files leaves no room for a client");
	if (places < SERVER_MAX_CLIENTS)
		warn_line("the limit on open files leaves room for %zu clients", places);
	return places;
}

int main(int argc, char **argv)
{
	const struct daemon_options options = daemon_options_parse(argc, argv);
	struct server server = { .config_path = options.config, .device = options.device };
	struct error error;
	int status;

	if (server_load_config(&server, &server.radio.config, &error))
		exit_with_line("%s", error.text);
	server.places = count_places();
	check_module();
	server.signals = catch_signals();
	server.listener = listener_open(options.socket, options.group, &error);
	if (server.listener < 0)
		exit_with_line("%s", error.text);
	warn_line("listening on %s", options.socket);
	status = server_run(&server);
	unlink(options.socket);
	return status;
}
