# SPDX-License-Identifier: GPL-2.0-or-later
"""usage: daemon_story.py FDD.CONF OFF ON

Runs in the VM, in a scratch folder. It takes rachd through one life, and adds a line
to results.jsonl for each step: its name, and what was seen. test_daemon.py judges that.
The second cell has an outage from OFF to ON seconds.
"""

import contextlib
import grp
import json
import os
import re
import signal
import socket
import subprocess
import sys
from pathlib import Path

SOCKET = "/run/rachphy/rachd.sock"
GROUP = grp.getgrnam("users")
MEMBER, OUTSIDER = 1001, 1002
CONFIG = Path("rachd.conf")
# 64 preambles, 16 ms apart, of which the cell hears none.
LONG_RAMP = "send", "--json", "--asc", 2, "--power", -120


class Program:
    def __init__(self, *command, **how):
        self.process = subprocess.Popen([*map(str, command)], text=True, stdout=subprocess.PIPE,
                                        **how)

    def line(self, text=""):
        for line in self.process.stdout:
            print(f"{self.process.args[0]}: {line}", end="", file=sys.stderr)
            if text in line:
                return line
        sys.exit(f"{self.process.args} ended without {text!r}")

    def next(self, text):
        return json.loads(self.line(text))

    def end(self, number=None):
        if number:
            self.process.send_signal(number)
        text = self.process.stdout.read()
        return {"exit": self.process.wait(), "text": text}

    def report(self, number=None):
        result = self.end(number)
        return json.loads(result["text"]) | {"exit": result["exit"]}


def rachctl(*arguments, **how):
    return Program("rachctl", *arguments, "--json", **how).report()


def record(name, **seen):
    with open("results.jsonl", "a") as file:
        print(json.dumps([name, seen]), file=file)


def configure(**keys):
    text = CONFIG.read_text()
    for key, value in keys.items():
        text = re.sub(f"(?m)^{key} =.*", f"{key} = {value}", text)
    CONFIG.write_text(text)


def connect_as(user, groups):
    client = socket.socket(socket.AF_UNIX)
    os.setgroups(groups)
    os.setegid(user)
    os.seteuid(user)
    try:
        client.connect(SOCKET)
    finally:
        os.seteuid(0)
        os.setegid(0)
    return client.makefile("rw")


def converse(stream, *commands, until="reply"):
    """All that comes until each command has had its reply, and then a message with that key."""
    print(*map(json.dumps, commands), sep="\n", file=stream, flush=True)
    messages = []
    while sum("reply" in each for each in messages) < len(commands) or \
            not any(until in each for each in messages):
        messages.append(json.loads(stream.readline()))
    return messages


class Story:
    def start_daemon(self):
        self.daemon = Program("rachd", "--config", CONFIG, "--group", GROUP.gr_name,
                              stderr=subprocess.STDOUT)
        self.daemon.line("listening")

    def start_cell(self, more=""):
        Path("cell.conf").write_text(CONFIG.read_text() + more)
        self.cell = Program("rachlab", "cell", "--config", "cell.conf", "--json")
        self.module = "--device", self.cell.next("ready")["device"]

    def monitor(self, *target):
        monitor = Program("rachctl", "monitor", "--json", *target, stderr=subprocess.STDOUT)
        monitor.line("monitoring")
        return monitor

    def access(self, name, *options):
        data = name.encode().ljust(21)[:21].hex()
        report = rachctl("send", "--wait", 300, "--data", data, *options)
        heard = self.cell.next('"message"') if not report["exit"] else None
        record(name, data=data, report=report, heard=heard)

    @contextlib.contextmanager
    def mid_ramp(self, name, *target):
        """The air stands still after a first preamble. Then the request's end is recorded."""
        monitor, seen = self.monitor(*self.module), {}
        client = Program("rachctl", *LONG_RAMP, *target)
        seen["id"] = monitor.next('"preamble"')["id"]
        self.cell.process.send_signal(signal.SIGSTOP)
        yield client, seen
        self.cell.process.send_signal(signal.SIGCONT)
        record(name, status=monitor.next('"status"'), **seen)
        monitor.end(signal.SIGTERM)

    def reload(self, **keys):
        configure(**keys)
        self.daemon.process.send_signal(signal.SIGHUP)
        self.daemon.line("reloaded")

    def first_accesses(self):
        self.start_daemon()
        self.daemon.line("waiting for a device")
        self.start_cell()
        self.daemon.line("locked")
        monitor = self.monitor("--count", 1, "--pcap", "monitor.pcapng")
        self.access("through rachd")
        record("monitor", pcap=str(Path("monitor.pcapng").resolve()), **monitor.end())
        self.access("past rachd", *self.module)
        record("views", **{name: [rachctl(name), rachctl(name, *self.module)]
                           for name in ("list", "show", "stats", "check")})
        record("text", **{name: Program("rachctl", name).end()
                          for name in ("list", "show", "stats", "check")})

    def full_queue(self):
        request = json.dumps({"command": "request", "data": "00" * 21, "asc": 2, "power_dbm": -120})
        with socket.socket(socket.AF_UNIX) as client:
            client.connect(SOCKET)
            client.sendall((f"{request}\n" * 9 + '{"command": "cancel"}\n').encode())
            client.shutdown(socket.SHUT_WR)
            record("full queue", messages=[json.loads(line) for line in client.makefile()])

    def clients_that_end(self):
        with self.mid_ramp("client killed") as (client, seen):
            client.end(signal.SIGKILL)
        self.access("after client killed")
        with self.mid_ramp("cancel") as (client, seen):
            seen["pending"] = rachctl("show")["daemon"]["pending"]
            seen["reply"] = rachctl("cancel", seen["id"])
        record("cancel, client", **client.report())
        with self.mid_ramp("interrupt", *self.module) as (client, seen):
            client.process.send_signal(signal.SIGINT)
        record("interrupt, client", **client.report())

    def other_users(self):
        try:
            connect_as(OUTSIDER, [])
        except OSError as error:
            record("outsider", errno=error.errno)
        member = connect_as(MEMBER, [GROUP.gr_gid])
        with self.mid_ramp("beside a member") as (client, seen):
            seen["meddling"] = converse(member, {"command": "monitor"}, {"command": "show"},
                                        {"command": "cancel", "id": seen["id"]},
                                        {"command": "cancel", "all": True})
            seen["reply"] = rachctl("cancel", seen["id"])
            client.end()
            seen["own"] = converse(member, {"command": "request", "data": "00" * 21},
                                   {"command": "show"}, {"command": "cancel"}, until="status")
        member.close()

    def reloads(self):
        record("coarse", line=self.daemon.line("coarse"))
        self.reload(transmit="no")
        record("transmit off", send=rachctl("send"), check=rachctl("check"))
        self.reload(transmit="yes", initial_power=-15)
        self.access("after reload")

    def daemon_killed(self):
        with self.mid_ramp("daemon killed") as (client, seen):
            self.daemon.end(signal.SIGKILL)
            seen["client"] = client.report()
        self.start_daemon()
        self.daemon.line("locked")
        self.access("after daemon killed")

    def cell_goes_away(self, off, on):
        client, monitor = Program("rachctl", *LONG_RAMP), self.monitor()
        monitor.next('"preamble"')
        self.cell.end(signal.SIGKILL)
        record("device removed", **client.report())
        self.daemon.line("waiting for a device")
        self.start_cell(f"[outage 0]\noff = {off}\non = {on}\n")
        states = [monitor.next(f'"{state}"') for state in ("locked", "lost", "locked")]
        record("outage", states=states)
        monitor.end(signal.SIGTERM)
        self.access("after outage")

    def daemon_stopped(self):
        with self.mid_ramp("daemon stopped") as (client, seen):
            seen["daemon"] = self.daemon.end(signal.SIGTERM)
            seen["client"] = client.report()
        record("after daemon stopped", socket=Path(SOCKET).exists(), shown=rachctl("show"))


def main(example, off, on):
    text = Path(example).read_text().replace("[radio]", "[radio]\ntx_reference = 21")
    CONFIG.write_text(text + "[asc 2]\nsubchannels = 0\n")
    configure(ramp_step=1, retrans_max=64)
    story = Story()
    story.first_accesses()
    story.full_queue()
    story.clients_that_end()
    story.other_users()
    story.reloads()
    story.daemon_killed()
    story.cell_goes_away(off, on)
    story.daemon_stopped()


if __name__ == "__main__":
    main(*sys.argv[1:])
