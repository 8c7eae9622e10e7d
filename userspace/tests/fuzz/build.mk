# SPDX-License-Identifier: GPL-2.0-or-later
# The libFuzzer targets. Included by the top Makefile; test_fuzz.py gives the compiler and flags.

FUZZ := userspace/tests/fuzz
FUZZERS := $(patsubst $(FUZZ)/%.c,$(O)/%,$(wildcard $(FUZZ)/fuzz_*.c))

$(FUZZERS): $(O)/%: $(O)/obj/$(FUZZ)/%.o \
		$(call objects,$(addprefix $(FUZZ)/,fuzz.c rig.c scene.c spoil.c)) \
		$(call archives,rachd)
	$(call link,-fsanitize=fuzzer)

$(O)/fuzz_protocol: $(call objects,$(FUZZ)/mock_device.c)

# Following comparisons finds keywords and bounds, but would slow the loops over samples.
ifneq ($(findstring sanitize-coverage,$(CFLAGS)),)
$(call objects,userspace/config/%.c userspace/rachd/%.c userspace/report/%.c userspace/spec/lte/rar.c \
	$(addprefix userspace/iq/,archive.c file.c sigmf.c) drivers/rachphy/engine/%.c \
	drivers/%/check.c drivers/%/check_plan.c drivers/%/limits.c): \
	CPPFLAGS += -fsanitize-coverage=trace-cmp
$(O)/obj/$(FUZZ)/spoil.o: OBJECT_FLAGS = -fno-sanitize-coverage=inline-8bit-counters,pc-table
endif

# This one is built as the programs are, which is faster.
$(O)/tests/fuzz/make_scene: $(O)/obj/$(FUZZ)/make_scene.o $(call archives,rachlab)
	$(link)

.PHONY: fuzzers
fuzzers: $(FUZZERS)
