// SPDX-License-Identifier: GPL-2.0-or-later
#include <rachphy.h>

#include "rat/lte/row.h"
#include "rat/table.h"
#include "rat/tdscdma/row.h"
#include "rat/wcdma/row.h"

static const struct rat *const rats[] = {
	&fdd_rat,
	&lcr_rat,
	&eutra_rat,
	NULL
};

const struct rat *rat_of(const struct rach_config *phy)
{
	for (size_t i = 0; rats[i]; i++)
		if (rats[i]->modes & BIT(phy->mode))
			return rats[i];
	return NULL;
}

int rat_load_config(struct config *config, const char *path, enum config_user user,
		    struct error *err)
{
	if (config_load(config, path, user, err))
		return -1;
	if (!rat_of(&config->phy))
		return error_set(err, "%s: mode: this version can't search for %s cells", path,
				 rachphy_name(RACHPHY_NAMES_MODE, config->phy.mode));
	return 0;
}

int rat_default_phy(struct rach_config *phy, const char *name, struct error *err)
{
	int mode = name ? rachphy_value(RACHPHY_NAMES_MODE, name) : RACHPHY_MODE_FDD;

	if (mode < 0)
		return error_set(err, "--mode %s: there is no such mode; try fdd", name);
	rach_config_init(phy);
	rach_config_set_mode(phy, mode);
	if (!rat_of(phy))
		return error_set(err, "--mode %s: this version can't search for such cells", name);
	return 0;
}
