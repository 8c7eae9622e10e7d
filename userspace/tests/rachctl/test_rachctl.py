# SPDX-License-Identifier: GPL-2.0-or-later
"""rachctl's usage, and its output for a scripted daemon."""

import json
import signal
import socket

import pytest

COMMANDS = ["list", "show", "send", "cancel", "monitor", "stats", "check"]
DEVICE = {
    "device": 4, "radio": "virtual", "simd": "avx2", "sample_rate": 7680000, "requests": 0,
    "cell": {"state": "locked", "code": 366, "flags": []},
    "config": {"mode": "fdd", "transmit": 1, "max_power_dbm": 21.0,
               "asc": [{"index": 1, "signatures": [0, 1, 2, 3, 8], "group": [[0, 3], [1, 2]]}],
               "format": [{"tfci": 0, "block_bits": 12, "blocks": 2}]},
}
SHOWN = {"ok": True, "daemon": {"state": "serving"}, "device": DEVICE}
PREAMBLE = {"type": "preamble", "id": 7, "sample": 7680, "sfn": 18, "slot": 3, "signature": 5,
            "power_dbm": -20.0, "answer": "none"}


class Script:
    """Starts rachctl, and plays the daemon."""

    def __init__(self, tools, *arguments, **how):
        tools.socket.parent.mkdir()
        self.listener = socket.socket(socket.AF_UNIX)
        self.listener.settimeout(120)
        self.listener.bind(str(tools.socket))
        self.listener.listen()
        self.process = tools.start("rachctl", *arguments, **how)
        self.stream = self.accept()

    def accept(self):
        with self.listener.accept()[0] as connection:
            connection.settimeout(120)
            return connection.makefile("rw")

    def answer(self, name, *messages, stream=None):
        stream = stream or self.stream
        command = json.loads(stream.readline())
        assert command.pop("command") == name
        print(*map(json.dumps, messages), sep="\n", file=stream, flush=True)
        return command

    def answer_another(self, name, reply):
        """On a further connection."""
        with self.accept() as stream:
            self.answer(name, reply, stream=stream)

    def output(self, status):
        self.stream.close()
        self.listener.close()
        out, self.errors = self.process.communicate(timeout=120)
        assert self.process.returncode == status, self.errors
        return out


def ended(status):
    return {"type": "status", "id": 7, "sample": 38400, "status": status, "preambles": 1}


@pytest.mark.parametrize("command", COMMANDS)
def test_help(tools, command):
    assert f"  {command} " in tools.run("rachctl", "--help")[0]
    text = tools.run("rachctl", command, "--help")[0]
    assert "--json" in text and f"Example:\n  rachctl {command} " in text


@pytest.mark.parametrize("arguments, cause", [
    ("", "usage:"), ("sned", '"sned"'), ("--json show", "command comes first"),
    ("show --data 00", "unknown option --data"), ("show 3", 'unexpected argument "3"'),
    ("send --asc", "needs a value"), ("send --asc 8", "0 to 7"), ("send --wait nan", "a number"),
    ("send --data 123", "half a byte"), ("cancel", "--all"), ("cancel 1 --all", "either"),
    ("stats --json --prometheus", "not both"), ("query --format 32", "0 to 31"),
    ("cancel 0", "whole number"), ("show --device 0 --socket s", "not both"),
])
def test_bad_usage(tools, arguments, cause):
    assert cause in tools.run("rachctl", *arguments.split(), status=2)[1]


@pytest.mark.parametrize("version, cause", [(None, "not loaded"), ("2", "interface version 2")])
def test_module_absent_or_of_another_version(tools, config, version, cause):
    del tools.env["FAKE_RACHPHY_VERSION"]
    tools.env |= {"FAKE_RACHPHY_VERSION": version} if version else {}
    assert cause in tools.run("rachd", "--config", config, status=2)[1]
    for command in COMMANDS:
        out, errors = tools.run("rachctl", command, "--json", *["1"] * (command == "cancel"),
                                status=2)
        assert cause in errors and cause in out and json.loads(out)["ok"] is False


def test_no_device_and_no_daemon(tools):
    assert json.loads(tools.run("rachctl", "list", "--json")[0])["devices"] == []
    assert "no device" in tools.run("rachctl", "send", "--wait", 0.3, status=2)[1]
    assert "no rachd" in tools.run("rachctl", "show", "--socket", tools.socket, status=2)[1]


def test_check_of_a_file_needs_no_module(tools, config):
    del tools.env["FAKE_RACHPHY_VERSION"]
    assert tools.run("rachctl", "check", "--config", config)[0].startswith("ok")
    config.write_text("[cell]\nmode = fdd\n\ncode = 512\n")
    assert f"{config}:4: code:" in tools.run("rachctl", "check", "--config", config, status=2)[1]


def test_check_of_a_ramp_that_starts_too_far_down(tools, config):
    text = config.read_text().replace("initial_power = -20", "initial_power = -40")
    config.write_text(text.replace("[radio]", "[radio]\ntx_reference = 21"))
    assert "61 dB under the reference" in tools.run("rachctl", "check", "--config", config)[0]


@pytest.mark.parametrize("status, exit_status", [("transmitted", 0), ("no-ack", 1)])
def test_send(tools, status, exit_status):
    script = Script(tools, "send", "--json", "--asc", 1, "--power", -7.5, "--seed", 0)
    script.answer("show", SHOWN)
    request = script.answer("request", PREAMBLE, {"ok": True, "id": 7}, ended(status))
    assert request == {"data": "000102", "asc": 1, "power_dbm": -7.5, "seed": 0}
    report = json.loads(script.output(exit_status))
    assert (report["status"], report["id"], report["device"]) == (status, 7, 4)
    assert [preamble["power_dbm"] for preamble in report["preambles"]] == [-20]


def test_send_names_the_right_length(tools):
    script = Script(tools, "send", "--data", "00")
    script.answer("show", SHOWN)
    script.output(2)
    assert "format 0 takes 3" in script.errors


def test_send_with_no_cell(tools):
    script = Script(tools, "send", "--json")
    script.answer("show", SHOWN | {"daemon": {"reason": "no cell: too weak"},
                                   "device": DEVICE | {"cell": {"state": "none"}}})
    assert json.loads(script.output(1))["error"] == "no-cell"
    assert "too weak" in script.errors


def test_send_keeps_what_it_heard_of_a_daemon_that_dies(tools):
    script = Script(tools, "send")
    script.answer("show", SHOWN)
    script.answer("request", {"ok": True, "id": 7}, PREAMBLE)
    assert "signature  5" in script.output(1)
    assert "rachd has closed" in script.errors


def test_interrupt_cancels(tools):
    script = Script(tools, "send")
    script.answer("show", SHOWN)
    script.answer("request", {"ok": True, "id": 7})
    script.process.send_signal(signal.SIGINT)
    script.answer("cancel", {"ok": True, "cancelled": [7]}, ended("cancelled"))
    assert "cancelled after 1 preamble" in script.output(1)


def test_monitor(tools):
    script = Script(tools, "monitor", "--json", "--count", 1)
    script.answer("monitor", {"ok": True, "requests": True}, PREAMBLE | {"monitor": True},
                  ended("nack"), PREAMBLE)
    assert list(map(json.loads, script.output(0).splitlines())) == [PREAMBLE, ended("nack")]


@pytest.mark.parametrize("options, asked", [([], []), (["--format", 2], [2])])
def test_query(tools, options, asked):
    script = Script(tools, "query", *options)
    request = script.answer("request", {"ok": True, "id": 7}, ended("confirmed") | {"formats": [2]})
    assert request == {"kind": "query", "formats": asked}
    assert script.output(0) == "Available formats: 2\n"


def test_show_writes_sets_as_the_configuration_does(tools):
    script = Script(tools, "show")
    script.answer("show", SHOWN)
    assert "signatures 0-3,8  group 0,3 / 1-2" in script.output(0)


def test_stats(tools):
    buckets = [{"below_ns": 1000, "count": 0}, {"below_ns": 2000, "count": 40},
               {"below_ns": 4000, "count": 0}, {"count": 1}]
    script = Script(tools, "stats")
    script.answer("stats", {"ok": True, "device": 4, "counters": {"acks": 41}, "turn_round": {
        "worst_ns": 5500, "least_margin_ns": -2500, "bucket": buckets}})
    lines = [" ".join(line.split()) for line in script.output(0).splitlines()]
    assert lines[1] == "acks 41"
    assert lines[3:] == ["under 2.0 us 40 " + "#" * 40, "under 4.0 us 0", "from 4.0 us 1 #",
                         "worst 5.5 us", "Least margin of a burst: -2.5 us"]


def test_check_finds_what_is_wrong(tools):
    script = Script(tools, "check", "--json")
    script.answer("show", SHOWN | {"device": DEVICE | {
        "config": {"transmit": 0}, "cell": {"state": "locked", "flags": ["sttd", "clipping"]}}})
    script.answer("stats", {"ok": True, "counters": {"late_bursts": 2, "gaps": 0}})
    results = {check["name"]: check["result"] for check in json.loads(script.output(1))["checks"]}
    assert results == {"daemon": "ok", "device": "ok", "transmit": "failed", "cell": "ok",
                       "clipping": "failed", "late_bursts": "warning", "radio": "warning"}


def test_something_else_on_the_socket(tools):
    script = Script(tools, "show")
    script.answer("show", "220 ready")
    script.output(2)
    assert "is not rachd" in script.errors
