/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The commands of the socket protocol. */
#ifndef RACHD_COMMANDS_H
#define RACHD_COMMANDS_H

#include "rachd/server.h"

/* Answers a turn's worth of @client's lines, if it takes its replies. False if it did none. */
bool commands_serve(struct server *server, struct client *client);
/* Sends @reply and releases it. @command is NULL if there was none that could be read. */
void commands_reply(struct client *client, const json_t *command, json_t *reply);

#endif
