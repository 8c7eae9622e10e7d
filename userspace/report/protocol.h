/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What rachd and rachctl share of the socket protocol (Documentation/daemon.rst). */
#ifndef REPORT_PROTOCOL_H
#define REPORT_PROTOCOL_H

#include <sys/un.h>

#include <jansson.h>
#include <rachphy.h>

#include "report/payload.h"

#define PROTOCOL_SOCKET		"/run/rachphy/rachd.sock"
#define PROTOCOL_VERSION	1
/* Of a command, with its newline. */
#define PROTOCOL_MAX_LINE	16384
#define PROTOCOL_QUERY_TFCIS	32

/* $RACHPHY_SOCKET, or else PROTOCOL_SOCKET. */
const char *protocol_socket(void);
int protocol_address(struct sockaddr_un *address, const char *path, struct error *err);

json_t *protocol_success(void);
/* A reply whose "error" is the word for the errno @error. */
json_t *protocol_refusal(int error, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* The same for a librachphy call that returned @result. */
json_t *protocol_library_refusal(int result);

/* @request points into @payload. Returns 0 or -1. */
int protocol_parse_request(const json_t *command, struct rachphy_request *request,
			   struct payload *payload, struct error *err);
/* Hands the request in @command to @dev, and gives the reply. @request says what was asked. */
json_t *protocol_request(struct rachphy_dev *dev, const json_t *command,
			 struct rachphy_request *request);
/* An optional field that holds a whole number from 0 to @most; 0 if it is absent. */
int protocol_number(const json_t *command, const char *field, uint64_t most, uint64_t *value,
		    struct error *err);
/* The reply to "stats". */
json_t *protocol_stats(struct rachphy_nl *nl, uint32_t device);

#endif
