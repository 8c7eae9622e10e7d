// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "rat/wcdma/heard.h"
#include "report/payload.h"
#include "report/report.h"

static const char *kind_name(const struct cell_event *event)
{
	if (event->type == CELL_HEARD_CD_PREAMBLE)
		return "cd-preamble";
	return event->type == CELL_HEARD_PREAMBLE ? "preamble" : "message";
}

static const char *answer_name(enum cell_answer answer)
{
	return answer == CELL_ACK ? "ack" : answer == CELL_NACK ? "nack" : "none";
}

void heard_print(const struct cell_event *event, FILE *out)
{
	char *hex;

	fprintf(out, "  %-8s  SFN %4d  slot %2d  signature %2d  %6.1f dBm  ",
		event->type == CELL_HEARD_CD_PREAMBLE ? "CD" : kind_name(event),
		event->sfn, event->slot, event->signature, event->level_dbm);
	if (event->type != CELL_HEARD_MESSAGE) {
		fprintf(out, "answer %s\n", answer_name(event->answer));
		return;
	}
	if (event->format < 0) {
		fprintf(out, "TFCI %d, which it doesn't know\n", event->tfci);
		return;
	}
	if (event->packet)
		fprintf(out, "PCPCH %d, %d frames and %d empty, SIR %.1f dB, ", event->pcpch,
			event->frames, event->empty_frames, event->sir_db);
	hex = payload_hex(event->packet ?: event->data, event->bytes);
	fprintf(out, "TFCI %d, CRC %s\n  decoded   %s\n", event->tfci,
		event->crc_ok ? "good" : "BAD", hex);
	free(hex);
}

static json_t *preamble_json(const struct cell_event *event)
{
	return json_pack("{s:o, s:s}", "ec_io_db", json_rounded(event->ec_io_db, 1),
			 "answer", answer_name(event->answer));
}

static json_t *measures_json(const struct cell_event *event)
{
	if (!event->packet)
		return json_pack("{s:o}", "freq_error_hz", json_rounded(event->freq_error_hz, 1));
	return json_pack("{s:i, s:i, s:i, s:o}", "pcpch", event->pcpch, "frames", event->frames,
			 "empty_frames", event->empty_frames,
			 "sir_db", json_rounded(event->sir_db, 1));
}

static json_t *message_json(const struct cell_event *event)
{
	char *hex = payload_hex(event->packet ?: event->data, event->bytes);
	json_t *json = measures_json(event);

	json_object_update_new(json, json_pack("{s:i, s:b, s:s}", "format", event->tfci,
					       "crc_ok", event->crc_ok, "data", hex));
	free(hex);
	return json;
}

json_t *heard_json(const struct cell_event *event)
{
	json_t *json = json_pack("{s:s, s:i, s:i, s:i, s:i, s:o, s:o}", "type", kind_name(event),
				 "sfn", event->sfn, "slot", event->slot, "code", event->code,
				 "signature", event->signature,
				 "level_dbm", json_rounded(event->level_dbm, 1),
				 "delay_chips", json_rounded(event->delay_chips, 2));

	json_object_update_new(json, event->type == CELL_HEARD_MESSAGE ? message_json(event) :
									 preamble_json(event));
	return json;
}
