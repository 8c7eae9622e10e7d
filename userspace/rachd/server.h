/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The daemon as a whole, and its one loop. */
#ifndef RACHD_SERVER_H
#define RACHD_SERVER_H

#include "rachd/mac.h"

#define SERVER_MAX_CLIENTS 256

struct server {
	const char *config_path;
	s32 device;			/* of --device, or CONFIG_AUTO */
	int listener;
	int64_t accept_from_ms;
	int signals;			/* a signalfd */
	struct radio radio;
	struct mac mac;
	json_t *payloads;
	size_t places;			/* for clients */
	size_t client_count;
	struct client *clients[SERVER_MAX_CLIENTS];
};

/* Reads the configuration file, and applies the command line to it. Returns 0 or -1. */
int server_load_config(const struct server *server, struct config *config, struct error *err);
/* Serves until told to stop, then ends every request. Returns the exit status. */
int server_run(struct server *server);

#endif
