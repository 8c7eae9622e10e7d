# SPDX-License-Identifier: GPL-2.0-or-later
"""An accepted request gets exactly one status, whatever happens, and then all is quiet."""

from errno import ENOENT

import cell
import uapi
from rig import MACS, NetlinkMac, Radio, downlink, refusal, wait_until


def busy():
    """For each interface, a MAC with one request in its message and one that waits."""
    for kind in MACS:
        radio = Radio.locked()
        mac = kind(radio.device)
        requests = mac.request(), mac.request()
        radio.play_until(lambda: len(radio.bursts()) == 2)
        radio.play(1)
        yield radio, mac, requests


def assert_ended(mac, requests, *statuses):
    wait_until(lambda: len(mac.statuses()) >= len(requests))
    assert sorted(mac.statuses()) == list(zip(requests, statuses, strict=True))
    for request in requests:
        assert [event for event in mac.events() if event["id"] == request][-1]["type"] == "status"


def assert_silenced(radio):
    """The message is cut off by the time that the radio can react, and nothing follows."""
    limit = radio.now + cell.ACCESS_SLOT_SAMPLES
    radio.play(25)
    last = radio.records[-1]
    assert last.flags & uapi.RECORD_SILENCE and last.first <= limit
    assert len(radio.bursts()) == 2


def check_cancel_one():
    for radio, mac, (running, waiting) in busy():
        mac.cancel(waiting)
        assert refusal(mac.cancel, waiting).errno == ENOENT
        radio.finish()
        assert refusal(mac.cancel, running).errno == ENOENT
        assert_ended(mac, (running, waiting), "transmitted", "cancelled")


def check_cancel_all():
    for radio, mac, requests in busy():
        mac.cancel()
        assert_silenced(radio)
        assert_ended(mac, requests, "cancelled", "cancelled")


def check_close():
    for radio, mac, requests in busy():
        monitor = NetlinkMac(radio.device)
        monitor.ynl.ntf_subscribe("events")
        mac.close()
        wait_until(lambda: not radio.observer.info().requests)
        assert_silenced(radio)
        assert_ended(monitor, requests, "cancelled", "cancelled")


def check_release():
    for radio, mac, requests in busy():
        radio.admin.do("release")
        assert_silenced(radio)
        assert_ended(mac, requests, "cell-lost", "cell-lost")


def check_new_anchor_spares_what_waits():
    for radio, mac, requests in busy():
        radio.anchor()
        radio.finish()
        assert_ended(mac, requests, "cell-lost", "transmitted")


def check_new_configuration_starts_with_the_next_request():
    for radio, mac, requests in busy():
        radio.configure({"initial-power-mdbm": -7000})
        radio.finish()
        assert_ended(mac, requests, "transmitted", "transmitted")
        assert [event["power-mdbm"] for event in mac.events("preamble")] == [-20000, -7000]


def check_new_configuration_drops_what_no_longer_fits():
    for radio, mac, requests in busy():
        radio.configure({"format": [{"tfci": 0, "block-bits": 360}]})
        radio.finish()
        assert_ended(mac, requests, "transmitted", "reconfigured")


def check_cell_fades_away():
    for kind in MACS:
        radio = Radio.locked({"retrans-max": 64})
        mac = kind(radio.device)
        requests = [mac.request(cell.ASC_SILENT) for _ in range(uapi.MAX_OUTSTANDING)]
        radio.play_until(lambda: not radio.observer.info().requests,
                         source=lambda first, count: bytes(4 * count))
        statuses = mac.statuses()
        assert [request for request, _ in statuses] == requests
        assert statuses[-1][1] == "cell-lost"
        assert radio.counters()["cell-losses"] == 1


def check_radio_restarts():
    for radio, mac, requests in busy():
        radio.now = 0
        radio.write(downlink(0, 100), uapi.BLOCK_RESET)
        assert_ended(mac, requests, "radio-failed", "radio-failed")
        assert radio.observer.info().epoch == radio.counters()["resets"] == 1


def check_a_restart_is_told_before_any_event_has_the_new_count():
    radio = Radio.locked()
    mac = radio.observer
    mac.subscribe("gap")
    mac.request(), mac.request()
    before, radio.now = radio.now, 5
    radio.write(downlink(5, 100), uapi.BLOCK_RESET)
    assert [(event["type"], event["sample"]) for event in mac.events()] == \
        [("status", before), ("gap", 5), ("status", 5)]


def check_radio_is_removed():
    for radio, mac, requests in busy():
        radio.remove()
        assert_ended(mac, requests, "removed", "removed")
