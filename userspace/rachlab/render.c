// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab render: one preamble, for a signal generator. */
#include <stdlib.h>

#include "rachlab/command.h"
#include "rachlab/console.h"
#include "rachlab/output.h"
#include "rachlab/transmitter.h"
#include "rat/table.h"

static int write_preamble(const struct rat_preamble *preamble, const struct config *config,
			  const char *path, struct error *err)
{
	const char *const inputs[] = { config->path, NULL };
	struct iq_writer *file = output_open(path, inputs, &config->phy, preamble->label, err);
	const struct rachphy_event burst = {
		.samples = preamble->length,
		.frequency_offset = config->phy.frequency_offset[0],
	};
	struct transmitter transmitter;
	int status;

	if (!file)
		return -1;
	transmitter_init(&transmitter, rat_of(&config->phy));
	transmitter.file = file;
	output_label(file, &config->phy, &burst, preamble->label);
	iq_shaper_add(transmitter.shaper, 0, (const int16_t *)preamble->samples, preamble->count);
	status = transmitter_commit(&transmitter, err);
	transmitter_release(&transmitter);
	return status;
}

static int render_main(const struct options *options, struct error *err)
{
	struct rat_preamble preamble = { 0 };
	const struct rat *rat;
	struct config config;
	int status;

	if (rat_load_config(&config, options->config, CONFIG_FOR_LAB, err))
		return -1;
	rat = rat_of(&config.phy);
	if (options->signature >= rat->signatures)
		return error_set(err, "--signature %u: must be a whole number, 0 to %u",
				 (unsigned int)options->signature, rat->signatures - 1);
	if (rat->render(&config, options->signature, &preamble, err))
		return -1;
	if (*preamble.warning.text)
		console_warn("%s", preamble.warning.text);
	if (rat_caveat(rat, &config.phy))
		console_warn("%s has %s", options->output, rat_caveat(rat, &config.phy));
	status = write_preamble(&preamble, &config, options->output, err);
	free(preamble.samples);
	return status;
}

const struct command render_command = {
	.name = "render",
	.summary = "one shaped preamble, for a signal generator",
	.about = "Writes one pulse-shaped preamble as SigMF, ci16_le at the mode's rate (7.68\n"
		 "Msps in fdd), with the peak of its first chip on sample 0.\n",
	.example = "--config Documentation/examples/fdd.conf --signature 5 --output preamble",
	.syntax = { .required = OPT(CONFIG) | OPT(SIGNATURE) | OPT(OUTPUT) },
	.run = render_main,
};
