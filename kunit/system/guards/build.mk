# SPDX-License-Identifier: GPL-2.0-or-later
# The programs that host.py asks for. Included by the top Makefile.

GUARDS := kunit/system/guards
guards-cc-64 := gcc
guards-cc-32 := i686-linux-gnu-gcc

$(addprefix $(O)/tests/guards/guards-,32 64): $(O)/tests/guards/guards-%: \
		$(filter-out %/make_episode.c,$(wildcard $(GUARDS)/*.[ch] include/uapi/linux/*.h)) \
		userspace/tests/support/soak.h
	$(call say,CC,$@)
	$(Q)$(guards-cc-$*) -O1 -static -D_GNU_SOURCE -Iinclude/uapi -Iuserspace $(WARNINGS) \
		-Wno-missing-field-initializers -o $@ $(filter %.c,$^)

$(O)/tests/guards/make_episode: $(call objects,$(GUARDS)/make_episode.c $(GUARDS)/message.c) \
		$(call archives,config)
	$(link)
