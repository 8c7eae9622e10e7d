// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <liquid/liquid.h>

#include "frontend/calibration.h"
#include "util/memory.h"
#include "util/staged_file.h"
#include "util/utf8.h"

#define FORMAT		"rachphy-calibration"
#define VERSION		1
#define MOST_DELAY_NS	500000
#define REG_HDL_VERSION	0x80000000
#define MEND		"measure it with \"rachctl calibrate\""

static json_t *describe_fir(const struct fir_profile *profile)
{
	char text[FIR_TEXT_SIZE];

	fir_profile_format(profile, text);
	return json_sprintf("%08x", crc_generate_key(LIQUID_CRC_32, (unsigned char *)text,
						     strlen(text)));
}

json_t *calibration_settings(struct transceiver *radio, const struct transceiver_plan *plan,
			     struct error *err)
{
	static const struct {
		const char *field, *attribute;
	} facts[] = {
		{ "model", "hw_model" },
		{ "serial", "hw_serial" },
		{ "firmware", "fw_version" },
		{ "kernel", "local,kernel" },
	};
	const struct sdr_attr version = { radio->dac, NULL, "the HDL version", REG_HDL_VERSION };
	json_t *settings;
	double hdl;

	if (sdr_get_number(version, &hdl, err))
		return NULL;
	settings = json_pack("{s:I, s:I, s:o, s:o}", "rate_hz", (json_int_t)plan->rate_hz,
			     "bandwidth_hz", (json_int_t)plan->rate_hz,
			     "fir", describe_fir(&plan->fir),
			     "hdl", json_sprintf("%08x", (uint32_t)hdl));
	for (size_t i = 0; i < ARRAY_SIZE(facts); i++) {
		const char *fact = iio_context_get_attr_value(radio->context, facts[i].attribute);

		json_object_set_new(settings, facts[i].field, utf8_json(fact) ?: json_null());
	}
	return settings;
}

static const json_t *setting_of(const json_t *entry, const char *name)
{
	return json_object_get(json_object_get(entry, "settings"), name);
}

static double delay_of(const json_t *entry)
{
	return json_number_value(json_object_get(entry, "rx_tx_delay_ns"));
}

static int check_content(const json_t *root, struct error *err)
{
	const json_t *version = json_object_get(root, "version"), *entry;
	const json_t *delays = json_object_get(root, "delays");
	size_t index;

	if (strcmp(json_string_value(json_object_get(root, "format")) ?: "", FORMAT) != 0)
		return error_set(err, "it is no calibration file");
	if (json_number_value(version) != VERSION)
		return error_set(err, "it is of version %g, and this program reads %d",
				 json_number_value(version), VERSION);
	if (!json_is_array(delays))
		return error_set(err, "it has no list of \"delays\"");
	json_array_foreach(delays, index, entry)
		if (!json_is_object(json_object_get(entry, "settings")) ||
		    !json_is_number(json_object_get(entry, "rx_tx_delay_ns")) ||
		    fabs(delay_of(entry)) > MOST_DELAY_NS)
			return error_set(err,
					 "delay %zu needs \"settings\", and a \"rx_tx_delay_ns\" within %d",
					 index + 1, MOST_DELAY_NS);
	return 0;
}

/* A file that isn't there has no delays. */
static json_t *load(const char *path, struct error *err)
{
	json_error_t error;
	json_t *root;

	if (access(path, F_OK) && errno == ENOENT)
		return json_pack("{s:s, s:i, s:[]}", "format", FORMAT, "version", VERSION,
				 "delays");
	root = json_load_file(path, JSON_REJECT_DUPLICATES, &error);
	if (!root && error.line > 0)
		error_set(err, "%s:%d: it is no calibration file: %s", path, error.line,
			  error.text);
	else if (!root)
		error_set(err, "%s", error.text);
	else if (check_content(root, err))
		error_set(err, "%s: %s", path, err->text);
	else
		return root;
	json_decref(root);
	return NULL;
}

/* Returns how many settings differ, and says how. */
static int list_changes(const json_t *entry, const json_t *settings, struct error *changes)
{
	const json_t *value;
	const char *name;
	int count = 0;

	*changes->text = '\0';
	json_object_foreach((json_t *)settings, name, value) {
		char *then, *now;

		if (json_equal(setting_of(entry, name), value))
			continue;
		then = json_dumps(setting_of(entry, name) ?: json_null(), JSON_ENCODE_ANY);
		now = json_dumps(value, JSON_ENCODE_ANY);
		error_set(changes, "%s%s%s was %s and is now %s", changes->text,
			  count++ ? ", " : "", name, then, now);
		free(then);
		free(now);
	}
	return count;
}

int calibration_find(const char *path, const json_t *settings, int32_t *delay_ns,
		     struct error *err)
{
	json_t *root = load(path, err), *entry;
	int fewest = INT_MAX;
	size_t index;

	if (!root)
		return -1;
	error_set(err, "%s holds no RX-TX delay yet; " MEND, path);
	json_array_foreach(json_object_get(root, "delays"), index, entry) {
		struct error changes;
		int count = list_changes(entry, settings, &changes);

		if (count >= fewest)
			continue;
		fewest = count;
		if (count)
			error_set(err, "the RX-TX delay in %s is stale: %s; " MEND, path,
				  changes.text);
		else
			*delay_ns = lrint(delay_of(entry));
	}
	json_decref(root);
	return fewest ? -1 : 0;
}

int calibration_check_file(const char *path, struct error *err)
{
	json_t *root = load(path, err);
	struct staged_file file;
	int failed;

	if (!root)
		return -1;
	json_decref(root);
	failed = staged_file_open(&file, path, err);
	staged_file_release(&file);
	return failed;
}

static int save(const char *path, const json_t *root, struct error *err)
{
	char *text = json_dumps(root, JSON_INDENT(2));
	struct staged_file file;
	int failed;

	if (!text)
		return error_set(err, "%s: out of memory", path);
	failed = staged_file_open(&file, path, err) ?:
		 staged_file_write(&file, text, strlen(text), err) ?:
		 staged_file_write(&file, "\n", 1, err) ?: staged_file_commit(&file, err);
	staged_file_release(&file);
	free(text);
	return failed;
}

static bool same_filter(const json_t *a, const json_t *b)
{
	return json_equal(setting_of(a, "rate_hz"), setting_of(b, "rate_hz")) &&
	       json_equal(setting_of(a, "fir"), setting_of(b, "fir"));
}

int calibration_store(const char *path, json_t *settings, int32_t delay_ns, struct error *err)
{
	json_t *root = load(path, err), *delays = json_object_get(root, "delays"), *entry;
	int failed;

	if (!root)
		return -1;
	entry = json_pack("{s:i, s:O}", "rx_tx_delay_ns", delay_ns, "settings", settings);
	for (size_t index = json_array_size(delays); index--;)
		if (same_filter(json_array_get(delays, index), entry))
			json_array_remove(delays, index);
	json_array_append_new(delays, entry);
	failed = save(path, root, err);
	json_decref(root);
	return failed;
}
