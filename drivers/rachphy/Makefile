# SPDX-License-Identifier: GPL-2.0-or-later

obj-$(CONFIG_RACHPHY) += rachphy.o

rachphy-y := main.o
rachphy-y += $(addprefix core/, capture.o chardev.o client.o device.o follow.o netlink.o \
		netlink_config.o netlink_events.o netlink_policy.o netlink_state.o queue.o \
		thread.o trace.o turn_round.o)
rachphy-y += core/firmware.o core/quota.o core/sounding.o
rachphy-y += $(addprefix radio/, card.o card_platform.o card_rx.o card_tx.o lockstep.o virtual.o)
rachphy-$(CONFIG_PCI) += radio/card_pci.o
rachphy-$(CONFIG_KUNIT) += kunit_exports.o

# The engine, which also builds in user space.
rachphy-y += $(addprefix engine/, check.o check_request.o config.o engine.o modes.o)
rachphy-y += $(addprefix wcdma/, access.o aich.o burst.o cd_ich.o check.o codes.o cpch_access.o \
		cpch_check.o csich.o dpcch.o excerpt.o format.o message.o modulator.o noise.o \
		observation.o packet.o paths.o pcpch.o pilot.o rake.o receiver.o spreader.o \
		timing.o tracker.o transmitter.o wcdma.o window.o)
rachphy-y += $(addprefix tdscdma/, access.o burst.o check.o check_plan.o chips.o fpach.o \
		identity.o inverse.o loops.o message.o plan.o slot.o sync_ul.o tables.o \
		tdscdma.o tracker.o transmitter.o)
rachphy-y += $(addprefix lte/, access.o check.o clock.o lte.o pdu.o prach.o sequence.o tables.o \
		transmitter.o)
rachphy-y += $(addprefix air/, air.o clock.o limits.o)
rachphy-y += $(addprefix proc/, access_slot.o cpch.o cpch_set.o eutra.o fdd.o fdd_1999.o \
		fdd_steps.o fdd_sub_rach.o lcr_tdd.o random.o subframe.o tpc.o)
rachphy-y += $(addprefix fec/, convolutional.o crc.o interleave.o rate_match.o \
		transport.o viterbi.o)
rachphy-y += $(addprefix dsp/, dsp.o fixed.o scalar.o tables.o)
rachphy-$(CONFIG_X86_64) += dsp/avx2.o dsp/avx512.o dsp/x86.o
rachphy-$(CONFIG_KERNEL_MODE_NEON) += dsp/arm.o dsp/neon.o

# The intrinsics are in the compiler's own headers.
intrinsics := -isystem $(shell $(CC) -print-file-name=include)
no-vectors := -mno-sse -mno-mmx -mno-sse2 -mno-avx -msoft-float -mno-80387

CFLAGS_dsp/avx2.o := $(intrinsics) -mavx2
CFLAGS_REMOVE_dsp/avx2.o := $(no-vectors)
CFLAGS_dsp/avx512.o := $(intrinsics) -mavx512bw -mavx512vnni
CFLAGS_REMOVE_dsp/avx512.o := $(no-vectors)

neon-$(CONFIG_ARM) := -march=armv7-a -mfloat-abi=softfp -mfpu=neon
CFLAGS_dsp/neon.o := $(intrinsics) -ffreestanding $(neon-y)
CFLAGS_REMOVE_dsp/neon.o := -mgeneral-regs-only

# sparse doesn't know the intrinsics.
$(obj)/dsp/avx2.o $(obj)/dsp/avx512.o $(obj)/dsp/neon.o: CHECK := true
