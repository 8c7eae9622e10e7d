// SPDX-License-Identifier: GPL-2.0-or-later
/* From elements to soft bits, undoing transmit diversity (TS 36.211 6.3.4.3). */
#include <string.h>

#include "receiver/lte/channel.h"

/* Between two points of the comb. */
struct place {
	int point;
	float beyond;
	int l;
};

/* Midway between two subcarriers that add up to @k_sum. The comb's ends are carried on. */
static inline struct place place_of(const struct lte_channel *channel, int k_sum, int l)
{
	int halves = k_sum - 2 * channel->offset, point = halves / (2 * LTE_COMB_SPACING);

	point = point < channel->points - 2 ? point : channel->points - 2;
	return (struct place){
		point, (halves - 2 * LTE_COMB_SPACING * point) * (0.5f / LTE_COMB_SPACING), l
	};
}

/* Both neighbours at once, with their weights. */
static inline quad around(const struct lte_channel *channel, int port, struct place at)
{
	quad mean, change;

	memcpy(&mean, channel->smooth[port].mean + at.point, sizeof(mean));
	memcpy(&change, channel->smooth[port].change + at.point, sizeof(change));
	return (mean + channel->trend[port][at.l] * change) *
	       ((quad){ 1, 1, 0, 0 } + at.beyond * (quad){ -1, -1, 1, 1 });
}

static inline const float complex *received(const struct lte_grid *grid, struct lte_re re)
{
	return &grid->re[re.l][re.k];
}

static inline void demap_alone(const struct lte_channel *channel, const struct lte_grid *grid,
			       struct lte_re re, float *soft)
{
	quad h = around(channel, 0, place_of(channel, 2 * re.k, re.l));
	float complex symbol = *received(grid, re) * CMPLXF(h[0] + h[2], -h[1] - h[3]);

	soft[0] = crealf(symbol);
	soft[1] = cimagf(symbol);
}

/* conj(a) r0 + b conj(r1), and then conj(a) r1 - b conj(r0). */
static inline void demap_pair(const struct lte_channel *channel, const struct lte_grid *grid,
			      int port_a, int port_b, const struct lte_re *res, float *soft)
{
	const quad a_imag_signs = { 1, -1, 1, -1 };
	const quad b_real_signs = { 1, -1, -1, 1 }, b_imag_signs = { 1, 1, -1, -1 };
	struct place at = place_of(channel, res[0].k + res[1].k, res[0].l);
	quad a = around(channel, port_a, at), b = around(channel, port_b, at), symbols;
	quad r = lte_quad(received(grid, res[0]), received(grid, res[1]));

	a += (quad){ a[2], a[3], a[0], a[1] };
	b += (quad){ b[2], b[3], b[0], b[1] };
	symbols = a[0] * r + a[1] * a_imag_signs * (quad){ r[1], r[0], r[3], r[2] } +
		  b[0] * b_real_signs * (quad){ r[2], r[3], r[0], r[1] } +
		  b[1] * b_imag_signs * (quad){ r[3], r[2], r[1], r[0] };
	memcpy(soft, &symbols, sizeof(symbols));
}

static inline void fetch(struct lte_grid *grid, const struct lte_re *res, int count)
{
	int low = LTE_MAX_SUBCARRIERS, last = 0;
	unsigned int symbols = 0;

	for (int i = 0; i < count; i++) {
		low = res[i].k < low ? res[i].k : low;
		last = res[i].k > last ? res[i].k : last;
		symbols |= 1U << res[i].l;
	}
	for (; symbols; symbols &= symbols - 1)
		lte_grid_need(grid, __builtin_ctz(symbols), (struct lte_span){ low, last + 1 });
}

LTE_VECTORISED
void lte_channel_demap(const struct lte_channel *channel, struct lte_grid *grid, int ports,
		       const struct lte_re *res, int count, float *soft)
{
	fetch(grid, res, count);
	for (int i = 0; ports == 1 && i < count; i++)
		demap_alone(channel, grid, res[i], soft + 2 * i);
	for (int i = 0; ports > 1 && i + 1 < count; i += 2) {
		int port = ports == 4 ? i / 2 % 2 : 0;

		demap_pair(channel, grid, port, port + ports / 2, res + i, soft + 2 * i);
	}
}
