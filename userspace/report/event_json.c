// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include <rachphy/event_fields.h>

#include "report/event.h"
#include "report/event_json.h"
#include "report/field.h"
#include "util/memory.h"

static int64_t get_member(const struct rachphy_event *event, const struct rach_event_field *field)
{
	const void *member = (const char *)event + field->offset;

	if (field->size == sizeof(__u64))
		return *(const __u64 *)member;
	return field->is_signed ? (int64_t)*(const __s32 *)member : *(const __u32 *)member;
}

/* The fields of an eutra event that mean something even when they are 0. */
static bool is_of_eutra(const struct rachphy_event *event, uint16_t attr)
{
	bool preamble = event->type == RACHPHY_EVENT_TYPE_PREAMBLE;
	bool response = event->status == RACHPHY_STATUS_ACK ||
			event->type == RACHPHY_EVENT_TYPE_ANSWER;

	switch (attr) {
	case RACHPHY_A_EVENT_FREQUENCY_OFFSET:
	case RACHPHY_A_EVENT_BACKOFF_MS:
		return preamble;
	case RACHPHY_A_EVENT_SFN:
	case RACHPHY_A_EVENT_SLOT:
	case RACHPHY_A_EVENT_SIGNATURE:
	case RACHPHY_A_EVENT_TIMING_ADVANCE:
	case RACHPHY_A_EVENT_GRANT:
	case RACHPHY_A_EVENT_RNTI:
		return response;
	default:
		return false;
	}
}

/* The same for lcr-tdd. */
static bool is_of_lcr(const struct rachphy_event *event, uint16_t attr)
{
	bool message = event->type == RACHPHY_EVENT_TYPE_MESSAGE;

	switch (attr) {
	case RACHPHY_A_EVENT_FPACH:
		return message || event->answer || event->type == RACHPHY_EVENT_TYPE_PREAMBLE;
	case RACHPHY_A_EVENT_RELATIVE_SUBFRAME:
	case RACHPHY_A_EVENT_UPPCH_POS:
		return event->answer == RACHPHY_ANSWER_ACK;
	case RACHPHY_A_EVENT_PRACH:
		return message;
	case RACHPHY_A_EVENT_TIMING_ADVANCE:
		return message || event->status == RACHPHY_STATUS_TRANSMITTED;
	default:
		return false;
	}
}

/* And for cpch. */
static bool is_of_cpch(const struct rachphy_event *event, uint16_t attr)
{
	if (event->type == RACHPHY_EVENT_TYPE_MESSAGE)
		return attr == RACHPHY_A_EVENT_PCPCH || attr == RACHPHY_A_EVENT_FRAMES;
	return event->status == RACHPHY_STATUS_CONFIRMED && attr == RACHPHY_A_EVENT_FORMATS;
}

json_t *event_to_json(const struct rachphy_event *event, uint32_t mode)
{
	uint32_t type = event->type < 32 ? 1U << event->type : 0;
	json_t *json = json_object();

	for (size_t i = 0; i < ARRAY_SIZE(rach_event_fields); i++) {
		const struct rach_event_field *field = &rach_event_fields[i];
		bool slot = field->attr == RACHPHY_A_EVENT_SLOT;
		int64_t value = get_member(event, field);

		if (value || field->types & type ||
		    (mode == RACHPHY_MODE_CPCH && is_of_cpch(event, field->attr)) ||
		    (mode == RACHPHY_MODE_LCR_TDD && is_of_lcr(event, field->attr)) ||
		    (mode == RACHPHY_MODE_EUTRA && is_of_eutra(event, field->attr)))
			field_set(json, slot ? event_slot_word(mode) : field->name, value);
	}
	return json;
}

void event_from_json(struct rachphy_event *event, const json_t *json)
{
	memset(event, 0, sizeof(*event));
	for (size_t i = 0; i < ARRAY_SIZE(rach_event_fields); i++) {
		const struct rach_event_field *field = &rach_event_fields[i];
		void *member = (char *)event + field->offset;

		if (field->size == sizeof(__u64))
			*(__u64 *)member = field_get(json, field->name);
		else
			*(__u32 *)member = field_get(json, field->name);
	}
	event->slot |= field_get(json, "subframe");
}
