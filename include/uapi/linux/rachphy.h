/* SPDX-License-Identifier: ((GPL-2.0 WITH Linux-syscall-note) OR BSD-3-Clause) */
/*
 * /dev/rachphyN: requests by ioctl(), events by read() and poll().
 *
 * The layout is the same for 32- and 64-bit callers. Each ioctl structure
 * starts with its size as the caller knows it, and only ever grows. What the
 * kernel doesn't know of must be zero, or the call fails with E2BIG.
 *
 * open() fails with EUSERS if the caller may have no more files of this device.
 * Closing the file cancels its requests. Once the device is gone, read() gives
 * the events that are left, and then every call fails with ENODEV.
 */
#ifndef _UAPI_LINUX_RACHPHY_H
#define _UAPI_LINUX_RACHPHY_H

#include <linux/ioctl.h>
#include <linux/rachphy_netlink.h>
#include <linux/types.h>

#define RACHPHY_INTERFACE_VERSION	1
#define RACHPHY_REASON_SIZE		128
/* Requests of one file or socket whose status it has not yet been given. */
#define RACHPHY_MAX_OUTSTANDING		8
#define RACHPHY_MAX_DATA_BYTES		4096
#define RACHPHY_MAX_CAPTURE_SAMPLES	0x400000
#define RACHPHY_MIN_FOLLOW_SAMPLES	0x8000
#define RACHPHY_MAX_FOLLOW_SAMPLES	0x400000
#define RACHPHY_MAX_PDU_BYTES		280
#define RACHPHY_SOUNDING_SAMPLES	8192

/**
 * struct rachphy_info - a device as it stands
 * @size: sizeof(struct rachphy_info)
 * @version: RACHPHY_INTERFACE_VERSION
 * @device: the N of /dev/rachphyN, and its name on netlink
 * @mode: enum rachphy_mode
 * @state: enum rachphy_state
 * @sample_rate: samples a second in this mode
 * @epoch: how often the sample count has restarted
 * @requests: accepted and not yet ended, of all clients
 * @sample: the count of the next sample to be received
 * @radio: the back end
 * @simd: the vector code in use
 */
struct rachphy_info {
	__u32 size;
	__u32 version;
	__u32 device;
	__u32 mode;
	__u32 state;
	__u32 sample_rate;
	__u32 epoch;
	__u32 requests;
	__aligned_u64 sample;
	char radio[16];
	char simd[16];
};

#define RACHPHY_REQUEST_SEED	0x1	/* @seed is given */
#define RACHPHY_REQUEST_POWER	0x2	/* @power_mdbm is given */
#define RACHPHY_REQUEST_MORE	0x4	/* cpch: more data of this packet will follow */

/**
 * struct rachphy_request - a PHY-Data-REQ
 * @size: sizeof(struct rachphy_request)
 * @flags: RACHPHY_REQUEST_*
 * @kind: enum rachphy_kind
 * @asc: the access service class
 * @format: a TFCI; for eutra the implicit message
 * @data_bytes: the length of @data, which must be that of the format; in cpch, of
 *	one or more TTIs. More data may have none, to end its packet
 * @data: the address of the transport block set: first bit in the first byte's
 *	top bit, padded with zeros to a whole byte
 * @cookie: comes back in the request's events
 * @seed: makes the draws repeatable
 * @power_mdbm: replaces the initial power for this request
 * @formats: for RACHPHY_KIND_QUERY; bit n asks about TFCI n, and 0 about all
 * @id: out: the request's number. In: 0, but for RACHPHY_KIND_MORE_DATA
 * @reason: out: why it was refused
 *
 * If the call succeeds, exactly one RACHPHY_EVENT_TYPE_STATUS will follow.
 * Otherwise: EINVAL (a member is wrong), EPERM (the transmitter is off),
 * ENOLINK (no cell), EBUSY (too many requests), EOPNOTSUPP (not in this mode),
 * EIO (the radio can't send), EBADF (the file is not open for writing), ENOMEM or
 * EFAULT. If this structure goes bad during the call, the request is cancelled.
 *
 * More data joins the request @id, and has no status of its own. It fails with
 * EBUSY (that request has yet to start), ENOENT (it has ended, or takes no more)
 * or EMSGSIZE (the packet would have too many frames).
 */
struct rachphy_request {
	__u32 size;
	__u32 flags;
	__u32 kind;
	__u32 asc;
	__u32 format;
	__u32 data_bytes;
	__aligned_u64 data;
	__aligned_u64 cookie;
	__aligned_u64 seed;
	__s32 power_mdbm;
	__u32 formats;
	__aligned_u64 id;
	char reason[RACHPHY_REASON_SIZE];
};

/**
 * struct rachphy_cancel - end a request of this file
 * @size: sizeof(struct rachphy_cancel)
 * @flags: 0
 * @id: the request, or 0 for all of them. ENOENT if it has already ended
 */
struct rachphy_cancel {
	__u32 size;
	__u32 flags;
	__aligned_u64 id;
};

/**
 * struct rachphy_subscribe - choose the events that belong to no request
 * @size: sizeof(struct rachphy_subscribe)
 * @types: bit n stands for enum rachphy_event_type n: answer, cell or gap
 *
 * A file always gets the events of its own requests, and never those of others.
 */
struct rachphy_subscribe {
	__u32 size;
	__u32 types;
};

/**
 * struct rachphy_capture - wait for received samples with no gap among them
 * @size: sizeof(struct rachphy_capture)
 * @count: how many, up to RACHPHY_MAX_CAPTURE_SAMPLES
 * @samples: the address of room for @count pairs of __s16, I then Q, in -2048..2047
 * @first: out: the count of the first
 * @epoch: out: the epoch that @first belongs to
 * @flags: 0
 *
 * It takes CAP_NET_ADMIN. A device makes one capture at a time; a second fails
 * with EBUSY. If the radio's clock has stopped, it fails with EIO.
 */
struct rachphy_capture {
	__u32 size;
	__u32 count;
	__aligned_u64 samples;
	__aligned_u64 first;
	__u32 epoch;
	__u32 flags;
};

/**
 * struct rachphy_follow - keep every received sample for this file
 * @size: sizeof(struct rachphy_follow)
 * @flags: 0
 * @room: how many samples are kept: a power of two from RACHPHY_MIN_FOLLOW_SAMPLES
 *	to RACHPHY_MAX_FOLLOW_SAMPLES, or 0 to stop
 *
 * It takes CAP_NET_ADMIN. A device has one follower at a time; a second fails with
 * EBUSY, and so does the same one again. poll() gives it POLLPRI while samples wait.
 */
struct rachphy_follow {
	__u32 size;
	__u32 flags;
	__u32 room;
};

/**
 * struct rachphy_samples - take the oldest samples that were kept for this file
 * @size: sizeof(struct rachphy_samples)
 * @count: the room at @samples. Out: how many were given, with no gap among them
 * @samples: the address of pairs of __s16, I then Q, in -2048..2047
 * @first: out: the count of the first. It jumps where the radio lost samples, or
 *	the caller fell behind by more than is kept, or by more than 15 gaps
 * @epoch: out: the epoch that @first belongs to
 * @least: how many to wait for, up to @count and half of what is kept; 0 never waits.
 *	Fewer are given if a gap follows them
 *
 * It fails with ENODATA if the file doesn't follow.
 */
struct rachphy_samples {
	__u32 size;
	__u32 count;
	__aligned_u64 samples;
	__aligned_u64 first;
	__u32 epoch;
	__u32 least;
};

/**
 * struct rachphy_track - eutra: a sub-frame was received, and its responses are in
 * @size: sizeof(struct rachphy_track)
 * @flags: RACHPHY_FLAG_CLIPPING; or RACHPHY_FLAG_UNHEARD if the timing is in doubt,
 *	which holds the transmitter, and leaves all after @code unread
 * @epoch: the epoch that @sample belongs to
 * @code: the cell identity, as anchored
 * @sample: the count at which the sub-frame starts
 * @fraction: 65536ths of a sample to add to that
 * @sfn: its frame, 0..1023
 * @subframe: 0..9
 * @freq_offset_millihz: positive if the cell lies above the centre
 * @clock_offset_ppb: positive if its frames take too many samples
 * @rsrp_mdb: the power of one reference symbol, against samples with an rms of 2048
 * @ec_io_mdb: the RSRQ, or 0; it is only reported
 * @reserved: 0
 * @reason: out: why it was refused
 *
 * It takes CAP_NET_ADMIN, and is needed at least every 20 ms of samples for
 * preambles to be sent. It fails with ENOLINK (no anchor, or the cell was lost),
 * ESTALE (another epoch or cell), ERANGE, EINVAL, or EOPNOTSUPP (not in this mode).
 */
struct rachphy_track {
	__u32 size;
	__u32 flags;
	__u32 epoch;
	__u32 code;
	__aligned_u64 sample;
	__u32 fraction;
	__u32 sfn;
	__u32 subframe;
	__s32 freq_offset_millihz;
	__s32 clock_offset_ppb;
	__s32 rsrp_mdb;
	__s32 ec_io_mdb;
	__u32 reserved;
	char reason[RACHPHY_REASON_SIZE];
};

/**
 * struct rachphy_response - eutra: a random access response, for any terminal
 * @size: sizeof(struct rachphy_response)
 * @flags: 0
 * @sfn: the frame in which it came
 * @subframe: and the sub-frame, which has yet to be tracked
 * @ra_rnti: 1..10
 * @bytes: the length of @pdu
 * @pdu: the transport block, without its CRC (TS 36.321 6.1.5)
 * @reason: out: why it was refused
 *
 * As for struct rachphy_track, and EBADMSG if @pdu is malformed.
 */
struct rachphy_response {
	__u32 size;
	__u32 flags;
	__u32 sfn;
	__u32 subframe;
	__u32 ra_rnti;
	__u32 bytes;
	__u8 pdu[RACHPHY_MAX_PDU_BYTES];
	char reason[RACHPHY_REASON_SIZE];
};

/**
 * struct rachphy_sounding - send one burst of noise, to measure the RX-TX delay
 * @size: sizeof(struct rachphy_sounding)
 * @flags: 0
 * @sent: the address of room for RACHPHY_SOUNDING_SAMPLES pairs of __s16, I then Q.
 *	It gets what the radio was given: the burst, with zeros on either side
 * @heard: likewise, for what was received on the same counts
 * @reason: out: why it was refused
 *
 * The burst has a chip on every other sample, at the highest power that the
 * configuration allows a request. It takes CAP_NET_ADMIN, and fails with EPERM
 * (the transmitter is off), EBUSY (there is a cell, or a capture), ETIME (late),
 * or EIO (the radio can't send, or lost samples). A signal ends it with EINTR, and
 * withdraws the burst.
 */
struct rachphy_sounding {
	__u32 size;
	__u32 flags;
	__aligned_u64 sent;
	__aligned_u64 heard;
	char reason[RACHPHY_REASON_SIZE];
};

/**
 * struct rachphy_event - what read() returns, one or more at a time
 * @type: enum rachphy_event_type. Skip those that you don't know
 * @missed: events dropped before this one for want of room; never a status of
 *	the reader's own request
 * @id: the request that it belongs to, or 0
 * @cookie: that request's cookie
 * @sample: when it happened; for a burst or an answer, the peak of its first chip
 * @samples: the length of a burst or a gap
 * @flags: enum rachphy_flag
 * @status: status: enum rachphy_status
 * @preambles: status: how many were sent
 * @sfn: preamble, message, answer: the frame that the slot is filed under
 * @slot: preamble, message, answer: the access slot, or the sub-frame
 * @code: preamble, message: the uplink code. Cell: the cell's code
 * @signature: preamble, message, answer
 * @answer: preamble, answer: enum rachphy_answer
 * @level_permille: preamble, answer: the indicator's amplitude against the pilot's
 * @power_mdbm: preamble: its power. Message: that of its control part
 * @total_power_mdbm: message: the power of both parts
 * @format: message: its TFCI
 * @state: cell: enum rachphy_state
 * @freq_offset_millihz: cell: positive if it lies above the centre
 * @clock_offset_ppb: cell: positive if its frames take too many samples
 * @ec_io_mdb: cell: the pilot's share of the received power
 * @rscp_mdbm: cell: the pilot's power
 * @timing_advance: status, eutra: as the cell commanded it. Status and message,
 *	lcr-tdd: the round trip in eighths of a chip
 * @grant: status, eutra: the uplink grant
 * @rnti: status, eutra: the temporary C-RNTI
 * @backoff_ms: preamble, eutra: the back-off that the cell asked for
 * @formats: status of a query: those of the formats asked about that are available
 * @fpach: preamble, message, answer, lcr-tdd: the number of the FPACH
 * @prach: message, lcr-tdd: the number of the PRACH among that FPACH's
 * @relative_subframe: acknowledged preamble, answer, lcr-tdd: the FPACH's field
 * @uppch_pos: likewise: where the signature arrived, in eighths of a chip
 * @prach_level_mdbm: likewise: the level at which the cell wants the message
 * @frequency_offset: preamble, eutra: the lowest resource block of its channel
 * @pcpch: message, ready, cpch: the number of the PCPCH
 * @frames: message, cpch: those with data that were sent whole. Ready: those handed in
 * @sir_mdb: message, cpch: the mean SIR of the DL-DPCCH
 * @reserved: 0
 *
 * A cd-preamble has the members of a preamble. The @sample of a ready event is
 * the count by which the data must be in.
 *
 * Members that don't apply are 0. In eutra a preamble's @code is its root, and the
 * status ack also has the @signature, and the @sfn and @slot of the response.
 */
struct rachphy_event {
	__u32 type;
	__u32 missed;
	__aligned_u64 id;
	__aligned_u64 cookie;
	__aligned_u64 sample;
	__aligned_u64 samples;
	__u32 flags;
	__u32 status;
	__u32 preambles;
	__u32 sfn;
	__u32 slot;
	__u32 code;
	__u32 signature;
	__u32 answer;
	__s32 level_permille;
	__s32 power_mdbm;
	__s32 total_power_mdbm;
	__u32 format;
	__u32 state;
	__s32 freq_offset_millihz;
	__s32 clock_offset_ppb;
	__s32 ec_io_mdb;
	__s32 rscp_mdbm;
	__u32 timing_advance;
	__u32 grant;
	__u32 rnti;
	__u32 backoff_ms;
	__u32 formats;
	__u32 fpach;
	__u32 prach;
	__u32 relative_subframe;
	__u32 uppch_pos;
	__s32 prach_level_mdbm;
	__u32 frequency_offset;
	__u32 pcpch;
	__u32 frames;
	__s32 sir_mdb;
	__u32 reserved[7];
};

#define RACHPHY_IOC_TYPE	0xbb

#define RACHPHY_IOC_INFO	_IO(RACHPHY_IOC_TYPE, 0x00)
#define RACHPHY_IOC_REQUEST	_IO(RACHPHY_IOC_TYPE, 0x01)
#define RACHPHY_IOC_CANCEL	_IO(RACHPHY_IOC_TYPE, 0x02)
#define RACHPHY_IOC_SUBSCRIBE	_IO(RACHPHY_IOC_TYPE, 0x03)
#define RACHPHY_IOC_CAPTURE	_IO(RACHPHY_IOC_TYPE, 0x04)
#define RACHPHY_IOC_FOLLOW	_IO(RACHPHY_IOC_TYPE, 0x05)
#define RACHPHY_IOC_SAMPLES	_IO(RACHPHY_IOC_TYPE, 0x06)
#define RACHPHY_IOC_TRACK	_IO(RACHPHY_IOC_TYPE, 0x07)
#define RACHPHY_IOC_RESPOND	_IO(RACHPHY_IOC_TYPE, 0x08)
#define RACHPHY_IOC_SOUND	_IO(RACHPHY_IOC_TYPE, 0x09)

#endif
