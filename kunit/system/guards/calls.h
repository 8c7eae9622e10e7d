/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Every ioctl and netlink command, with an argument that suits the rig as it stands. */
#ifndef GUARDS_CALLS_H
#define GUARDS_CALLS_H

#include "rig.h"

#define IOCTLS		(_IOC_NR(RACHPHY_IOC_SOUND) + 1)
/* Beside enum rachphy_cmd: dev-get for all devices. It takes the place of the notification. */
#define COMMAND_DUMP	RACHPHY_CMD_EVENT_NTF

union argument {
	uint32_t size;
	struct rachphy_info info;
	struct rachphy_request request;
	struct rachphy_cancel cancel;
	struct rachphy_subscribe subscribe;
	struct rachphy_capture capture;
	struct rachphy_follow follow;
	struct rachphy_samples samples;
	struct rachphy_track track;
	struct rachphy_response response;
	struct rachphy_sounding sounding;
};

struct call {
	const char *name;
	uint32_t size;
	uint16_t addresses[2];		/* the offsets of such members, or 0 */
	uint16_t reason;		/* likewise */
	bool for_admin, sleeps;
};

extern const struct call calls[IOCTLS];
extern const char *const command_names[RACHPHY_CMD_MAX + 1];
/* Where the calls put samples. */
extern uint32_t samples_given[2][RACHPHY_SOUNDING_SAMPLES];

/* A cancel is for @mac's last request. A request in cpch says that more will follow. */
void make_argument(const struct rig *rig, const struct mac *mac, unsigned long number,
		   union argument *argument);
void make_command(const struct rig *rig, const struct mac *mac, uint8_t command,
		  struct message *message);

/* The air plays if the call sleeps. */
int call_with(struct rig *rig, struct mac *mac, unsigned long number, void *argument);
int make_call(struct rig *rig, struct mac *mac, unsigned long number);
int send_command(const struct rig *rig, struct mac *mac, uint8_t command);

/* These take either kind of client. */
int submit(const struct rig *rig, struct mac *mac, struct rachphy_request *request);
int submit_episodes(const struct rig *rig, struct mac *mac);
int end_packet(const struct rig *rig, struct mac *mac, uint64_t id);
int cancel(const struct rig *rig, struct mac *mac, uint64_t id);

#endif
