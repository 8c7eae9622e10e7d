/* SPDX-License-Identifier: GPL-2.0-or-later */
/* librachphy's trees of attributes as JSON, with fields as in report/field.h. */
#ifndef REPORT_TREE_H
#define REPORT_TREE_H

#include <jansson.h>
#include <rachphy.h>

/* Frees @tree. */
json_t *tree_take_json(struct rachphy_attr *tree);

#endif
