// SPDX-License-Identifier: GPL-2.0-or-later
/* What the suites in kunit/suites call. It is linked only for a kernel that has KUnit. */
#include <linux/export.h>

#include "air/clock.h"
#include "core/queue.h"
#include "core/thread.h"
#include "dsp/dsp.h"
#include "proc/fdd.h"

EXPORT_SYMBOL_GPL(rach_carrier_tune);
EXPORT_SYMBOL_GPL(rach_clock_adjust);
EXPORT_SYMBOL_GPL(rach_clock_at);
EXPORT_SYMBOL_GPL(rach_clock_freq_offset_millihz);
EXPORT_SYMBOL_GPL(rach_clock_from);
EXPORT_SYMBOL_GPL(rach_clock_init);
EXPORT_SYMBOL_GPL(rach_clock_offset_ppb);
EXPORT_SYMBOL_GPL(rach_config_init);
EXPORT_SYMBOL_GPL(rach_delay_taps);
EXPORT_SYMBOL_GPL(rach_draw);
EXPORT_SYMBOL_GPL(rach_draw_member);
EXPORT_SYMBOL_GPL(rach_dsp_scalar);
EXPORT_SYMBOL_GPL(rach_dsp_select);
EXPORT_SYMBOL_GPL(rach_dsps);
EXPORT_SYMBOL_GPL(rach_engine_anchor);
EXPORT_SYMBOL_GPL(rach_engine_configure);
EXPORT_SYMBOL_GPL(rach_fdd_1999_ops);
EXPORT_SYMBOL_GPL(rach_fdd_ops);
EXPORT_SYMBOL_GPL(rach_fdd_sub_rach_ops);
EXPORT_SYMBOL_GPL(rach_next_set);
EXPORT_SYMBOL_GPL(rach_next_slot);
EXPORT_SYMBOL_GPL(rach_random_word);
EXPORT_SYMBOL_GPL(rach_slot_number);
EXPORT_SYMBOL_GPL(rach_slot_sfn);
EXPORT_SYMBOL_GPL(rach_slot_subchannel);
EXPORT_SYMBOL_GPL(rach_slots_of_set);
EXPORT_SYMBOL_GPL(rach_walsh_init);
EXPORT_SYMBOL_GPL(rachphy_cancel);
EXPORT_SYMBOL_GPL(rachphy_client_consume);
EXPORT_SYMBOL_GPL(rachphy_client_join);
EXPORT_SYMBOL_GPL(rachphy_client_leave);
EXPORT_SYMBOL_GPL(rachphy_client_peek);
EXPORT_SYMBOL_GPL(rachphy_client_subscribe);
EXPORT_SYMBOL_GPL(rachphy_device_add);
EXPORT_SYMBOL_GPL(rachphy_device_commit);
EXPORT_SYMBOL_GPL(rachphy_device_lock);
EXPORT_SYMBOL_GPL(rachphy_device_remove);
EXPORT_SYMBOL_GPL(rachphy_job_alloc);
EXPORT_SYMBOL_GPL(rachphy_submit);
EXPORT_SYMBOL_GPL(rachphy_thread_settle);

#if defined(RACH_HAS_AVX) || defined(RACH_HAS_NEON)
EXPORT_SYMBOL_GPL(rach_vectors_begin);
EXPORT_SYMBOL_GPL(rach_vectors_end);
#endif
