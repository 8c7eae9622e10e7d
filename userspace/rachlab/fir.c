// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab fir: the profile that rachd loads into the AD9361, as a file. */
#include "frontend/plan.h"
#include "rachlab/command.h"
#include "rachlab/output.h"
#include "rat/table.h"

static int fir_main(const struct options *options, struct error *err)
{
	struct fir_profile profile;
	char text[FIR_TEXT_SIZE];
	struct config config;

	if (rat_load_config(&config, options->config, CONFIG_FOR_LAB, err) ||
	    output_check(options->output, options->config, err))
		return -1;
	frontend_design_fir(&config.phy, &profile);
	fir_profile_format(&profile, text);
	return output_write(options->output, text, strlen(text), err);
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
