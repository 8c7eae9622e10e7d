# SPDX-License-Identifier: GPL-2.0-or-later
# The programs of test_load.py. Included by the top Makefile.

LOAD := kunit/system/load

$(O)/tests/load/load: $(call objects,$(filter-out %/lcr_chips.c %/cycles.c, \
		$(wildcard $(LOAD)/*.c))) $(call archives,rachctl)
	$(link)

$(O)/tests/load/lcr_chips: $(call objects,$(LOAD)/lcr_chips.c) $(call archives,cell/tdscdma)
	$(link)

$(O)/tests/load/cycles: $(call objects,$(LOAD)/cycles.c $(LOAD)/module.c) $(call archives,config)
	$(link)
