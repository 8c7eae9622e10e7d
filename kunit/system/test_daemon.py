# SPDX-License-Identifier: GPL-2.0-or-later
"""rachd and rachctl on the loaded module. One boot runs daemon_story.py; these judge it."""

import json
from errno import EACCES
from pathlib import Path

import pytest

SAMPLE_RATE = 7680000


class Steps(dict):
    fault = None

    def __missing__(self, name):
        pytest.fail(f"the story stopped before {name!r}; see test_story_ends", pytrace=False)


@pytest.fixture(scope="module")
def outage(soak):
    """The first lock must come before it. The long one makes searches fail, which is slow."""
    return (2, 2.5) if soak else (1.2, 1.31)


def tell(vm, program, folder, story, *arguments):
    for name in "rachd", "rachctl", "rachlab":
        program(name)
    steps, results = Steps(), folder / "results.jsonl"
    results.touch()
    try:
        vm.run("/usr/bin/python3", Path(__file__).with_name(story), *arguments, cwd=folder)
    except pytest.fail.Exception as failure:
        steps.fault = failure.msg
    steps.update(map(json.loads, results.read_text().splitlines()))
    return steps


@pytest.fixture(scope="module")
def seen(top, vm, program, outage, tmp_path_factory):
    return tell(vm, program, tmp_path_factory.mktemp("daemon"), "daemon_story.py",
                top / "Documentation/examples/fdd.conf", *outage)


def test_story_ends(seen):
    if seen.fault:
        pytest.fail(seen.fault, pytrace=False)


@pytest.mark.parametrize("name", ["through rachd", "past rachd", "after client killed",
                                  "after reload", "after daemon killed", "after outage"])
def test_cell_decodes_the_message(seen, name):
    report, heard = seen[name]["report"], seen[name]["heard"]
    assert (report["exit"], report.get("status")) == (0, "transmitted"), report
    assert (heard["crc_ok"], heard["data"]) == (True, seen[name]["data"])
    for field in "sfn", "slot", "signature":
        assert report["message"][field] == heard[field]


def test_monitor_sees_another_clients_access(seen):
    events = [json.loads(line) for line in seen["monitor"]["text"].splitlines()]
    preambles = len(seen["through rachd"]["report"]["preambles"])
    assert [event["type"] for event in events] == ["preamble"] * preambles + ["message", "status"]
    assert events[-2]["data"] == seen["through rachd"]["data"]
    assert seen["monitor"]["exit"] == 0


def test_monitor_writes_the_message_as_a_packet(seen, tshark):
    access = seen["through rachd"]
    seconds, data = tshark(seen["monitor"]["pcap"], "frame.time_relative", "data.data")[-2]
    samples = access["report"]["message"]["sample"] - access["report"]["preambles"][0]["sample"]
    assert data == access["data"]
    assert float(seconds) == pytest.approx(samples / SAMPLE_RATE, abs=2e-9)


def test_daemon_and_module_show_the_configuration(seen):
    for shown in seen["views"]["show"]:
        config = shown["device"]["config"]
        assert (config["max_power_dbm"], config["uplink_khz"]) == (21, 1950000)
        assert config["asc"][1]["group"] == [[0, 3, 6, 9], [1, 4, 7, 10]]
    for listed in seen["views"]["list"]:
        assert [device["cell"]["code"] for device in listed["devices"]] == [366]
    for checked in seen["views"]["check"]:
        assert {check["result"] for check in checked["checks"]} == {"ok"}
    assert [shown["exit"] for shown in seen["text"].values()] == [0] * 4


def test_stats_count_the_accesses(seen):
    preambles = sum(len(seen[name]["report"]["preambles"])
                    for name in ("through rachd", "past rachd"))
    for stats in seen["views"]["stats"]:
        counters, turn_round = stats["counters"], stats["turn_round"]
        assert (counters["successes"], counters["preambles"]) == (2, preambles)
        assert sum(bucket["count"] for bucket in turn_round["bucket"]) == preambles
        assert turn_round["least_margin_ns"] > 0
    assert "#" in seen["text"]["stats"]["text"]


def test_each_accepted_request_gets_one_status(seen):
    messages = seen["full queue"]["messages"]
    replies = [message for message in messages if message.get("reply") == "request"]
    assert [reply.get("error") for reply in replies] == [None] * 8 + ["busy"]
    ended = [(message["id"], message["status"]) for message in messages if "status" in message]
    assert sorted(ended) == [(reply["id"], "cancelled") for reply in replies[:8]]


@pytest.mark.parametrize("name", ["client killed", "cancel", "interrupt", "daemon killed",
                                  "daemon stopped"])
def test_ramp_is_cancelled(seen, name):
    status = seen[name]["status"]
    assert (status["id"], status["status"]) == (seen[name]["id"], "cancelled")
    assert 0 < status["preambles"] < 64


def test_clients_are_told(seen):
    assert [request["id"] for request in seen["cancel"]["pending"]] == [seen["cancel"]["id"]]
    assert seen["cancel"]["reply"]["cancelled"] == [seen["cancel"]["id"]]
    for report, status in [(seen["cancel, client"], "cancelled"),
                           (seen["interrupt, client"], "cancelled"),
                           (seen["daemon stopped"]["client"], "cancelled"),
                           (seen["device removed"], "removed"),
                           (seen["daemon killed"]["client"], None)]:
        assert (report["exit"], report["status"]) == (1, status)
    assert seen["daemon killed"]["client"]["error"] == "disconnected"


def test_ramp_far_under_the_reference_is_logged(seen):
    assert "lower max_power and tx_reference" in seen["coarse"]["line"]


def test_socket_is_for_its_group(seen):
    assert seen["outsider"]["errno"] == EACCES
    request, shown, cancelled = (each for each in seen["beside a member"]["own"] if "reply" in each)
    assert [each["id"] for each in shown["daemon"]["pending"]] == [request["id"]]
    assert cancelled["cancelled"] == [request["id"]]


def test_member_neither_sees_nor_cancels_anothers_request(seen):
    step = seen["beside a member"]
    monitor, shown, one, every = (each for each in step["meddling"] if "reply" in each)
    assert (monitor["requests"], shown["daemon"]["pending"]) == (False, [])
    assert (one["error"], every["cancelled"]) == ("denied", [])
    assert step["reply"]["cancelled"] == [step["id"]]
    assert step["id"] not in [each.get("id") for each in step["meddling"] + step["own"]]


def test_reload(seen):
    send, check = seen["transmit off"]["send"], seen["transmit off"]["check"]
    assert (send["exit"], send["error"], check["exit"]) == (2, "transmit-off", 1)
    assert seen["through rachd"]["report"]["preambles"][0]["power_dbm"] == -20
    assert seen["after reload"]["report"]["preambles"][0]["power_dbm"] == -15


def test_cell_is_lost_in_the_outage_and_found_after_it(seen, outage):
    first, lost, again = (state["sample"] / SAMPLE_RATE for state in seen["outage"]["states"])
    assert first < outage[0] < lost < outage[1] < again


def test_stopped_daemon_leaves_the_transmitter_off(seen):
    assert seen["daemon stopped"]["daemon"]["exit"] == 0
    after = seen["after daemon stopped"]
    assert not after["socket"] and after["shown"]["daemon"] is None
    assert after["shown"]["device"]["config"]["transmit"] == 0
