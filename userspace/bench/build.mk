# SPDX-License-Identifier: GPL-2.0-or-later
# rachbench, which alone needs VOLK. Included by the top Makefile.

# Its objects come before the archives, so that kernel_math.o wins over the engine's stand-in.
$(O)/bin/rachbench: $(call objects,$(call part-sources,bench)) \
		$(call archives,report receiver/lte config)
	$(call link,-lvolk)

.PHONY: bench
bench:
	$(Q)scripts/install-deps bench
	$(Q)$(MAKE) --no-print-directory $(O)/bin/rachbench
	$(Q)$(O)/bin/rachbench

# For the count of instructions on ARM. The second is built with the cross compiler.
$(O)/tests/bench/save_scene: $(call objects,userspace/tests/bench/programs/save_scene.c \
		userspace/bench/scene.c) $(call archives,cell/wcdma)
	$(link)

$(O)/tests/bench/slow: $(call objects,userspace/tests/bench/programs/slow.c \
		userspace/bench/player.c userspace/bench/scene.c) \
		$(call archives,cell/wcdma engine)
	$(link)

$(O)/tests/bench/steps: LDLIBS := -static
$(O)/tests/bench/steps: $(call objects,userspace/tests/bench/programs/steps.c \
		userspace/bench/player.c userspace/bench/kernel_math.c) $(call archives,engine)
	$(link)

$(O)/obj/userspace/tests/bench/programs/skew.o: OBJECT_FLAGS = -fPIC
$(O)/tests/bench/skew.so: $(O)/obj/userspace/tests/bench/programs/skew.o
	$(call link,-shared)

# The tests of mode cpch close its loops as the benchmark does.
$(filter $(O)/tests/cpch/%,$(UNIT_TESTS)): $(call objects,userspace/bench/duplex.c \
	userspace/tests/cell/numbers.c userspace/tests/config/load.c)
