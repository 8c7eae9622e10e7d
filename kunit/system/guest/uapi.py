# SPDX-License-Identifier: GPL-2.0-or-later
"""The released layout of <linux/rachphy.h> and <linux/rachphy_virtual.h>.

It is written out and not derived from the headers, so that a change which would
break existing programs breaks these checks.
"""

import ctypes
from ctypes import c_char, c_int32, c_uint32, c_uint64

IOC_INFO, IOC_REQUEST, IOC_CANCEL, IOC_SUBSCRIBE, IOC_CAPTURE = range(0xbb00, 0xbb05)
IOC_FOLLOW, IOC_SAMPLES, IOC_TRACK, IOC_RESPOND, IOC_SOUND = range(0xbb05, 0xbb0a)
IOC_VIRTUAL_CREATE = 0xbb40

MAX_OUTSTANDING = 8
REQUEST_MORE = 4
MAX_DATA_BYTES = 4096
MAX_CAPTURE_SAMPLES = 0x400000
MIN_FOLLOW_SAMPLES = 0x8000
MAX_PDU_BYTES = 280
SOUNDING_SAMPLES = 8192
MAX_BLOCK_SAMPLES = 16384
MAX_LEAD_SAMPLES = 65536
VIRTUAL_READ_SIZE = 0x80000
BLOCK_RESET = 1
RECORD_START, RECORD_END, RECORD_SILENCE = 1, 2, 4

libc = ctypes.CDLL(None, use_errno=True)


def members(kind, names):
    return [(name, kind) for name in names.split()]


class Plain(ctypes.Structure):
    def __repr__(self):
        return repr({name: getattr(self, name) for name, _ in self._fields_})


class Sized(Plain):
    def __init__(self, **values):
        super().__init__(**{"size": ctypes.sizeof(self)} | values)


class Info(Sized):
    command = IOC_INFO
    _fields_ = (members(c_uint32, "size version device mode state sample_rate epoch requests") +
                members(c_uint64, "sample") + members(c_char * 16, "radio simd"))


class Request(Sized):
    command = IOC_REQUEST
    _fields_ = (members(c_uint32, "size flags kind asc format data_bytes") +
                members(c_uint64, "data cookie seed") + members(c_int32, "power_mdbm") +
                members(c_uint32, "formats") + members(c_uint64, "id") +
                members(c_char * 128, "reason"))


class Cancel(Sized):
    command = IOC_CANCEL
    _fields_ = members(c_uint32, "size flags") + members(c_uint64, "id")


class Subscribe(Sized):
    command = IOC_SUBSCRIBE
    _fields_ = members(c_uint32, "size types")


class Capture(Sized):
    command = IOC_CAPTURE
    _fields_ = (members(c_uint32, "size count") + members(c_uint64, "samples first") +
                members(c_uint32, "epoch flags"))


class Follow(Sized):
    command = IOC_FOLLOW
    _fields_ = members(c_uint32, "size flags room")


class Samples(Sized):
    command = IOC_SAMPLES
    _fields_ = (members(c_uint32, "size count") + members(c_uint64, "samples first") +
                members(c_uint32, "epoch least"))


class Track(Sized):
    command = IOC_TRACK
    _fields_ = (members(c_uint32, "size flags epoch code") + members(c_uint64, "sample") +
                members(c_uint32, "fraction sfn subframe") +
                members(c_int32, "freq_offset_millihz clock_offset_ppb rsrp_mdb ec_io_mdb") +
                members(c_uint32, "reserved") + members(c_char * 128, "reason"))


class Response(Sized):
    command = IOC_RESPOND
    _fields_ = (members(c_uint32, "size flags sfn subframe ra_rnti bytes") +
                members(ctypes.c_uint8 * MAX_PDU_BYTES, "pdu") + members(c_char * 128, "reason"))


class Sounding(Sized):
    command = IOC_SOUND
    _fields_ = (members(c_uint32, "size flags") + members(c_uint64, "sent heard") +
                members(c_char * 128, "reason"))


class Create(Sized):
    command = IOC_VIRTUAL_CREATE
    _fields_ = members(c_uint32, "size flags lead_samples device")


class Event(Plain):
    _fields_ = (members(c_uint32, "type missed") + members(c_uint64, "id cookie sample samples") +
                members(c_uint32, "flags status preambles sfn slot code signature answer") +
                members(c_int32, "level_permille power_mdbm total_power_mdbm") +
                members(c_uint32, "format state") +
                members(c_int32, "freq_offset_millihz clock_offset_ppb ec_io_mdb rscp_mdbm") +
                members(c_uint32, "timing_advance grant rnti backoff_ms formats") +
                members(c_uint32, "fpach prach relative_subframe uppch_pos") +
                members(c_int32, "prach_level_mdbm") +
                members(c_uint32, "frequency_offset pcpch frames") + members(c_int32, "sir_mdb") +
                members(c_uint32 * 7, "reserved"))


class Block(Plain):
    _fields_ = members(c_uint64, "first") + members(c_uint32, "count flags")


class Record(Plain):
    _fields_ = (members(c_uint64, "first") + members(c_uint32, "count flags") +
                members(c_int32, "reference_mdbm") + members(c_uint32, "bytes"))


def ioctl(fd, command, address):
    """0 or an errno. Unlike fcntl.ioctl() it keeps what a failed call wrote."""
    return ctypes.get_errno() if libc.ioctl(fd, command, ctypes.c_void_p(address)) else 0


def call(fd, argument):
    return ioctl(fd, argument.command, ctypes.addressof(argument))
