/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Who gets a place as a client: no user is to use up the places, nor rachd's files. */
#ifndef RACHD_ADMISSION_H
#define RACHD_ADMISSION_H

#include "rachd/server.h"

/* Raises the limit on open files as far as needed and allowed. Returns the places in it. */
size_t admission_count_places(void);
/* Gives NULL if @client may join, or the refusal. */
json_t *admission_refuse(const struct server *server, const struct client *client);

#endif
