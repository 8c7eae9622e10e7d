// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "engine/engine.h"
#include "rachlab/console.h"
#include "rachlab/output.h"
#include "rachlab/solo.h"

static char *describe_uplink(double reference_dbm)
{
	return xasprintf("The uplink of a random access. An rms of 16384 is %g dBm.",
			 reference_dbm);
}

static int open_uplink(struct access *access, struct error *err)
{
	const struct options *options = access->options;
	/* The metadata may name a dataset of any name, and the air has that name. */
	const char *dataset = access->link.air->name;
	const char *const inputs[] = { options->config, options->downlink, dataset, NULL };
	const struct rach_config *phy = &access->link.air->phy;
	char *description;

	if (!options->uplink)
		return 0;
	description = describe_uplink(rach_config_tx_reference(phy) / 1e3);
	iq_writer_discard(access->link.transmitter.file);
	access->link.transmitter.file = output_open(options->uplink, inputs, phy, description,
						    err);
	free(description);
	return access->link.transmitter.file ? 0 : -1;
}

static int commit_uplink(struct access *access, struct error *err)
{
	struct transmitter *transmitter = &access->link.transmitter;

	/* The terminal settles its reference only when it knows its first power. */
	if (transmitter->file && iq_shaper_end(transmitter->shaper)) {
		char *description = describe_uplink(transmitter->reference_dbm);

		output_describe(transmitter->file, &access->link.air->phy, description);
		free(description);
	}
	if (transmitter->file)
		output_label_all(transmitter->file, &access->link.air->phy, &access->report, 0, "");
	return transmitter_commit(transmitter, err);
}

static void take_response(void *packets, const struct rachphy_response *response, uint64_t sample)
{
	packets_add_response(packets, response, sample);
}

static int open_pcap(struct access *access, struct error *err)
{
	if (!access->options->pcap)
		return 0;
	access->link.companion.overhear = take_response;
	access->link.companion.context = &access->packets;
	access->packets.file = output_open_pcap(access->options, access->link.air->name, err);
	return access->packets.file ? 0 : -1;
}

static int commit_pcap(struct access *access, struct error *err)
{
	if (!access->packets.file)
		return 0;
	access_add_packets(access, &access->packets);
	return packets_commit(&access->packets, err);
}

static int play(struct access *access, struct error *err)
{
	struct link *link = &access->link;

	while (!access_is_over(access)) {
		int played = link_step(link, err);

		if (played < 0 || access_attend(access, err))
			return -1;
		if (played)
			continue;
		console_warn("%s: the recording ends at %.4f s, before the access does",
			     link->air->name, air_now_s(link->air));
		return link_release(link, err) ?: access_attend(access, err);
	}
	return 0;
}

static int find_and_play(struct access *access, struct error *err)
{
	struct terminal *terminal = access->link.terminal;
	const struct air *air = access->link.air;
	int found = link_acquire(&access->link, err);

	if (found < 0)
		return -1;
	/* The cell may have set another rate than the uplink's file was opened with. */
	if (air->rat->rate_hz(&air->phy) != air->rat->rate_hz(&access->config.phy) &&
	    open_uplink(access, err))
		return -1;
	access->found = found;
	access->report.mode = access->config.phy.mode;
	access->report.sample_rate = air_rate_hz(air);
	access->report.simd = terminal->simd;
	access->packets.sample_rate = air_rate_hz(air);
	if (found)
		return access_begin(access, err) ?: play(access, err);
	access_give_up(access);
	return 0;
}

int solo_play(struct access *access, const struct options *options, struct error *err)
{
	struct air *air;

	if (access_prepare(access, options, err))
		return -1;
	if (options->downlink)
		air = link_open_input(&access->config, options->downlink, options, err);
	else
		air = air_open_simulation(&access->config, access->request.seed, false, NAN, err);
	if (link_open(&access->link, &access->config, air, options->kernel, err))
		return -1;
	if (!open_uplink(access, err) && !open_pcap(access, err) && !find_and_play(access, err) &&
	    !commit_uplink(access, err) && !commit_pcap(access, err))
		return 0;
	access_release(access);
	return -1;
}
