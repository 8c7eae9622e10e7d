/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An LTE carrier and its resource grid (TS 36.211 6.2 and 6.12). */
#ifndef SPEC_LTE_CARRIER_H
#define SPEC_LTE_CARRIER_H

#include <stdbool.h>
#include <stdint.h>

/* Ts is one period of this rate. */
#define LTE_TS_HZ		30720000
#define LTE_SUBFRAME_TS		30720
#define LTE_SYMBOL_TS		2048
#define LTE_SUBCARRIER_HZ	15000
#define LTE_FRAME_SUBFRAMES	10
#define LTE_SFN_COUNT		1024
/* A tick is a sub-frame's number since SFN 0: ten times the SFN, plus the sub-frame. */
#define LTE_TICKS		(LTE_SFN_COUNT * LTE_FRAME_SUBFRAMES)

#define LTE_CELL_IDS		504
#define LTE_BANDWIDTHS		6
#define LTE_RB_SUBCARRIERS	12
#define LTE_MIN_PRB		6
#define LTE_MAX_PRB		100
#define LTE_MAX_SUBCARRIERS	(LTE_MAX_PRB * LTE_RB_SUBCARRIERS)
#define LTE_MAX_SYMBOLS		14
#define LTE_MAX_PORTS		4
#define LTE_MAX_FFT		2048

enum lte_phich_ng {
	LTE_NG_SIXTH,
	LTE_NG_HALF,
	LTE_NG_ONE,
	LTE_NG_TWO,
};

struct lte_carrier {
	int id;
	int prb;
	int ports;
	bool extended_cp;
	bool phich_extended;
	enum lte_phich_ng phich_ng;
};

/* A resource element. */
struct lte_re {
	uint16_t k;		/* subcarrier, from the lowest */
	uint16_t l;		/* symbol in the sub-frame */
};

extern const int lte_bandwidths_prb[LTE_BANDWIDTHS];

/* The place of @prb in lte_bandwidths_prb, or -1. */
int lte_bandwidth_index(int prb);
/* The usual transform size, which sets the usual sample rate. */
int lte_fft_size(int prb);

static inline int lte_rate_hz(int prb)
{
	return lte_fft_size(prb) * LTE_SUBCARRIER_HZ;
}

/* From the centre to the outer edge of the last subcarrier. */
static inline double lte_half_band_hz(int prb)
{
	return (prb * LTE_RB_SUBCARRIERS + 1) * LTE_SUBCARRIER_HZ / 2.0;
}

static inline int lte_subcarriers(const struct lte_carrier *carrier)
{
	return carrier->prb * LTE_RB_SUBCARRIERS;
}

static inline int lte_slot_symbols(const struct lte_carrier *carrier)
{
	return carrier->extended_cp ? 6 : 7;
}

/* The remainder that is never negative. */
static inline int lte_wrap(int64_t value, int period)
{
	return (int)((value % period + period) % period);
}

int lte_prefix_ts(const struct lte_carrier *carrier, int l);
/* From the start of the sub-frame to the end of symbol @l's prefix. */
int lte_body_ts(const struct lte_carrier *carrier, int l);

#endif
