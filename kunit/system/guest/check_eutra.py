# SPDX-License-Identifier: GPL-2.0-or-later
"""The calls by which a receiver in user space serves mode eutra."""

import ctypes
import os
import select
import struct
from errno import (EBADMSG, EBUSY, EFAULT, EINVAL, ENODATA, ENODEV, ENOLINK, EOPNOTSUPP, EPERM,
                   ERANGE, ESTALE)

import uapi
from rig import MACS, Blocked, IoctlMac, Radio, must, refusal

SUBFRAME = 1920
CELL = 301
ROOM = uapi.MIN_FOLLOW_SAMPLES
CONFIG = {
    "mode": "eutra", "transmit": 1, "prb": 6, "zero-correlation-zone": 1, "response-window": 4,
    "initial-power-mdbm": -20000, "retrans-max": 2,
    "format": [{"tfci": 0, "preambles": 1 << 32}, {"tfci": 1, "preambles": 1 << 63}],
}
# A back-off of 20 ms; preamble 32 gets timing advance 20, grant 0x340c and C-RNTI 0x46.
PDU = bytes.fromhex("82600140340c004600")


class Receiver:
    """It hears a cell whose frame 0 starts at sample 0, and tells the module by ioctl."""

    def __init__(self):
        self.radio = Radio()
        self.radio.admin.do("configure", {"config": CONFIG})
        self.radio.admin.do("anchor", {"code": CELL, "sfn": 0, "sample": 0})

    def latest(self):
        number = self.radio.now // SUBFRAME - 1
        return {"sfn": number // 10, "subframe": number % 10}

    def track(self, **changes):
        self.send_track(self.latest() | {"code": CELL, "sample": self.radio.now - SUBFRAME,
                                         "rsrp_mdb": -50000} | changes)

    def respond(self, pdu=PDU, **changes):
        self.send_response(pdu, self.latest() | {"ra_rnti": 2} | changes)

    def send_track(self, members):
        must(self.radio.observer.fd, uapi.Track(**members))

    def send_response(self, pdu, members):
        must(self.radio.observer.fd,
             uapi.Response(bytes=len(pdu), pdu=tuple(pdu[:uapi.MAX_PDU_BYTES]), **members))

    def play(self, subframes):
        for _ in range(subframes):
            self.radio.write(bytes(4 * SUBFRAME))
            self.track()


class NetlinkReceiver(Receiver):
    def send(self, operation, members):
        self.radio.admin.do(operation, {name.replace("_", "-"): members[name] for name in members})

    def send_track(self, members):
        self.send("track", members)

    def send_response(self, pdu, members):
        self.send("respond", members | {"pdu": pdu})


RECEIVERS = Receiver, NetlinkReceiver


def check_a_response_ends_the_request():
    for kind, mac in zip(RECEIVERS, MACS):
        receiver = kind()
        mac = mac(receiver.radio.device)
        request = mac.request(asc=0, data=b"")
        receiver.play(26)
        receiver.respond()
        receiver.play(1)
        assert [(event["sample"], event["signature"], event["power-mdbm"], event["answer"])
                for event in mac.events("preamble")] == [(11 * SUBFRAME, 32, -20000, "none"),
                                                         (21 * SUBFRAME, 32, -18000, "ack")]
        assert [burst.first for burst in receiver.radio.bursts()] == [11 * SUBFRAME, 21 * SUBFRAME]
        assert mac.statuses() == [(request, "ack")]
        assert [mac.events()[-1][name] for name in "timing-advance grant rnti sfn slot".split()] \
            == [20, 0x340c, 0x46, 2, 5]
        assert receiver.radio.admin.do("dev-get")["cell"]["rscp-mdbm"] == -90000


def check_a_dead_receiver_ends_every_request_once():
    receiver = Receiver()
    mac = IoctlMac(receiver.radio.device)
    requests = [mac.request(asc=0, data=b"", format=message) for message in (1, 0)]
    receiver.play(12)
    for _ in range(65):
        receiver.radio.write(bytes(4 * 8 * SUBFRAME))
    assert mac.statuses() == [(request, "cell-lost") for request in requests]
    assert [event["signature"] for event in mac.events("preamble")] == [63]
    assert len(receiver.radio.bursts()) == 1
    assert refusal(receiver.track).errno == ENOLINK


def check_bad_tracks_and_responses_are_refused():
    for kind in RECEIVERS:
        receiver = kind()
        receiver.play(1)
        for name, value, number in [
            ("epoch", 1, ESTALE), ("code", 302, ESTALE), ("sample", SUBFRAME, ERANGE),
            ("fraction", 65536, ERANGE), ("sfn", 0xffffffff, ERANGE), ("subframe", 10, ERANGE),
            ("freq_offset_millihz", -2 ** 31, ERANGE), ("clock_offset_ppb", 100001, ERANGE),
            ("rsrp_mdb", 2 ** 31 - 1, ERANGE), ("flags", 2, EINVAL),
        ]:
            refused = refusal(receiver.track, **{name: value})
            assert refused.errno == number and refused.reason
            assert kind is Receiver or refused.attribute == "." + name.replace("_", "-")
        assert [refusal(receiver.respond, pdu).errno for pdu in (PDU[:7], b"", bytes(281))] == \
            [EBADMSG, ERANGE, ERANGE]
        assert refusal(receiver.respond, ra_rnti=0).errno == ERANGE
        receiver.radio.configure()
        assert refusal(receiver.track).errno == refusal(receiver.respond).errno == EOPNOTSUPP


def check_only_an_administrator_is_a_receiver():
    receivers = [kind() for kind in RECEIVERS]
    os.setuid(65534)
    for receiver in receivers:
        receiver.radio.write(bytes(4 * SUBFRAME))
        assert refusal(receiver.track).errno == refusal(receiver.respond).errno == EPERM


def check_only_an_administrator_takes_the_samples():
    radio = Radio()
    mac = IoctlMac(radio.device)
    os.setuid(65534)
    assert refusal(mac.capture, 1).errno == EPERM
    assert refusal(must, mac.fd, uapi.Follow(room=ROOM)).errno == EPERM


def check_channels_and_messages_come_back():
    admin = Radio().admin
    wanted = CONFIG | {"prb": 100, "frequency-offset": list(range(4, 95, 6))}
    admin.do("configure", {"config": wanted})
    device = admin.do("dev-get")
    assert device["sample-rate"] == 30720000
    assert device["config"]["frequency-offset"] == wanted["frequency-offset"]
    assert [each["preambles"] for each in device["config"]["format"]] == [1 << 32, 1 << 63]
    for offsets in [95], [0, 5], [0] * 17:
        refused = refusal(admin.do, "configure", {"config": wanted | {"frequency-offset": offsets}})
        assert refused.attribute == ".config.frequency-offset"


RAMP = b"".join(struct.pack("<hh", n - 1000, 1000 - n) for n in range(2001))


def ramp(first, count):
    return (RAMP * (count // 2001 + 2))[4 * (first % 2001):][:4 * count]


def feed(radio, count, flags=0):
    radio.write(ramp(radio.now, count), flags)


def take(mac, count=2 * ROOM, least=0):
    room = ctypes.create_string_buffer(4 * count)
    given = must(mac.fd, uapi.Samples(count=count, least=least, samples=ctypes.addressof(room)))
    assert room.raw[:4 * given.count] == ramp(given.first, given.count)
    return given.first, given.count, given.epoch


def follower_of(radio):
    mac = IoctlMac(radio.device)
    must(mac.fd, uapi.Follow(room=ROOM))
    return mac


def has_samples(mac):
    return bool(select.select([], [], [mac.fd], 0)[2])


def check_a_follower_gets_every_sample():
    radio = Radio()
    feed(radio, 77)
    mac = follower_of(radio)
    assert not has_samples(mac) and take(mac) == (77, 0, 0)
    for count in 1000, 16384, 16383, 2, 16384:
        first = radio.now
        feed(radio, count)
        assert take(mac, 1) == (first, 1, 0) and has_samples(mac)
        assert take(mac) == (first + 1, count - 1, 0) and not has_samples(mac)


def check_a_follower_sees_what_it_missed():
    radio = Radio()
    mac = follower_of(radio)
    for _ in range(3):
        feed(radio, 16000)
    assert take(mac) == (48000 - ROOM, ROOM, 0)
    radio.now += 5
    feed(radio, 100)
    assert take(mac) == (48005, 100, 0)
    radio.now = 0
    feed(radio, 100, uapi.BLOCK_RESET)
    assert take(mac) == (0, 100, 1)


def check_a_follower_keeps_what_came_before_a_gap():
    radio = Radio()
    mac = follower_of(radio)
    waiting = Blocked(Blocked.IOCTL, lambda: take(mac, 5000, 5000))
    feed(radio, 100)
    radio.now += ROOM - 50
    feed(radio, 200)
    assert waiting.result() == (0, 100, 0)
    radio.now = 7
    feed(radio, 300, uapi.BLOCK_RESET)
    assert [take(mac) for _ in range(3)] == [(ROOM + 50, 200, 0), (7, 300, 1), (307, 0, 1)]

    for first in range(1000, 1200, 10):
        radio.now = first
        feed(radio, 9)
    assert [take(mac) for _ in range(16)] == [(first, 9, 1) for first in range(1040, 1200, 10)]
    assert not has_samples(mac)

    for first in 2000, 20000, 40000:
        radio.now = first
        feed(radio, 16000)
    assert take(mac) == (18000 - (ROOM - 32000), ROOM - 32000, 1)
    assert [take(mac) for _ in range(2)] == [(20000, 16000, 1), (40000, 16000, 1)]


def check_a_follower_waits_until_there_is_no_point():
    radio = Radio()
    mac = follower_of(radio)
    waiting = Blocked(Blocked.IOCTL, lambda: take(mac, 5000, 5000))
    feed(radio, 4999)
    feed(radio, 2)
    assert waiting.result() == (0, 5000, 0)
    waiting = Blocked(Blocked.IOCTL, lambda: take(mac, least=2))
    must(mac.fd, uapi.Follow(room=0))
    assert waiting.result().errno == ENODATA
    must(mac.fd, uapi.Follow(room=ROOM))
    waiting = Blocked(Blocked.IOCTL, lambda: take(mac, least=1))
    radio.remove()
    assert waiting.result().errno == ENODEV


def check_bad_calls_of_a_follower_lose_nothing():
    radio = Radio()
    fd = radio.observer.fd
    for members in {"room": ROOM // 2}, {"room": ROOM + 1}, {"room": 1 << 31}, {"flags": 1}:
        assert uapi.call(fd, uapi.Follow(**members)) == EINVAL
    mac = follower_of(radio)
    feed(radio, 100)
    assert [uapi.call(each, uapi.Follow(room=ROOM)) for each in (fd, mac.fd)] == [EBUSY] * 2
    assert uapi.call(fd, uapi.Samples(count=1)) == ENODATA
    assert uapi.call(mac.fd, uapi.Samples(count=100, samples=8)) == EFAULT
    assert refusal(take, mac, 1, 2).errno == refusal(take, mac, ROOM, ROOM).errno == EINVAL
    assert take(mac) == (0, 100, 0)
    mac.close()
    must(fd, uapi.Follow(room=ROOM))
