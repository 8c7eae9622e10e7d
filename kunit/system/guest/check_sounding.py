# SPDX-License-Identifier: GPL-2.0-or-later
"""RACHPHY_IOC_SOUND: the one burst that needs no cell."""

import array
import ctypes
import math
import os
import signal
from errno import EBADF, EBUSY, EINTR, EINVAL, EIO, ENODEV, EPERM

import uapi
from rig import Blocked, Radio, downlink, must, refusal

REFERENCE_LEVEL = 23170
BYTES = 4 * uapi.SOUNDING_SAMPLES


def sound(fd, **members):
    sent, heard = (ctypes.create_string_buffer(BYTES) for _ in range(2))
    must(fd, uapi.Sounding(sent=ctypes.addressof(sent), heard=ctypes.addressof(heard), **members))
    return array.array("h", sent.raw), heard.raw


def begin(changes={}):
    radio = Radio()
    radio.configure(changes)
    waiter = Blocked(Blocked.IOCTL, lambda: sound(radio.observer.fd))
    radio.play_until(radio.bursts)
    return radio, waiter


def check_sounding_is_at_the_maximum_power_and_on_the_same_counts():
    radio, waiter = begin({"max-power-mdbm": 0, "tx-reference-mdbm": 20000})
    radio.play(5)
    sent, heard = waiter.result()
    (burst,) = radio.bursts()
    quiet = next(n for n, value in enumerate(sent) if value) // 2
    assert heard == downlink(burst.first - quiet, uapi.SOUNDING_SAMPLES)
    assert abs(math.hypot(max(sent), max(sent)) - REFERENCE_LEVEL / 10) < 5
    assert not any(sent[2 * (quiet + burst.count):])


def check_sounding_ends_with_a_gap_and_is_not_sent_again():
    radio, waiter = begin()
    radio.now += 6000
    radio.play(5)
    assert (waiter.result().errno, len(radio.bursts())) == (EIO, 1)


def check_interrupted_sounding_is_withdrawn():
    signal.signal(signal.SIGUSR1, lambda number, frame: None)
    radio, waiter = begin()
    signal.pthread_kill(waiter.ident, signal.SIGUSR1)
    assert waiter.result().errno == EINTR
    radio.play(1)
    burst, silence = radio.records
    assert silence.flags == uapi.RECORD_SILENCE and silence.first < burst.first


def check_sounding_ends_with_the_device():
    radio, waiter = begin()
    os.close(radio.fd)
    assert waiter.result().errno == ENODEV


def check_soundings_that_are_refused():
    radio = Radio()
    fd = radio.observer.fd
    assert refusal(sound, fd).errno == EPERM
    radio.configure()
    assert refusal(sound, fd, flags=1).errno == EINVAL
    assert refusal(sound, os.open(f"/dev/rachphy{radio.device}", os.O_RDONLY)).errno == EBADF
    radio.anchor()
    assert refusal(sound, fd).errno == EBUSY
    os.setuid(65534)
    assert "CAP_NET_ADMIN" in refusal(sound, fd).reason
    assert not radio.bursts()
