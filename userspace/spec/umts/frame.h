/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The sizes of the FDD radio frame (TS 25.211). */
#ifndef SPEC_UMTS_FRAME_H
#define SPEC_UMTS_FRAME_H

#define UMTS_CHIP_RATE_HZ	3840000
#define UMTS_SLOT_CHIPS		2560
#define UMTS_FRAME_SLOTS	15
#define UMTS_FRAME_CHIPS	38400
#define UMTS_SFN_COUNT		4096

#endif
