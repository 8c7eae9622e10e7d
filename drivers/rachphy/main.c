// SPDX-License-Identifier: GPL-2.0-or-later
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/module.h>

#include "core/netlink.h"
#include "dsp/dsp.h"
#include "radio/card.h"
#include "radio/virtual.h"

static char *simd;
module_param(simd, charp, 0444);
MODULE_PARM_DESC(simd, "The vector code: scalar, avx2, avx512 or neon (default: the fastest)");

/* Each finds its own radios, and gives them to rachphy_device_add(). */
static const struct back_end {
	int (*init)(void);
	void (*exit)(void);
} back_ends[] = {
	{ rachphy_virtual_init, rachphy_virtual_exit },
	{ rachphy_card_platform_init, rachphy_card_platform_exit },
#ifdef CONFIG_PCI
	{ rachphy_card_pci_init, rachphy_card_pci_exit },
#endif
};

static void exit_back_ends(size_t count)
{
	while (count--)
		back_ends[count].exit();
}

static int __init init_back_ends(void)
{
	for (size_t n = 0; n < ARRAY_SIZE(back_ends); n++) {
		int error = back_ends[n].init();

		if (error) {
			exit_back_ends(n);
			return error;
		}
	}
	return 0;
}

static int __init rachphy_init(void)
{
	const struct rach_dsp *dsp = rach_dsp_select(simd);
	int error;

	if (!dsp) {
		pr_err("simd=%s is unknown, or this processor can't run it\n", simd);
		return -EINVAL;
	}
	error = rachphy_devices_init(dsp);
	if (error)
		return error;
	error = rachphy_netlink_init();
	if (error)
		goto exit_devices;
	error = init_back_ends();
	if (error)
		goto exit_netlink;
	pr_info("using %s code\n", dsp->name);
	return 0;

exit_netlink:
	rachphy_netlink_exit();
exit_devices:
	rachphy_devices_exit();
	return error;
}

static void __exit rachphy_exit(void)
{
	exit_back_ends(ARRAY_SIZE(back_ends));
	rachphy_netlink_exit();
	rachphy_devices_exit();
}

module_init(rachphy_init);
module_exit(rachphy_exit);

MODULE_DESCRIPTION("3GPP random access PHY for SDR cards");
MODULE_LICENSE("GPL");
MODULE_ALIAS_GENL_FAMILY(RACHPHY_FAMILY_NAME);
