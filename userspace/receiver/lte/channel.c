// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A port's two staggered reference symbols make one comb. What the channel does
 * between them looks like a path 11 us away, which the smoother takes out.
 */
#include "receiver/lte/channel.h"
#include "util/memory.h"

/* Beyond it, ports 2 and 3 can't tell a change in time from a late path. */
#define SPARSE_REACH_US	4.2

static int pilot_symbol(const struct lte_carrier *carrier, int index)
{
	int symbols = lte_slot_symbols(carrier), in_slot[] = { 0, 1, symbols - 3 };

	return index / 3 * symbols + in_slot[index % 3];
}

struct lte_channel *lte_channel_new(const struct lte_carrier *carrier)
{
	struct lte_channel *channel = xcalloc(1, sizeof(*channel));

	channel->carrier = *carrier;
	channel->points = carrier->prb * LTE_RB_COMB_POINTS;
	channel->offset = carrier->id % LTE_COMB_SPACING;
	for (int subframe = 0; subframe < LTE_FRAME_SUBFRAMES; subframe++)
		for (int i = 0; i < LTE_PILOT_SYMBOLS; i++)
			lte_crs(carrier, subframe, pilot_symbol(carrier, i),
				channel->pilots[subframe][i]);
	return channel;
}

/* Ports 0 and 1 use the same subcarriers in both slots. @index is that of the first. */
LTE_VECTORISED
static void gather_dense(struct lte_channel *channel, struct lte_grid *grid, int subframe, int port,
			 int index)
{
	const struct lte_carrier *carrier = &channel->carrier;
	int l = pilot_symbol(carrier, index), offset = lte_crs_offset(carrier, port, l);
	const float complex *first = lte_grid_symbol(grid, l) + offset;
	const float complex *second = lte_grid_symbol(grid, l + lte_slot_symbols(carrier)) + offset;
	const float complex *first_sent = channel->pilots[subframe][index];
	const float complex *second_sent = channel->pilots[subframe][index + 3];
	float complex *mean = channel->raw[port].mean + offset / LTE_COMB_SPACING;
	float complex *change = channel->raw[port].change + offset / LTE_COMB_SPACING;

	for (long m = 0, count = channel->points / 2; m < count; m++) {
		quad got = lte_quad(first + LTE_CRS_SPACING * m, second + LTE_CRS_SPACING * m);
		quad sent = 0.5f * lte_quad(first_sent + m, second_sent + m);
		quad crossed = { got[1], got[0], got[3], got[2] };
		quad both = got * (quad){ sent[0], sent[0], sent[2], sent[2] } +
			    (crossed * (quad){ 1, -1, 1, -1 }) *
			    (quad){ sent[1], sent[1], sent[3], sent[3] };

		both = (quad){ both[2], both[3], both[0], both[1] } + both * (quad){ 1, 1, -1, -1 };
		mean[2 * m] = CMPLXF(both[0], both[1]);
		change[2 * m] = CMPLXF(-both[2], -both[3]);
	}
}

/* Ports 2 and 3 fill alternate points in each slot. */
static void gather_sparse(struct lte_channel *channel, struct lte_grid *grid, int subframe,
			  int port, int slot)
{
	int index = 3 * slot + 1, l = pilot_symbol(&channel->carrier, index);
	int offset = lte_crs_offset(&channel->carrier, port, l);
	const float complex *received = lte_grid_symbol(grid, l) + offset;
	struct lte_comb *raw = &channel->raw[port];

	for (int m = 0; m < channel->points / 2; m++) {
		int point = 2 * m + offset / LTE_COMB_SPACING;

		raw->mean[point] = received[LTE_CRS_SPACING * m] *
				   conjf(channel->pilots[subframe][index][m]);
		raw->change[point] = slot ? raw->mean[point] : -raw->mean[point];
	}
}

void lte_channel_gather(struct lte_channel *channel, struct lte_grid *grid, int subframe)
{
	for (int port = 0; port < channel->carrier.ports; port++) {
		for (int i = 0; i < 2; i++) {
			if (port < 2)
				gather_dense(channel, grid, subframe, port, 2 * i);
			else
				gather_sparse(channel, grid, subframe, port, i);
		}
	}
}

/* Returns the noise of a raw mean, which is half an element's. */
static float measure(struct lte_channel *channel, const struct lte_smoother *smoother, int port)
{
	const float complex *raw = channel->raw[port].mean;
	const struct lte_comb *smooth = &channel->smooth[port];
	int points = channel->points;
	float total = lte_energy(raw, points), kept = lte_energy(smooth->mean, points);
	float rest = total + kept - 2 * crealf(lte_dot(raw, smooth->mean, points));
	float noise = fmaxf(rest, 0) / points / smoother->removed;

	channel->signal[port] = fmaxf(total / points - noise, 0);
	channel->turn += CMPLXF(kept - lte_energy(smooth->change, points),
				2 * cimagf(lte_dot(smooth->change, smooth->mean, points))) / points;
	return noise;
}

/* The change is believed as far as it stands out of @noise. */
static void set_trend(struct lte_channel *channel, int port, float noise)
{
	int symbols = lte_slot_symbols(&channel->carrier);
	float power = lte_energy(channel->smooth[port].change, channel->points) / channel->points;
	float belief = power > noise ? 1 - noise / power : 0;
	float middle = (port < 2 ? (symbols - 3) / 2.0f : 1) + symbols / 2.0f;

	for (int l = 0; l < 2 * symbols; l++)
		channel->trend[port][l] = belief * 2 * (l - middle) / symbols;
}

void lte_channel_estimate(struct lte_channel *channel, double reach_us)
{
	const struct lte_smoother *smoother = lte_smoother_for(reach_us);
	int ports = channel->carrier.ports, dense = lte_dense_ports(&channel->carrier);

	for (int port = 0; port < ports; port++) {
		lte_smooth(smoother, channel->raw[port].mean, channel->smooth[port].mean,
			   channel->points);
		lte_smooth(smoother, channel->raw[port].change, channel->smooth[port].change,
			   channel->points);
	}
	channel->turn = 0;
	channel->noise = 0;
	for (int port = 0; port < dense; port++)
		channel->noise += 2 * measure(channel, smoother, port) / dense;
	for (int port = 0; port < ports; port++) {
		float noise = channel->noise * smoother->passed;

		set_trend(channel, port,
			  port < 2 ? noise / 2 : reach_us <= SPARSE_REACH_US ? noise : INFINITY);
	}
}
