// SPDX-License-Identifier: GPL-2.0-or-later
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "core/capture.h"
#include "core/sounding.h"
#include "dsp/fixed.h"
#include "proc/random.h"

/* The time for making the burst and handing it over. */
#define MAKING_SAMPLES	4096
#define QUIET_SAMPLES	256
#define BURST_SAMPLES	4096
/* I and Q of a chip of RACHPHY_REFERENCE_LEVEL. */
#define CHIP_PART	16383
#define LEAST_GAIN_MDB	(-80000)

struct sounder {
	struct rachphy_capturing capturing;
	struct rach_refusal *why;
	struct rach_iq sent[RACHPHY_SOUNDING_SAMPLES];
	struct rach_iq heard[RACHPHY_SOUNDING_SAMPLES];
};

static int refuse(struct rach_refusal *why, int error, const char *reason)
{
	return rach_refuse(why, error, RACH_SCOPE_NONE, 0, reason);
}

static int admit(const struct rach_engine *engine, struct rach_refusal *why)
{
	struct rach_radio *radio = engine->host.radio;
	const char *fault = radio->ops->fault ? radio->ops->fault(radio) : NULL;
	struct rach_cell_info cell;

	if (!engine->config.transmit)
		return refuse(why, -EPERM, "the transmitter is off");
	rach_engine_describe(engine, &cell);
	if (cell.state != RACHPHY_STATE_NONE && cell.state != RACHPHY_STATE_LOST)
		return refuse(why, -EBUSY, "the device has a cell, which must be released first");
	return fault ? refuse(why, -EIO, fault) : 0;
}

/* As in a preamble, a chip is on every other sample. */
static void make_burst(struct rach_iq *samples, s32 gain_mdb)
{
	s16 part = rach_amplify(CHIP_PART, clamp(gain_mdb, LEAST_GAIN_MDB, 0));
	struct rach_random random = { };

	for (u32 n = 0; n < BURST_SAMPLES; n += 2) {
		u32 bits = rach_random_word(&random);

		samples[n] = (struct rach_iq){ bits & 1 ? -part : part, bits & 2 ? -part : part };
	}
}

static int send_burst(struct rachphy_device *dev, struct rachphy_capturing *capturing)
{
	struct sounder *sounder = container_of(capturing, struct sounder, capturing);
	const struct rach_config *config = &dev->engine.config;
	struct rach_radio *radio = dev->engine.host.radio;
	struct rach_piece piece = {
		.samples = sounder->sent + QUIET_SAMPLES,
		.count = BURST_SAMPLES,
		.starts = true,
		.ends = true,
		.reference_mdbm = rach_config_tx_reference(config),
	};
	int error = admit(&dev->engine, sounder->why);

	if (error)
		return error;
	make_burst(sounder->sent + QUIET_SAMPLES, config->max_power_mdbm - piece.reference_mdbm);
	capturing->first = radio->ops->horizon(radio) + MAKING_SAMPLES;
	piece.first = capturing->first + QUIET_SAMPLES;
	error = radio->ops->send(radio, &piece);
	if (error == -ETIME)
		rachphy_count(dev, RACHPHY_A_COUNTER_LATE_BURSTS);
	return error ? refuse(sounder->why, error, "the radio did not take the burst") : 0;
}

/* A caller that was killed must leave nothing on the air. */
static void withdraw_burst(struct rachphy_device *dev)
{
	struct rach_radio *radio;

	if (rachphy_device_lock(dev))
		return;
	radio = dev->engine.host.radio;
	/* Otherwise the radio has passed to a request, or to the next sounding. */
	if (!dev->running && !(dev->capturing && dev->capturing->begun))
		radio->ops->silence(radio);
	rachphy_device_unlock(dev);
}

static int sound(struct rachphy_device *dev, struct sounder *sounder)
{
	int error = rachphy_device_lock(dev);

	if (error)
		return error;
	/* The thread looks again, but only once there are samples. */
	error = admit(&dev->engine, sounder->why);
	rachphy_device_unlock(dev);
	if (error)
		return error;
	sounder->capturing.samples = sounder->heard;
	sounder->capturing.wanted = RACHPHY_SOUNDING_SAMPLES;
	sounder->capturing.begin = send_burst;
	error = rachphy_capture_fill(dev, &sounder->capturing);
	if (error && sounder->capturing.begun)
		withdraw_burst(dev);
	return error;
}

int rachphy_sound(struct rachphy_device *dev, const struct rachphy_sounding *sounding,
		  struct rach_refusal *why)
{
	const size_t bytes = RACHPHY_SOUNDING_SAMPLES * sizeof(struct rach_iq);
	struct sounder *sounder;
	int error;

	if (sounding->flags)
		return refuse(why, -EINVAL, "flags has an unknown bit");
	sounder = kvzalloc(sizeof(*sounder), GFP_KERNEL_ACCOUNT);
	if (!sounder)
		return -ENOMEM;
	sounder->why = why;

	error = sound(dev, sounder);
	if (!error && (copy_to_user(u64_to_user_ptr(sounding->sent), sounder->sent, bytes) ||
		       copy_to_user(u64_to_user_ptr(sounding->heard), sounder->heard, bytes)))
		error = -EFAULT;
	kvfree(sounder);
	/* A call that began again would send again. */
	return error == -ERESTARTSYS ? -EINTR : error;
}
