// SPDX-License-Identifier: GPL-2.0-or-later
#include "fec/interleave.h"
#include "fec/rate_match.h"
#include "fec/transport.h"
#include "wcdma/clock.h"
#include "wcdma/message.h"

u32 rach_tfci_code_word(u32 tfci)
{
	/* The columns of table 8. */
	static const u32 basis[] = {
		0x2aaad555, 0x33336666, 0x3c3c7878, 0x3fc07f80, 0xbfff8000,
		0xffffffff, 0xbb83e30a, 0x38edd9c0, 0x35364fa8, 0x22bd761c,
	};
	u32 word = 0;

	for (u32 n = 0; n < ARRAY_SIZE(basis); n++)
		if (tfci & BIT(n))
			word ^= basis[n];
	return word;
}

/* TS 25.211 5.2.2.1.3: each slot has 8 pilot bits and 2 of the TFCI. */
static void make_control_frame(u8 *bits, u32 tfci)
{
	static const u8 pilots[RACH_FRAME_SLOTS] = {
		0xfe, 0xae, 0xbb, 0xaa, 0xeb, 0xfe, 0xfa, 0xea,
		0xbe, 0xff, 0xbb, 0xef, 0xea, 0xaf, 0xaf,
	};
	u32 word = rach_tfci_code_word(tfci);

	for (u32 slot = 0; slot < RACH_FRAME_SLOTS; slot++, word >>= 2) {
		for (int bit = 7; bit >= 0; bit--)
			*bits++ = (pilots[slot] >> bit) & 1;
		*bits++ = word & 1;
		*bits++ = (word >> 1) & 1;
	}
}

void rach_message_encode(struct rach_message *message, const struct rach_format *format,
			 const u8 *bytes)
{
	u32 unmatched_bits = rach_format_unmatched_bits(format);
	u32 frame_bits;

	message->frames = rach_format_frames(format);
	message->spreading_factor = rach_format_spreading_factor(format);
	message->gain_control = format->gain_control;
	message->gain_data = format->gain_data;
	frame_bits = RACH_FRAME_CHIPS / message->spreading_factor;

	rach_transport_encode(format, bytes, message->blocks, message->coded);
	for (u32 frame = 0; frame < message->frames; frame++) {
		rach_interleave_first(message->coded, message->frames, frame, unmatched_bits,
				      message->unmatched);
		rach_rate_match(message->unmatched, unmatched_bits, frame, message->matched,
				frame_bits);
		rach_interleave_second(message->matched, frame_bits,
				       message->data + frame * frame_bits);
		make_control_frame(message->control + frame * RACH_CONTROL_BITS, format->tfci);
	}
}
