// SPDX-License-Identifier: GPL-2.0-or-later
#include <assert.h>

#include "bench/bench.h"
#include "report/report.h"

#define DECIMALS 3

void result_add_target(struct result *result, struct target target)
{
	assert(result->targets < RESULT_TARGETS);
	result->target[result->targets++] = target;
}

void result_add_detail(struct result *result, const char *name, double ns)
{
	assert(result->details < RESULT_DETAILS);
	result->detail[result->details++] = (struct detail){ name, ns };
}

void result_add_peers(struct result *result, const struct contender *peers, size_t count,
		      double factor)
{
	const struct contender *best = fastest(peers, count);

	result->peer = strncmp(best->name, "liquid", strlen("liquid")) ? "volk" : "liquid-dsp";
	result->peer_ns = best->ns;
	result_add_target(result, (struct target){
		"times faster", AT_LEAST, factor, result->peer_ns / result->ns });
	for (size_t n = 0; n < count; n++)
		result_add_detail(result, peers[n].name, peers[n].ns);
}

static bool is_met(const struct target *target)
{
	return target->bound == AT_LEAST ? target->value >= target->limit :
					   target->value <= target->limit;
}

static void print_row(const struct result *result)
{
	printf("%-15s %10.0f  %-10s %11.0f", result->name, result->ns, result->peer,
	       result->peer_ns);
	for (size_t n = 0; n < result->targets; n++) {
		const struct target *target = &result->target[n];

		printf("%*s%8.2f %-15s %s %-3g  %s\n", n ? 50 : 0, "", target->value,
		       target->quantity, target->bound == AT_LEAST ? ">=" : "<=", target->limit,
		       is_met(target) ? "met" : "MISSED");
	}
}

void results_print_table(const struct bench *bench, const struct result *results, size_t count)
{
	printf("%-15s %10s  %-10s %11s    %-20s %s\n", "case", "ns", "peer", "peer ns", "result",
	       "target");
	for (size_t n = 0; n < count; n++)
		print_row(&results[n]);

	printf("\nIn ns, with %s code:\n", bench->dsp->name);
	for (const struct result *result = results; result < results + count; result++)
		for (size_t n = 0; n < result->details; n++)
			printf("%-15s %10.0f  %s\n", n ? "" : result->name, result->detail[n].ns,
			       result->detail[n].name);
}

static json_t *target_json(const struct target *target)
{
	return json_pack("{ss so sb sf}", "quantity", target->quantity,
			 "value", json_rounded(target->value, DECIMALS), "met", is_met(target),
			 target->bound == AT_LEAST ? "at_least" : "at_most", target->limit);
}

static json_t *result_json(const struct result *result)
{
	json_t *targets = json_array(), *details = json_object(), *object;

	for (size_t n = 0; n < result->targets; n++)
		json_array_append_new(targets, target_json(&result->target[n]));
	for (size_t n = 0; n < result->details; n++)
		json_object_set_new(details, result->detail[n].name,
				    json_rounded(result->detail[n].ns, DECIMALS));
	object = json_pack("{s:s, s:o, s:s, s:o, s:o, s:o}", "name", result->name,
			   "ns", json_rounded(result->ns, DECIMALS), "peer", result->peer,
			   "peer_ns", json_rounded(result->peer_ns, DECIMALS),
			   "targets", targets, "details_ns", details);
	if (result->floor_ns)
		json_object_set_new(object, "floor_ns", json_rounded(result->floor_ns, DECIMALS));
	return object;
}

void results_print_json(const struct bench *bench, const struct result *results, size_t count)
{
	json_t *cases = json_array();

	for (size_t n = 0; n < count; n++)
		json_array_append_new(cases, result_json(&results[n]));
	report_print_json(json_pack("{ss so}", "simd", bench->dsp->name, "cases", cases), stdout);
}
