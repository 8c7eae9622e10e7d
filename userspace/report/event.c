// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/event.h"
#include "util/memory.h"
#include "util/tty.h"

const char *event_word(enum rachphy_names names, uint32_t value)
{
	return rachphy_name(names, value) ?: "unknown";
}

const char *event_slot_word(uint32_t mode)
{
	return mode == RACHPHY_MODE_LCR_TDD || mode == RACHPHY_MODE_EUTRA ? "subframe" : "slot";
}

const char *event_flag_advice(uint32_t flag)
{
	if (flag == RACHPHY_FLAG_CLIPPING)
		return "the receiver is clipping: lower its gain, or add attenuation";
	if (flag == RACHPHY_FLAG_COARSE)
		return "a burst is far under the reference power: lower max_power and tx_reference";
	if (flag == RACHPHY_FLAG_NOT_AICH)
		return "the channel on aich_code does not pause as an AICH does: check aich_code";
	return NULL;
}

static const char *status_meaning(uint32_t status)
{
	static const char *const meanings[] = {
		[RACHPHY_STATUS_NO_ACK] = ": the cell answered none",
		[RACHPHY_STATUS_NACK] = ": the cell refused",
		[RACHPHY_STATUS_LATE] = ": bursts missed their time",
		[RACHPHY_STATUS_RADIO_FAILED] = ": the radio restarted or refused a burst",
		[RACHPHY_STATUS_REMOVED] = ": the device is gone",
		[RACHPHY_STATUS_RECONFIGURED] = ": the new configuration doesn't allow it",
		[RACHPHY_STATUS_BUSY] = ": the CSICH offers nothing for this format",
		[RACHPHY_STATUS_BECAME_BUSY] = ": the CSICH withdrew its offer",
		[RACHPHY_STATUS_NO_CD_ANSWER] = ": the cell did not answer the CD preamble",
		[RACHPHY_STATUS_COLLISION] = ": the cell answered another CD preamble",
		[RACHPHY_STATUS_ASSIGNED_BUSY] = ": the cell assigned a busy or too slow PCPCH",
		[RACHPHY_STATUS_NO_START] = ": the cell sent no start of message",
		[RACHPHY_STATUS_EMERGENCY_STOP] = ": the cell stopped the packet",
		[RACHPHY_STATUS_DOWNLINK_LOST] = ": the DL-DPCCH was lost",
		[RACHPHY_STATUS_DATA_LATE] = ": the next TTI was not handed in on time",
	};

	return status < ARRAY_SIZE(meanings) && meanings[status] ? meanings[status] : "";
}

static void print_place(const struct rachphy_event *event, uint32_t mode, FILE *out)
{
	fprintf(out, "SFN %4u  %s %2u  signature %2u", event->sfn, event_slot_word(mode),
		event->slot, event->signature);
	if (event->type != RACHPHY_EVENT_TYPE_ANSWER)
		fprintf(out, "  %6.1f dBm", event->power_mdbm / 1e3);
	if (event->type == RACHPHY_EVENT_TYPE_MESSAGE)
		fprintf(out, "  format %u", event->format);
	else
		fprintf(out, "  %s",
			event->answer ? event_word(RACHPHY_NAMES_ANSWER, event->answer) :
					"no answer");
}

static void print_cell(const struct rachphy_event *event, FILE *out)
{
	fputs(event_word(RACHPHY_NAMES_STATE, event->state), out);
	if (event->state != RACHPHY_STATE_NONE)
		fprintf(out, ", code %u", event->code);
	if (event->state == RACHPHY_STATE_LOCKED)
		fprintf(out, ", Ec/Io %.1f dB, %+.0f Hz, clock %+.2f ppm", event->ec_io_mdb / 1e3,
			event->freq_offset_millihz / 1e3, event->clock_offset_ppb / 1e3);
}

static void print_response(const struct rachphy_event *event, FILE *out)
{
	if (event->rnti)
		fprintf(out, ", timing advance %u, grant 0x%05x, C-RNTI 0x%04x",
			event->timing_advance, event->grant, event->rnti);
	if (event->backoff_ms)
		fprintf(out, ", back-off %u ms", event->backoff_ms);
}

static void print_ranging(const struct rachphy_event *event, FILE *out)
{
	if (event->answer == RACHPHY_ANSWER_ACK)
		fprintf(out, ", UpPCH_POS %u, level %.1f dBm", event->uppch_pos,
			event->prach_level_mdbm / 1e3);
	if (event->type == RACHPHY_EVENT_TYPE_MESSAGE)
		fprintf(out, ", PRACH %u, advance %g chips", event->prach,
			event->timing_advance / 8.0);
}

static enum tty_colour colour_of(const struct rachphy_event *event)
{
	if (event->type == RACHPHY_EVENT_TYPE_STATUS)
		return rachphy_status_is_success(event->status) ? TTY_GREEN : TTY_RED;
	if (event->answer == RACHPHY_ANSWER_NACK || event->state == RACHPHY_STATE_LOST)
		return TTY_RED;
	if (event->answer == RACHPHY_ANSWER_ACK || event->state == RACHPHY_STATE_LOCKED)
		return TTY_GREEN;
	return event->type == RACHPHY_EVENT_TYPE_GAP || event->missed ? TTY_YELLOW : TTY_PLAIN;
}

void event_print(const struct rachphy_event *event, uint32_t mode, FILE *out)
{
	tty_set_colour(out, colour_of(event));
	fprintf(out, "%-8s  ", event->type == RACHPHY_EVENT_TYPE_CD_PREAMBLE ? "CD" :
			       event_word(RACHPHY_NAMES_EVENT_TYPE, event->type));
	if (event->type == RACHPHY_EVENT_TYPE_STATUS)
		fprintf(out, "%s after %u preamble%s%s",
			event_word(RACHPHY_NAMES_STATUS, event->status), event->preambles,
			event->preambles == 1 ? "" : "s", status_meaning(event->status));
	else if (event->type == RACHPHY_EVENT_TYPE_CELL)
		print_cell(event, out);
	else if (event->type == RACHPHY_EVENT_TYPE_GAP)
		fprintf(out, "%llu samples", (unsigned long long)event->samples);
	else if (event->type == RACHPHY_EVENT_TYPE_READY)
		fprintf(out, "for more than %u frames", event->frames);
	else if (rachphy_name(RACHPHY_NAMES_EVENT_TYPE, event->type))
		print_place(event, mode, out);
	print_response(event, out);
	if (mode == RACHPHY_MODE_CPCH && event->type == RACHPHY_EVENT_TYPE_MESSAGE)
		fprintf(out, ", PCPCH %u, %u frames, downlink SIR %.1f dB", event->pcpch,
			event->frames, event->sir_mdb / 1e3);
	if (mode == RACHPHY_MODE_LCR_TDD)
		print_ranging(event, out);
	for (uint32_t flags = event->flags; flags; flags &= flags - 1)
		fprintf(out, " [%s]", event_word(RACHPHY_NAMES_FLAG, flags & -flags));
	if (event->missed)
		fprintf(out, " [%u events missed before this]", event->missed);
	tty_set_colour(out, TTY_PLAIN);
}
