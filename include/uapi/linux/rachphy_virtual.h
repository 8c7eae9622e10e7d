/* SPDX-License-Identifier: ((GPL-2.0 WITH Linux-syscall-note) OR BSD-3-Clause) */
/*
 * /dev/rachphy-virtual: a radio whose air is a program. It takes CAP_NET_ADMIN.
 *
 * RACHPHY_IOC_VIRTUAL_CREATE makes a device, which lasts until the file is
 * closed. Its time passes only by write(), which takes one block and returns
 * when the driver has done all that is due by the block's end. read() then
 * gives what the driver transmits, as whole records, or 0 if there is nothing.
 * It fails with EMSGSIZE if there is no room for the first.
 */
#ifndef _UAPI_LINUX_RACHPHY_VIRTUAL_H
#define _UAPI_LINUX_RACHPHY_VIRTUAL_H

#include <linux/rachphy.h>

#define RACHPHY_MAX_BLOCK_SAMPLES	16384
#define RACHPHY_MAX_LEAD_SAMPLES	65536
/* A read() of this many bytes takes everything that waits. */
#define RACHPHY_VIRTUAL_READ_SIZE	0x80000
/* The magnitude of a chip that is sent at the reference power. */
#define RACHPHY_REFERENCE_LEVEL		23170

/**
 * struct rachphy_virtual_create - make the device
 * @size: sizeof(struct rachphy_virtual_create)
 * @flags: 0
 * @lead_samples: how long before it leaves a burst must be handed over
 * @device: out: the N of /dev/rachphyN
 */
struct rachphy_virtual_create {
	__u32 size;
	__u32 flags;
	__u32 lead_samples;
	__u32 device;
};

#define RACHPHY_BLOCK_RESET	0x1	/* the count has restarted */

/**
 * struct rachphy_virtual_block - received samples
 * @first: the count of the first. Past the last block's end there is a gap;
 *	before it, the count has restarted
 * @count: how many pairs of __s16, I then Q, follow. They are matched-filtered,
 *	and in -2048..2047
 * @flags: RACHPHY_BLOCK_*
 *
 * write() fails with ENOBUFS if too many records wait to be read.
 */
struct rachphy_virtual_block {
	__aligned_u64 first;
	__u32 count;
	__u32 flags;
};

#define RACHPHY_RECORD_START	0x1	/* a burst's first piece */
#define RACHPHY_RECORD_END	0x2	/* a burst's last piece */
#define RACHPHY_RECORD_SILENCE	0x4	/* drop what was given for @first and later */

/**
 * struct rachphy_virtual_record - a piece of a burst
 * @first: the count at which its first sample leaves
 * @count: how many pairs of __s16, I then Q, follow. They have yet to pass the
 *	pulse-shaping filter
 * @flags: RACHPHY_RECORD_*
 * @reference_mdbm: the power of chips of RACHPHY_REFERENCE_LEVEL
 * @bytes: the distance to the next record, a multiple of 8
 */
struct rachphy_virtual_record {
	__aligned_u64 first;
	__u32 count;
	__u32 flags;
	__s32 reference_mdbm;
	__u32 bytes;
};

#define RACHPHY_IOC_VIRTUAL_CREATE	_IO(RACHPHY_IOC_TYPE, 0x40)

#endif
