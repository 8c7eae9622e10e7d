# SPDX-License-Identifier: GPL-2.0-or-later
# The core's model, its test benches and the co-simulation. Included by the top Makefile.

VERILATED := $(O)/obj/firmware/verilated
$(O)/obj/firmware/%.o: OBJECT_FLAGS = -Ifirmware

# Verilator's own Makefile runs in another folder, so it gets whole paths and none of our flags.
$(VERILATED)/model.o: $(wildcard firmware/rtl/* firmware/sim/pins.*)
	$(call say,VLT,firmware/rtl)
	$(Q)cp firmware/sim/pins.cpp $(@D) && mkdir -p $(@D)/sim && cp firmware/sim/pins.* $(@D)/sim
	$(Q)verilator --cc -O3 --x-assign unique --Mdir $(@D) -Ifirmware/rtl rachphy_core.v
	$(Q)env -u MAKEFLAGS $(MAKE) -s -C $(@D) -f Vrachphy_core.mk OPT_FAST=-O2 OPT_GLOBAL=-O0 \
		Vrachphy_core__ALL.o pins.o verilated.o verilated_threads.o
	$(Q)$(LD) -r -o $@ $(addprefix $(@D)/,*__ALL.o pins.o verilated*.o)

BOARD := $(call objects,firmware/sim/board.c firmware/sim/memory.c) $(VERILATED)/model.o
COSIMULATION := $(BOARD) $(call archives,rachlab) \
	$(call objects,$(addprefix firmware/sim/,calls.c guest.c machine.c pci.c terminal_card.c))

$(O)/firmware/sim-agent: $(call objects,firmware/sim/agent.c firmware/sim/calls.c) \
		$(call archives,frontend)
	$(link)

# rachlab itself, but for where --kernel leads.
$(O)/firmware/sim-rachlab: $(call objects,firmware/sim/splice.c) $(COSIMULATION) \
		| $(O)/firmware/sim-agent
	$(call link,-Xlinker --wrap=terminal_open_kernel -lstdc++)

# firmware/tests/FOLDER/test_NAME.c becomes $(O)/firmware/tests/FOLDER/test_NAME.
FIRMWARE_TESTS := $(patsubst %.c,$(O)/%,$(wildcard firmware/tests/*/test_*.c))
$(FIRMWARE_TESTS): $(O)/%: $(O)/obj/%.o \
		$$(call objects,$$(filter-out $$(wildcard $$(*D)/test_*),$$(wildcard $$(*D)/*.c)))
	$(call link,-lcmocka -lstdc++)
$(filter $(O)/firmware/tests/core/%,$(FIRMWARE_TESTS)): $(BOARD) $(call archives,util)
$(filter $(O)/firmware/tests/card/%,$(FIRMWARE_TESTS)): $(COSIMULATION) \
	| programs $(O)/firmware/sim-agent

.PHONY: sim firmware-tests
sim: $(O)/firmware/sim-rachlab
firmware-tests: $(FIRMWARE_TESTS) sim
