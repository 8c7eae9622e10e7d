# SPDX-License-Identifier: GPL-2.0-or-later
"""Clients that are many, greedy or slow."""

import itertools
import select
import socket
import threading
from errno import EBUSY, ENOBUFS, ENOENT

import cell
import uapi
from rig import MACS, Blocked, IoctlMac, NetlinkMac, Radio, Refused, downlink, refusal, wait_until


def fill(mac, asc):
    return [mac.request(asc) for _ in range(uapi.MAX_OUTSTANDING)]


def check_full_queue():
    radio = Radio.locked()
    for kind in MACS:
        mac, other = kind(radio.device), kind(radio.device)
        requests = fill(mac, cell.ASC_NACK)
        refused = refusal(mac.request)
        assert refused.errno == EBUSY and refused.reason
        other.request(cell.ASC_NACK)
        radio.finish()
        wait_until(lambda: len(mac.statuses()) == len(requests))
        assert mac.statuses() == [(request, "nack") for request in requests]
        mac.cancel(mac.request())


def check_unread_statuses_hold_their_places():
    radio = Radio.locked()
    mac = IoctlMac(radio.device)
    fill(mac, cell.ASC_ACK)
    mac.cancel()
    assert refusal(mac.request).errno == EBUSY
    assert len(mac.statuses()) == uapi.MAX_OUTSTANDING
    mac.request()


def check_no_client_sees_or_cancels_anothers_request():
    radio = Radio.locked()
    for owner_kind, other_kind in itertools.product(MACS, MACS):
        owner, other = owner_kind(radio.device), other_kind(radio.device)
        request = owner.request(cell.ASC_NACK)
        assert refusal(other.cancel, request).errno == ENOENT
        other.cancel()
        radio.finish()
        wait_until(owner.statuses)
        assert owner.statuses() == [(request, "nack")]
        assert not other.events()


def check_greedy_client_is_not_served_out_of_turn():
    radio = Radio.locked()
    for greedy_kind, modest_kind in MACS, reversed(MACS):
        greedy, modest = greedy_kind(radio.device), modest_kind(radio.device)
        ahead = fill(greedy, cell.ASC_NACK)
        request, behind = modest.request(cell.ASC_NACK), []

        def refill():
            if len(greedy.statuses()) > len(behind):
                behind.append(greedy.request(cell.ASC_NACK))
            return modest.statuses()

        radio.play_until(refill)
        assert modest.statuses() == [(request, "nack")]
        assert behind and [ended for ended, _ in greedy.statuses()] == ahead
        greedy.cancel()


def check_slow_reader_is_told_what_it_missed():
    radio = Radio.locked({"report-answers": 1})
    slow, quick = IoctlMac(radio.device), IoctlMac(radio.device)
    slow.subscribe("answer")
    quick.subscribe("answer")
    while not radio.counters()["missed-events"]:
        radio.play(20)
        quick.events()
    requests = fill(slow, cell.ASC_NACK)
    radio.play_until(lambda: quick.events() and not radio.observer.info().requests)
    assert slow.statuses() == [(request, "nack") for request in requests]
    radio.play(2)
    missed = sum(event["missed"] for event in slow.events())
    assert missed == radio.counters()["missed-events"]
    # Each request had a preamble and a status.
    assert len(slow.events()) + missed == len(quick.events()) + 2 * len(requests)


def check_slow_socket_still_gets_its_statuses():
    radio = Radio.locked()
    mac = NetlinkMac(radio.device)
    requests = fill(mac, cell.ASC_SILENT)
    mac.ynl.sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1)
    radio.finish()
    overflows = []

    def has_all():
        try:
            return len(mac.statuses()) == len(requests)
        except OSError as error:
            overflows.append(error.errno)

    wait_until(has_all)
    assert mac.statuses() == [(request, "no-ack") for request in requests]
    assert set(overflows) == {ENOBUFS}
    missed = sum(event.get("missed", 0) for event in mac.events())
    assert len(mac.events("preamble")) + missed == cell.CONFIG["retrans-max"] * len(requests)


def check_poll_wakes_for_an_event():
    radio = Radio.locked()
    mac = IoctlMac(radio.device)
    poller = select.poll()
    poller.register(mac.fd, select.POLLIN)
    mac.request()
    assert not poller.poll(0)
    waiter = Blocked(Blocked.POLL, poller.poll)
    radio.finish()
    assert waiter.result() == [(mac.fd, select.POLLIN)]
    assert mac.statuses() and not poller.poll(0)


def check_capture_starts_again_after_a_gap():
    radio = Radio()
    mac = IoctlMac(radio.device, flags=0)
    waiter = Blocked(Blocked.IOCTL, lambda: mac.capture(20000))
    assert refusal(IoctlMac(radio.device, flags=0).capture, 1).errno == EBUSY
    radio.play(1)
    first = radio.now = radio.now + 1000
    radio.play(3)
    assert waiter.result() == (first, downlink(first, 20000))


def check_racing_clients_get_one_status_each():
    radio = Radio.locked()
    ledgers = []

    def client(kind):
        mac, accepted = kind(radio.device), []
        for turn in range(40):
            try:
                accepted.append(mac.request(turn % 3))
                if turn % 2:
                    mac.cancel(accepted[-1] if turn % 8 != 7 else 0)
            except Refused as refused:
                assert refused.errno in (EBUSY, ENOENT)
            mac.events()
        ledgers.append((mac, accepted))

    threads = [threading.Thread(target=client, args=[kind]) for kind in 2 * MACS]
    for thread in threads:
        thread.start()
    while any(thread.is_alive() for thread in threads):
        radio.play(3)
        radio.anchor() if radio.now % 7 == 0 else radio.configure()
    radio.remove()
    assert len(ledgers) == len(threads)
    for mac, accepted in ledgers:
        wait_until(lambda: len(mac.statuses()) >= len(accepted))
        assert sorted(request for request, _ in mac.statuses()) == accepted
