# SPDX-License-Identifier: GPL-2.0-or-later

obj-m += rachphy_kunit.o

# Every NAME_test.c is a suite. What it calls in rachphy.ko must be in its kunit_exports.c.
rachphy_kunit-y := $(patsubst %.c,%.o,$(notdir $(wildcard $(src)/*_test.c)))
rachphy_kunit-y += fdd_rig.o mock.o module.o tally.o
