// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>

#include "rachd/follower.h"

/* 34 ms at the highest rate. What is older than 20 ms is of no use to the module. */
#define BACKLOG_SAMPLES	(1 << 20)
#define BLOCK_SAMPLES	32768

/* The module ends its requests by itself if this goes on, so it is only logged. */
static void note(struct follower *follower, int error)
{
	if (!error || rat_refusal_is_routine(error))
		return;
	if (error != follower->last_error)
		warnx("the receiver: %s", rachphy_last_error());
	follower->last_error = error;
}

static void respond(struct rat_host *host, struct rachphy_response *response, uint64_t sample)
{
	struct follower *follower = container_of(host, struct follower, host);

	response->size = sizeof(*response);
	note(follower, rachphy_dev_respond(follower->dev, response));
}

static void track(struct rat_host *host, struct rachphy_track *heard)
{
	struct follower *follower = container_of(host, struct follower, host);

	heard->size = sizeof(*heard);
	heard->epoch = follower->epoch;
	note(follower, rachphy_dev_track(follower->dev, heard));
}

int follower_start(struct follower *follower, const struct rat_companion_ops *ops,
		   struct rachphy_dev *dev, const struct finding *finding)
{
	int error;

	follower_stop(follower);
	error = ops ? rachphy_dev_follow(dev, BACKLOG_SAMPLES) : 0;
	if (error || !ops)
		return error;
	*follower = (struct follower){
		.ops = ops,
		.host = { .respond = respond, .track = track },
		.dev = dev,
		.epoch = finding->epoch,
	};
	follower->running = ops->open(&finding->cell, finding->origin, &follower->host);
	return 0;
}

/* Returns true if more may wait. */
static bool take_block(struct follower *follower)
{
	int16_t iq[2 * BLOCK_SAMPLES];
	struct rachphy_samples samples = {
		.size = sizeof(samples),
		.count = BLOCK_SAMPLES,
		.samples = (uintptr_t)iq,
	};
	int error = rachphy_dev_samples(follower->dev, &samples);

	note(follower, error);
	/* A count that has restarted loses the cell, and the search begins again. */
	if (error || (samples.count && samples.epoch != follower->epoch))
		follower_stop(follower);
	else if (samples.count)
		follower->ops->receive(follower->running, samples.first, iq, samples.count);
	return samples.count == BLOCK_SAMPLES;
}

void follower_serve(struct follower *follower)
{
	for (int n = 0; follower->running && n < BACKLOG_SAMPLES / BLOCK_SAMPLES; n++)
		if (!take_block(follower))
			return;
}

void follower_stop(struct follower *follower)
{
	if (!follower->running)
		return;
	rachphy_dev_follow(follower->dev, 0);
	follower->ops->close(follower->running);
	follower->running = NULL;
}
