// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab plot: a picture of a recording, or of one access. */
#include "rachlab/command.h"
#include "rachlab/draw.h"
#include "rachlab/input.h"
#include "rachlab/output.h"
#include "rachlab/solo.h"

#define OPTS_ACCESS	(OPT(CONFIG) | OPT(DATA) | OPT(ASC) | OPT(FORMAT) | OPT(SEED) | \
			 OPT(TTIS) | OPT(KERNEL) | OPT(DOWNLINK))

static int plot_recording(struct picture *picture, const struct options *options, struct error *err)
{
	struct rach_config phy;
	struct iq_source *source = input_open_alone(options, &phy, err);
	struct rat_cells result;
	struct spectrum spectrum;
	struct air *air;
	int found;

	if (!source)
		return -1;
	air = air_open_recording(spectrum_watch(source, &spectrum), &phy, err);
	if (!air)
		return -1;
	found = output_check(options->output, air->name, err) ?: air_scan(air, &result, err);
	if (found >= 0)
		draw_recording(picture, air, &spectrum, &result);
	air_close(air);
	return found < 0 ? -1 : found ? EXIT_OK : EXIT_FAILED;
}

static int plot_access(struct picture *picture, const struct options *options, struct error *err)
{
	struct access access;
	int status;

	if (output_check(options->output, options->config, err) ||
	    output_check(options->output, options->downlink, err) ||
	    solo_play(&access, options, err))
		return -1;
	draw_access(picture, &access);
	status = report_exit_status(&access.report);
	access_release(&access);
	return status;
}

static int plot_main(const struct options *options, struct error *err)
{
	struct picture picture = { 0 };
	int status;

	if (!options->operand && !options->config)
		return error_set(err,
				 "plot needs a FILE for a recording, or --config for an access");
	if (options->operand && options->given & OPTS_ACCESS)
		return error_set(err,
				 "FILE is drawn alone; for an access on it, write --downlink %s",
				 options->operand);
	if (!options->operand && options->mode)
		return error_set(err, "--mode is for a FILE: an access has its configuration's");
	status = picture_open(&picture, options->output, err) ?:
		 (options->operand ? plot_recording : plot_access)(&picture, options, err);
	if (status >= 0 && picture_commit(&picture, err))
		status = -1;
	picture_release(&picture);
	return status;
}

const struct command plot_command = {
	.name = "plot",
	.summary = "a picture of a recording, or of one access",
	.about = "Draws the spectrum, cells and paths of FILE, which is as for scan. With\n"
		 "--config instead, makes an access as run does, and draws its power, slots\n"
		 "and answers. The output's suffix, .svg or .png, gives the format.\n",
	.example = "--config Documentation/examples/fdd.conf --output access.svg",
	.syntax = {
		.operand = "[FILE]",
		.required = OPT(OUTPUT),
		.optional = OPTS_ACCESS | OPT(MODE) | OPTS_RECORDING | OPTS_DEVICE,
	},
	.run = plot_main,
};
