# SPDX-License-Identifier: GPL-2.0-or-later
"""What is wrong is refused, with its name and the reason, and changes nothing."""

import ctypes
import os
from errno import (E2BIG, EACCES, EFAULT, EINVAL, ENODEV, ENOLINK, ENOTTY, EOPNOTSUPP, EPERM,
                   ERANGE)

import cell
import uapi
from rig import FAMILY, MACS, IoctlMac, NetlinkMac, Radio, must, refusal, value_of

FORMAT = cell.CONFIG["format"][0]
BAD_CONFIGURATIONS = [
    ({"aich-code": 256}, "aich-code"),
    ({"aich-timing": 2}, "aich-timing"),
    ({"retrans-max": 0}, "retrans-max"),
    ({"retrans-max": 0xffffffff}, "retrans-max"),
    ({"preamble-code": 8192}, "preamble-code"),
    ({"max-power-mdbm": 100000}, "max-power-mdbm"),
    ({"ramp-step-mdb": -1}, "ramp-step-mdb"),
    ({"mode": 6}, "mode"),
    ({"asc": [{"index": 99}]}, "asc.index"),
    ({"asc": [{"index": 0, "signatures": 0}]}, "asc.signatures"),
    ({"asc": [{"index": 0, "signatures": 1 << 16}]}, "asc.signatures"),
    ({"asc": [{"index": 0, "group": [1 << 12]}]}, "asc.group"),
    ({"asc": [{"index": 0, "group": [0]}]}, "asc.group"),
    ({"format": [FORMAT | {"crc-bits": 7}]}, "format.crc-bits"),
    ({"format": [FORMAT | {"tti-ms": 40}]}, "format.tti-ms"),
    ({"format": [FORMAT | {"spreading-factor": 48}]}, "format.spreading-factor"),
    ({"format": [FORMAT | {"gain-data": 16}]}, "format.gain-data"),
    ({"format": [FORMAT, FORMAT]}, "format.tfci"),
]
BAD_REQUESTS = [
    ({"asc": 7}, EINVAL, "asc"),
    ({"asc": 0xffffffff}, EINVAL, "asc"),
    ({"format": 1}, EINVAL, "format"),
    ({"data": cell.DATA[:-1]}, EINVAL, "data"),
    ({"data": cell.DATA + b"\0"}, EINVAL, "data"),
    ({"data": b""}, EINVAL, "data"),
    ({"kind": value_of("kind", "query")}, EOPNOTSUPP, "kind"),
]


def check_bad_configurations():
    radio = Radio()
    radio.configure()
    before = radio.admin.do("dev-get")["config"]
    for changes, attribute in BAD_CONFIGURATIONS:
        refused = refusal(radio.configure, changes)
        assert refused.errno in (EINVAL, ERANGE) and refused.reason
        assert refused.attribute == f".config.{attribute}"
    assert radio.admin.do("dev-get")["config"] == before


def check_bad_anchors():
    radio = Radio()
    good = {"code": cell.CODE, "sample": 0, "sfn": 0}
    for name, value in ("code", 512), ("sfn", 4096), ("fraction", 65536), ("epoch", 9):
        refused = refusal(radio.admin.do, "anchor", good | {name: value})
        assert refused.attribute == f".{name}" and refused.reason
    for name in good:
        assert refusal(radio.admin.do, "anchor", good | {name: None}).attribute == name
    assert radio.admin.do("dev-get")["cell"]["state"] == "none"


def check_missing_or_unknown_device():
    nobody = NetlinkMac(4242)
    for operation in "dev-get", "release", "cancel", "counters-get":
        refused = refusal(nobody.do, operation)
        assert (refused.errno, refused.attribute) == (ENODEV, ".device") and refused.reason
        refused = refusal(nobody.do, operation, {"device": None})
        assert (refused.errno, refused.attribute) == (EINVAL, "device")


def check_bad_requests():
    radio = Radio.locked()
    by_ioctl, by_netlink = IoctlMac(radio.device), NetlinkMac(radio.device)
    for members, number, attribute in BAD_REQUESTS:
        first, second = refusal(by_ioctl.request, **members), refusal(by_netlink.request, **members)
        assert first.errno == second.errno == number
        assert first.reason and first.reason == second.reason
        assert second.attribute == f".{attribute}"
    assert radio.counters()["refusals"] == 2 * len(BAD_REQUESTS)
    for members in {"flags": 0x80}, {"kind": 9}, {"data": bytes(uapi.MAX_DATA_BYTES + 1)}:
        refused = refusal(by_ioctl.request, **members)
        assert refused.errno == EINVAL and refused.reason
    assert refusal(by_netlink.request, more=2).errno == ERANGE
    assert uapi.call(by_ioctl.fd, uapi.Request(data=8, data_bytes=len(cell.DATA))) == EFAULT
    radio.play(20)
    assert not (radio.records or by_ioctl.events() or by_netlink.events())


def check_requests_need_a_transmitter_and_a_cell():
    for kind in MACS:
        radio = Radio()
        mac = kind(radio.device)
        radio.anchor()
        off = refusal(mac.request)
        radio.configure()
        radio.admin.do("release")
        alone = refusal(mac.request)
        assert (off.errno, alone.errno) == (EPERM, ENOLINK) and off.reason and alone.reason


def resized(fd, argument, size, tail=b""):
    argument.size = size
    room = ctypes.create_string_buffer(bytes(argument) + tail, 8192)
    return uapi.ioctl(fd, argument.command, ctypes.addressof(room))


def check_structures_too_short_or_too_long():
    radio = Radio.locked()
    data = ctypes.create_string_buffer(cell.DATA)
    fd, control = radio.observer.fd, os.open("/dev/rachphy-virtual", os.O_RDWR)
    for target, argument in [
        (fd, uapi.Info()),
        (fd, uapi.Request(data=ctypes.addressof(data), data_bytes=len(cell.DATA))),
        (fd, uapi.Cancel()),
        (fd, uapi.Subscribe()),
        (fd, uapi.Capture(count=1, samples=ctypes.addressof(data))),
        (control, uapi.Create()),
    ]:
        size = ctypes.sizeof(argument)
        for short in 0, 4, size - 1:
            assert resized(target, argument, short) == EINVAL
        assert resized(target, argument, size + 8, b"\0\0\1") == E2BIG
        assert resized(target, argument, 0xffffffff) == E2BIG
        assert uapi.ioctl(target, argument.command, 8) == EFAULT
        if not isinstance(argument, uapi.Capture):
            assert resized(target, argument, size + 8) == 0
    assert radio.counters()["requests"] == 1


def check_bad_calls_on_the_device():
    radio = Radio()
    fd = radio.observer.fd
    assert uapi.ioctl(fd, 0xbb3f, 0) == ENOTTY
    assert uapi.call(fd, uapi.Cancel(flags=1)) == EINVAL
    assert uapi.call(fd, uapi.Subscribe(types=1 << 31)) == EINVAL
    for members in {"count": 0}, {"count": uapi.MAX_CAPTURE_SAMPLES + 1}, {"count": 1, "flags": 1}:
        assert uapi.call(fd, uapi.Capture(**members)) == EINVAL
    assert refusal(os.read, fd, ctypes.sizeof(uapi.Event) - 1).errno == EINVAL


def check_bad_calls_on_the_virtual_radio():
    def block(count, samples, flags=0):
        return bytes(uapi.Block(0, count, flags)) + bytes(4 * samples)

    fd = os.open("/dev/rachphy-virtual", os.O_RDWR)
    assert refusal(os.write, fd, block(4, 4)).errno == ENODEV
    assert uapi.call(fd, uapi.Create(flags=1)) == EINVAL
    assert uapi.call(fd, uapi.Create(lead_samples=uapi.MAX_LEAD_SAMPLES + 1)) == EINVAL
    device = must(fd, uapi.Create()).device
    assert uapi.call(fd, uapi.Create())
    too_many = uapi.MAX_BLOCK_SAMPLES + 1
    for bad in (b"short", block(4, 3), block(4, 5), block(4, 4, flags=2),
                block(too_many, too_many), block(0x40000001, 1)):
        assert refusal(os.write, fd, bad).errno == EINVAL
    assert IoctlMac(device).info().sample == 0


def check_unprivileged_users():
    nobody = 65534
    radio = Radio()
    os.seteuid(nobody)
    assert refusal(IoctlMac, radio.device).errno == EACCES
    assert refusal(Radio).errno == EACCES
    stranger = NetlinkMac(radio.device)
    for operation in FAMILY.ops:
        assert refusal(stranger.do, operation).errno == EPERM
    assert refusal(NetlinkMac(radio.device).ynl.ntf_subscribe, "events").errno == EPERM
    os.seteuid(0)

    mode = os.stat("/dev/rachphy-virtual").st_mode
    os.chmod("/dev/rachphy-virtual", 0o666)
    try:
        os.seteuid(nobody)
        assert refusal(Radio).errno == EPERM
    finally:
        os.seteuid(0)
        os.chmod("/dev/rachphy-virtual", mode)
