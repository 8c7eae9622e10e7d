// SPDX-License-Identifier: GPL-2.0-or-later
#include <linux/capability.h>
#include <linux/cred.h>

#include "core/quota.h"

/* Those with CAP_NET_ADMIN are counted apart, so that nobody else can lock them out. */
#define ADMIN_FILES	384	/* rachd has one for each of its 256 clients */
#define ALL_USERS_FILES	128
#define ONE_USERS_FILES	64

void rachphy_quota_init(struct rachphy_quota *quota)
{
	mutex_init(&quota->lock);
	INIT_LIST_HEAD(&quota->shares);
}

static bool has_room(const struct rachphy_quota *quota, const struct rachphy_share *wanted)
{
	const struct rachphy_share *share;
	unsigned int all = 0, own = 0;

	list_for_each_entry(share, &quota->shares, link) {
		if (share->admin != wanted->admin)
			continue;
		all++;
		own += uid_eq(share->user, wanted->user);
	}
	return wanted->admin ? all < ADMIN_FILES : all < ALL_USERS_FILES && own < ONE_USERS_FILES;
}

int rachphy_quota_take(struct rachphy_quota *quota, struct rachphy_share *share)
{
	int error = 0;

	share->user = current_euid();
	share->admin = ns_capable_noaudit(&init_user_ns, CAP_NET_ADMIN);
	mutex_lock(&quota->lock);
	if (has_room(quota, share))
		list_add(&share->link, &quota->shares);
	else
		error = -EUSERS;
	mutex_unlock(&quota->lock);
	return error;
}

void rachphy_quota_give_back(struct rachphy_quota *quota, struct rachphy_share *share)
{
	mutex_lock(&quota->lock);
	list_del(&share->link);
	mutex_unlock(&quota->lock);
}
