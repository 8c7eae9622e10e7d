/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Events as JSON. The fields are the members of struct rachphy_event, as in report/field.h. */
#ifndef REPORT_EVENT_JSON_H
#define REPORT_EVENT_JSON_H

#include <stdint.h>

#include <jansson.h>
#include <linux/rachphy.h>

/* @mode decides between "slot" and "subframe". */
json_t *event_to_json(const struct rachphy_event *event, uint32_t mode);
/* What @json lacks, or has in a form that is unknown, is 0. */
void event_from_json(struct rachphy_event *event, const json_t *json);

#endif
