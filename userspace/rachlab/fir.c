// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab fir: the profile that rachd loads into the AD9361, as a file. */
#include "frontend/plan.h"
#include "rachlab/command.h"
#include "rachlab/output.h"
#include "rat/table.h"
#include "util/staged_file.h"

static int fir_main(const struct options *options, struct error *err)
{
	struct fir_profile profile;
	char text[FIR_TEXT_SIZE];
	struct staged_file file;
	struct config config;
	int failed;

	if (rat_load_config(&config, options->config, CONFIG_FOR_LAB, err) ||
	    output_check(options->output, options->config, err))
		return -1;
	frontend_design_fir(&config.phy, &profile);
	fir_profile_format(&profile, text);
	failed = staged_file_open(&file, options->output, err) ?:
		 staged_file_write(&file, text, strlen(text), err) ?:
		 staged_file_commit(&file, err);
	staged_file_release(&file);
	return failed;
}

const struct command fir_command = {
	.name = "fir",
	.summary = "the AD9361's FIR profile for a mode",
	.about = "Writes the profile that rachd loads for this configuration, as the attribute\n"
		 "filter_fir_config takes it: a root raised cosine, or for eutra a low-pass.\n",
	.example = "--config Documentation/examples/fdd.conf --output rrc.ftr",
	.syntax = { .required = OPT(CONFIG) | OPT(OUTPUT) },
	.run = fir_main,
};
