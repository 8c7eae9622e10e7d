/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One preamble from the engine's transmitters, from sample 0. The samples are to be freed. */
#ifndef ENGINE_RENDER_H
#define ENGINE_RENDER_H

#include <rachphy/config.h>

/* WCDMA, unshaped, at the reference level. */
struct rach_iq *render_preamble(u32 preamble_code, u32 signature, size_t *count);
/* LTE, on the first channel, at full level. */
struct rach_iq *render_prach(const struct rach_config *config, u32 index, size_t *count);
/* TD-SCDMA, unshaped, at the reference level. */
struct rach_iq *render_sync_ul(const struct rach_sync_ul *table, u32 number, size_t *count);

#endif
