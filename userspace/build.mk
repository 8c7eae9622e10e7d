# SPDX-License-Identifier: GPL-2.0-or-later
# The programs, librachphy and the unit tests. Included by the top Makefile.

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wshadow -Wmissing-prototypes -Wstrict-prototypes -Wformat=2 \
	-Wno-unused-parameter -Wno-sign-compare -Wno-psabi $(if $(WERROR),-Werror)
INCLUDES := -Iuserspace -Iuserspace/lib -Iinclude -Iinclude/uapi -Idrivers/rachphy
DEFINES := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DRACHPHY_VERSION='"$(VERSION)"'
# No fused multiply-add: a seed must give the same samples on every processor.
LANGUAGE := -std=gnu11 -ffp-contract=off -fcx-limited-range -fno-math-errno \
	-ftree-vectorize -fvect-cost-model=dynamic
LDLIBS := -Wl,--as-needed -lcairo -liio -lliquid -lfftw3f -ljansson -linih -lmnl -lsystemd -lm \
	-pthread

# Each part is a folder and an archive. A part uses only those that come after it here.
# search itself has only a header.
PROGRAMS := rachlab rachd rachctl
PARTS := plot frontend sdr rat rat/wcdma rat/tdscdma rat/lte report config \
	search/wcdma search/tdscdma search/lte cell/wcdma cell/tdscdma cell/lte cell \
	receiver/tdscdma receiver/lte iq spec/tdscdma spec/lte spec/umts engine lib maths util

uses-rachlab := plot rachd
uses-rachd := frontend rat
uses-rachctl := frontend report
uses-plot := util
uses-frontend := sdr config
uses-sdr := iq
uses-rat := rat/wcdma rat/tdscdma rat/lte
uses-rat/wcdma := report config search/wcdma
uses-rat/tdscdma := report config search/tdscdma
uses-rat/lte := report config search/lte
uses-report := lib util
uses-config := cell/wcdma cell/tdscdma cell/lte engine lib search
uses-search/wcdma := iq
uses-search/tdscdma := receiver/tdscdma
uses-search/lte := receiver/lte
uses-receiver/tdscdma := spec/tdscdma
uses-receiver/lte := iq spec/lte
uses-cell/wcdma := cell
uses-cell/tdscdma := cell receiver/tdscdma
uses-cell/lte := cell spec/lte
uses-cell := iq
uses-iq := spec/umts maths
uses-spec/tdscdma := spec/umts maths engine
uses-spec/lte := maths
uses-spec/umts := util
uses-engine := util
uses-maths := util

EXAMPLES := $(basename $(notdir $(wildcard Documentation/examples/*.c)))

ENGINE_SOURCES := $(wildcard $(addprefix drivers/rachphy/, \
	engine/*.c wcdma/*.c tdscdma/*.c lte/*.c air/*.c proc/*.c fec/*.c dsp/*.c radio/lockstep.c))
MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)
VECTOR_UNITS := $(if $(filter x86_64%,$(MACHINE)),avx2 avx512) \
	$(if $(filter aarch64% arm%hf,$(MACHINE)),neon)
ENGINE_SOURCES := $(filter-out $(addprefix %/,avx2.c avx512.c neon.c x86.c arm.c), \
	$(ENGINE_SOURCES)) $(VECTOR_UNITS:%=drivers/rachphy/dsp/%.c)
unit-flags-avx2 := -mavx2
unit-flags-avx512 := -mavx512bw -mavx512vnni
unit-flags-neon := $(if $(filter arm%,$(MACHINE)),-mfpu=neon)

objects = $(patsubst %.c,$(O)/obj/%.o,$(1))
part-sources = $(wildcard userspace/$(1)/*.c) $(if $(filter engine,$(1)),$(ENGINE_SOURCES))
with-uses = $(foreach part,$(1),$(part) $(call with-uses,$(uses-$(part))))
# The archives of these parts and of all beneath them, in the linker's order.
archives = $(patsubst %,$(O)/obj/%.a,$(filter $(call with-uses,$(1)),$(PROGRAMS) $(PARTS)))

$(O)/obj/%.o: %.c
	$(call say,CC,$<)
	$(Q)$(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) $(DEFINES) $(CPPFLAGS) $(CFLAGS) \
		$(OBJECT_FLAGS) -MMD -MP -c -o $@ $<

# Those of Kbuild's flags that bear on speed. -fno-strict-overflow would blind UBSan.
accepted = $(foreach flag,$(1),$(shell $(CC) -Werror $(flag) -E -xc /dev/null >/dev/null 2>&1 && \
	echo $(flag)))
KERNEL_FLAGS := $(call accepted,-fno-tree-vectorize -fno-strict-aliasing -funsigned-char \
	-fno-delete-null-pointer-checks -fconserve-stack -fstack-protector-strong \
	-ftrivial-auto-var-init=zero $(if $(findstring sanitize,$(CFLAGS)),,-fno-strict-overflow) \
	$(if $(filter x86_64%,$(MACHINE)),-fno-jump-tables -falign-jumps=1 -falign-loops=1))
# glibc's inline atof() would need the registers that ARMv7 is denied.
NO_VECTORS := $(call accepted,-mgeneral-regs-only) $(if $(filter arm%,$(MACHINE)),-D__NO_INLINE__)
# As in the kernel, the engine uses vector registers only where it says so.
$(O)/obj/drivers/%.o: OBJECT_FLAGS = $(KERNEL_FLAGS) $(unit-flags-$(basename $(@F))) \
	$(if $(filter $(VECTOR_UNITS),$(basename $(@F))),,$(NO_VECTORS))
$(O)/obj/userspace/lib/%.o: OBJECT_FLAGS = -fPIC

define link
$(call say,LD,$@)
$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(1) $(LDLIBS)
endef

.SECONDEXPANSION:
.SECONDARY:

$(call archives,$(PARTS) $(PROGRAMS)): $(O)/obj/%.a: $$(call objects,$$(call part-sources,$$*))
	$(call say,AR,$@)
	$(Q)rm -f $@ && $(AR) rcs $@ $^

$(PROGRAMS:%=$(O)/bin/%): $(O)/bin/%: $$(call archives,$$*)
	$(link)

$(EXAMPLES:%=$(O)/bin/%): $(O)/bin/%: $(O)/obj/Documentation/examples/%.o $(O)/obj/lib.a
	$(link)

$(O)/lib/librachphy.so.0: $(call objects,$(call part-sources,lib)) userspace/lib/librachphy.map
	$(call link,-shared -Xlinker -soname=$(@F) -Xlinker --version-script=$(filter %.map,$^))
	$(Q)ln -sf $(@F) $(@D)/librachphy.so

# userspace/tests/PART/test_NAME.c becomes $(O)/tests/PART/test_NAME, with the
# folder's other files as helpers.
UNIT_TESTS := $(patsubst userspace/%.c,$(O)/%,$(wildcard userspace/tests/*/test_*.c))
test-helpers = $(filter-out userspace/tests/$(1)/test_%, \
	$(wildcard userspace/tests/$(1)/*.c userspace/tests/support/*.c))

# A folder of tests is linked with the part of its name, or with these.
tried-in-air := config search/wcdma
tried-in-cell := cell/wcdma
tried-in-cpch := config
tried-in-dsp := engine
tried-in-enodeb := cell/lte
tried-in-lcr := rat/tdscdma
tried-in-lte := spec/lte
tried-in-lteair := search/lte cell/lte
tried-in-promises := rachlab
tried-in-search := search/wcdma
tried-in-umts := spec/umts

$(UNIT_TESTS): $(O)/tests/%: $(O)/obj/userspace/tests/%.o \
		$$(call objects,$$(call test-helpers,$$(*D))) \
		$$(call archives,$$(or $$(tried-in-$$(*D)),$$(*D)) util)
	$(call link,-lcmocka)

$(filter $(O)/tests/air/%,$(UNIT_TESTS)): $(call objects,$(addprefix userspace/tests/cell/, \
	bursts.c numbers.c))
$(filter $(O)/tests/promises/%,$(UNIT_TESTS)): $(call objects,userspace/tests/config/load.c)

.PHONY: programs unit-tests tidy-flags
programs: $(addprefix $(O)/bin/,$(PROGRAMS) $(EXAMPLES)) $(O)/lib/librachphy.so.0
unit-tests: $(UNIT_TESTS)
tidy-flags:
	@echo -std=gnu11 $(unit-flags-avx512) $(INCLUDES) $(DEFINES)

-include $(shell find $(O)/obj -name '*.d' 2>/dev/null)
