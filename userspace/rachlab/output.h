/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Output that spares the input, and a SigMF file of what a terminal transmits. */
#ifndef RACHLAB_OUTPUT_H
#define RACHLAB_OUTPUT_H

#include <rachphy/config.h>

#include "iq/writer.h"
#include "rachlab/options.h"
#include "report/pcapng.h"
#include "report/report.h"

/* Refuses to write the file @path over @input, which may be NULL. Returns 0 or -1. */
int output_check(const char *path, const char *input, struct error *err);
/* Writes all of a file or nothing. Returns 0 or -1. */
int output_write(const char *path, const void *bytes, size_t count, struct error *err);
/* Refuses a @path that would overwrite one of @inputs, a list that ends in NULL. */
struct iq_writer *output_open(const char *path, const char *const *inputs,
			      const struct rach_config *config, const char *description,
			      struct error *err);
/* Replaces the description. */
void output_describe(struct iq_writer *file, const struct rach_config *config,
		     const char *description);
/* That of --pcap, unless it would overwrite an input such as @dataset. NULL on failure. */
struct pcapng *output_open_pcap(const struct options *options, const char *dataset,
				struct error *err);
/* Annotates the time and the band of @burst. */
void output_label(struct iq_writer *file, const struct rach_config *config,
		  const struct rachphy_event *burst, const char *label);
/* The same for each burst of @report, which the file has @delay samples later. */
void output_label_all(struct iq_writer *file, const struct rach_config *config,
		      const struct report *report, uint32_t delay, const char *prefix);

#endif
