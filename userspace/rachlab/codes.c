// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab codes: the firmware file of SYNC-UL codes, from the standard's table. */
#include "config/code_table.h"
#include "rachlab/command.h"
#include "rachlab/console.h"
#include "rachlab/output.h"
#include "tdscdma/sync_ul.h"
#include "tdscdma/unconfirmed.h"

static bool opens_as_the_standard(const struct rach_sync_ul *table)
{
	uint64_t opening = 0;

	for (size_t n = 0; n < sizeof(opening); n++)
		opening = opening << 8 | table->code[0][n];
	return opening == RACH_LCR_SYNC_UL_OPENING;
}

static int codes_main(const struct options *options, struct error *err)
{
	uint8_t bytes[RACH_SYNC_UL_FILE_BYTES];
	struct rach_sync_ul table = { 0 };

	if (options->standard && !options->operand)
		return error_set(err,
				 "--standard needs a TABLE: the stand-in is not the standard's");
	if (output_check(options->output, options->operand, err) ||
	    (options->operand && code_table_load(&table, options->operand, err)))
		return -1;
	table.standard = options->standard || opens_as_the_standard(&table);
	rach_sync_ul_write(&table, bytes);
	if (output_write(options->output, bytes, sizeof(bytes), err))
		return -1;
	if (!table.loaded)
		console_warn("%s has the stand-in: non-standard codes, which no real cell knows",
			     options->output);
	else if (!table.standard)
		console_warn("%s is marked non-standard, since code 0 does not begin with %llX; if the table is that of TS 25.223, add --standard",
			     options->output, RACH_LCR_SYNC_UL_OPENING);
	return EXIT_OK;
}

const struct command codes_command = {
	.name = "codes",
	.summary = "the firmware file of lcr-tdd's SYNC-UL codes",
	.about = "Makes the file that the module loads as " RACH_SYNC_UL_FIRMWARE ".\n"
		 "TABLE is the text of TS 25.223 table AA.2: 256 codes of 32 hex digits, each\n"
		 "after its number or all in order. Without one, the file has the\n"
		 "non-standard stand-in.\n",
	.example = "table-aa2.txt --output /lib/firmware/" RACH_SYNC_UL_FIRMWARE,
	.syntax = { .operand = "[TABLE]", .required = OPT(OUTPUT), .optional = OPT(STANDARD) },
	.run = codes_main,
};
