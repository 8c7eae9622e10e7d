/* SPDX-License-Identifier: GPL-2.0-or-later */
/* How many files of a device may be open. That bounds the lists that are walked under its lock. */
#ifndef RACHPHY_QUOTA_H
#define RACHPHY_QUOTA_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/uidgid.h>

struct rachphy_quota {
	struct mutex lock;		/* for @shares; the device's own has deadlines */
	struct list_head shares;
};

/* One open file's. */
struct rachphy_share {
	struct list_head link;
	kuid_t user;
	bool admin;
};

void rachphy_quota_init(struct rachphy_quota *quota);
/* For the calling task. -EUSERS if it may have no more. */
int rachphy_quota_take(struct rachphy_quota *quota, struct rachphy_share *share);
void rachphy_quota_give_back(struct rachphy_quota *quota, struct rachphy_share *share);

#endif
