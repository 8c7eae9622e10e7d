# SPDX-License-Identifier: GPL-2.0-or-later
#
#   make          the programs in build/bin, and the module if KDIR has kernel headers
#   make demo     one access through the module, in QEMU
#   make test     every check; "make soak" adds the long trials
#   make fuzz     the long run of the fuzzers alone
#   make coverage which lines of the driver and the parsers the tests run
#   make bench    the engine's speed, beside VOLK and liquid-dsp
#   make manual   the manual as HTML, in build/manual
#   make install  under DESTDIR and PREFIX; "make uninstall" takes it back
#   make deb      Debian packages, in build
#
# O= names the build folder, V=1 shows the commands, WERROR=1 makes warnings fatal.

VERSION := 0.1.0
O ?= $(or $(RACHPHY_BUILD),build)
KDIR ?= /lib/modules/$(shell uname -r)/build

# The header dependencies that the compiler records hold for one spelling of O only.
ifeq ($(words $(CURDIR)),1)
override O := $(patsubst $(CURDIR)/%,%,$(abspath $(O)))
endif
export RACHPHY_BUILD := $(abspath $(O))

Q := $(if $(V),,@)
say = @mkdir -p $(@D)$(if $(V),,; printf '  %-4s %s\n' $(1) $(2))

.PHONY: all module no-module demo manual test soak fuzz coverage clean

# A KDIR that the user gave must work; the running kernel's headers may be absent.
WITH_MODULE := $(filter-out file,$(origin KDIR))$(wildcard $(KDIR)/include/generated/utsrelease.h)
all: programs $(if $(WITH_MODULE),module,no-module)

include userspace/build.mk
include userspace/bench/build.mk
include userspace/tests/fuzz/build.mk
include kunit/system/guards/build.mk
include firmware/build.mk
include kunit/system/load/build.mk
include packaging/install.mk

# Names what is missing before the compiler trips over it.
$(call objects,$(foreach part,$(PARTS) $(PROGRAMS),$(call part-sources,$(part)))): \
	| $(O)/libraries-found
$(O)/libraries-found:
	$(Q)CC='$(CC)' CPPFLAGS='$(CPPFLAGS) $(CFLAGS)' scripts/check-libraries
	$(Q)mkdir -p $(@D) && touch $@

module:
	$(Q)folder=$$(scripts/build-module '$(KDIR)') && echo "The module is $$folder/rachphy.ko"

no-module: programs
	@echo "Skipped the module: no kernel headers in $(KDIR)."
	@echo "Name some with KDIR=, or try it in QEMU with 'make demo'."

demo:
	$(Q)scripts/demo

manual:
	$(Q)scripts/build-manual

soak: export RACHPHY_SOAK := 1
test soak:
	$(Q)scripts/install-deps $@
	$(Q)scripts/run-tests

fuzz:
	$(Q)RACHPHY_SOAK=1 scripts/run-tests tests/fuzz

coverage:
	$(Q)scripts/coverage

clean:
	rm -rf $(O)
