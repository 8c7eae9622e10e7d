// SPDX-License-Identifier: GPL-2.0-or-later
#include "lte/pdu.h"

#define HEADER_MORE	0x80
#define HEADER_RAPID	0x40
#define HEADER_INDEX	0x3f
#define HEADER_BACKOFF	0x0f
#define BODY_BYTES	6

/* Table 7.2-1. The reserved values count as the last. */
static const u16 backoffs_ms[16] = {
	0, 10, 20, 30, 40, 60, 80, 120, 160, 240, 320, 480, 960, 960, 960, 960,
};

bool rach_pdu_parse(struct rach_pdu *pdu, const u8 *bytes, u32 count)
{
	*pdu = (struct rach_pdu){ .headers = bytes };
	for (u32 n = 0; n < count; n++) {
		if (n && !(bytes[n] & HEADER_RAPID))
			return false;
		if (bytes[n] & HEADER_RAPID) {
			pdu->answers++;
		} else {
			pdu->backoff_ms = backoffs_ms[bytes[n] & HEADER_BACKOFF];
			pdu->headers++;
		}
		if (!(bytes[n] & HEADER_MORE)) {
			pdu->bodies = bytes + n + 1;
			return pdu->answers * BODY_BYTES < count - n;
		}
	}
	return false;
}

struct rach_pdu_answer rach_pdu_answer(const struct rach_pdu *pdu, u32 n)
{
	const u8 *body = pdu->bodies + (size_t)n * BODY_BYTES;
	u32 rnti = body[4] << 8 | body[5];

	return (struct rach_pdu_answer){
		.index = pdu->headers[n] & HEADER_INDEX,
		/* LTE has no NACK. No cell gives the identity 0 out, so that stands for one. */
		.answer = rnti ? RACHPHY_ANSWER_ACK : RACHPHY_ANSWER_NACK,
		.timing_advance = (body[0] & 0x7f) << 4 | body[1] >> 4,
		.grant = (body[1] & 0x0f) << 16 | body[2] << 8 | body[3],
		.rnti = rnti,
	};
}
