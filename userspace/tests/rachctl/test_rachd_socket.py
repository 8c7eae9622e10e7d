# SPDX-License-Identifier: GPL-2.0-or-later
"""rachd while it waits for a device: its start, its end, and its socket."""

import json
import os
import resource
import signal
import socket
import stat

import pytest


def await_log(daemon, text):
    for line in daemon.stderr:
        if text in line:
            return line
    pytest.fail(f"rachd ended without logging {text!r}")


def start(tools, config):
    daemon = tools.start("rachd", "--config", config)
    await_log(daemon, "waiting for a device")
    return daemon


def connect(tools):
    client = socket.socket(socket.AF_UNIX)
    client.settimeout(60)
    client.connect(str(tools.socket))
    return client


def exchange(tools, sent):
    with connect(tools) as client:
        client.sendall(sent)
        client.shutdown(socket.SHUT_WR)
        return [json.loads(line) for line in client.makefile()]


def shown(tools):
    return json.loads(tools.run("rachctl", "show", "--json")[0])


def test_refuses_to_guess_about_the_transmitter(tools, config):
    config.write_text("[cell]\nmode = fdd\n")
    assert "no default for transmit in [radio]" in tools.run("rachd", "--config", config,
                                                             status=2)[1]
    assert not tools.socket.exists()


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_stops_and_takes_its_socket_away(tools, config, number):
    daemon = start(tools, config)
    assert stat.S_IMODE(tools.socket.stat().st_mode) == 0o660
    assert (shown(tools)["daemon"]["state"], shown(tools)["device"]) == ("waiting", None)
    daemon.send_signal(number)
    assert daemon.wait(60) == 0
    assert not tools.socket.exists()


def test_replaces_a_stale_socket_but_not_a_live_one(tools, config):
    first = start(tools, config)
    assert "another rachd" in tools.run("rachd", "--config", config, status=2)[1]
    assert shown(tools)["daemon"]["pid"] == first.pid
    first.kill()
    first.wait()
    assert tools.socket.exists()
    assert start(tools, config).pid == shown(tools)["daemon"]["pid"]


def test_leaves_a_file_that_is_no_socket(tools, config):
    before = config.read_text()
    assert "not a socket" in tools.run("rachd", "--config", config, "--socket", config, status=2)[1]
    assert config.read_text() == before


def test_bad_reload_keeps_the_old_configuration(tools, config):
    daemon, good = start(tools, config), config.read_text()
    config.write_text("[cell]\nmode = fdd\ncode = 512\n")
    daemon.send_signal(signal.SIGHUP)
    assert f"{config}:3: code:" in await_log(daemon, "keeping the old configuration")
    config.write_text(good)
    daemon.send_signal(signal.SIGHUP)
    await_log(daemon, "reloaded")
    assert shown(tools)["daemon"]["pid"] == daemon.pid


def test_name_of_the_configuration_stays_text(tools, config):
    daemon = start(tools, config.rename(config.with_name("a\nrachd: \x1b[2J")))
    daemon.send_signal(signal.SIGHUP)
    assert await_log(daemon, "reloaded").endswith("/a\\x0arachd: \\x1b[2J\n")
    assert "/a\\x0arachd: \\x1b[2J\n" in tools.run("rachctl", "show")[0]
    assert shown(tools)["daemon"]["config"].endswith("/a\nrachd: \x1b[2J")


def test_each_bad_line_gets_one_refusal(tools, config):
    lines = {
        b"hello": "invalid",
        b"[1]": "invalid",
        b'{"command": "\xff"}': "invalid",
        b'{"command": "reboot"}': "unsupported",
        b'{"command": "request", "power": 3}': "invalid",
        b'{"command": "cancel", "id": 1, "id": 2}': "invalid",
        b'{"command": "cancel", "id": 5}': "not-found",
        b'{"command": "cancel", "id": -1}': "invalid",
        b'{"command": "cancel", "id": 5, "all": true}': "invalid",
        b'{"command": "monitor", "on": 1}': "invalid",
        b'{"command": "stats"}': "no-device",
        b"x" * 50000: "too-long",
        b'{"command": "request", "data": "00"}\r\n': "no-device",
        b'{"command": "show", "tag": [7]}': None,
    }
    start(tools, config)
    replies = exchange(tools, b"\n".join(lines))
    assert [reply.get("error") for reply in replies] == list(lines.values())
    assert all(reply["reason"] for reply in replies[:-1])
    assert (replies[-1]["reply"], replies[-1]["tag"]) == ("show", [7])


def test_client_that_does_not_read_delays_nobody_and_loses_nothing(tools, config):
    count = 2000
    start(tools, config)
    with connect(tools) as slow:
        slow.sendall(b"".join(b'{"command": "show", "tag": %d}\n' % n for n in range(count)))
        slow.shutdown(socket.SHUT_WR)
        assert shown(tools)["daemon"]["clients"] == 2
        assert [json.loads(line)["tag"] for line in slow.makefile()] == list(range(count))


def test_flood_is_served_in_turns(tools, config):
    """The replies show when rachd noticed that another client had gone."""
    daemon = start(tools, config)
    with connect(tools) as flood, connect(tools) as other:
        other.sendall(b'{"command": "show"}\n')
        assert json.loads(other.makefile().readline())["daemon"]["clients"] == 2
        daemon.send_signal(signal.SIGSTOP)
        os.waitpid(daemon.pid, os.WUNTRACED)
        flood.sendall(b'{"command": "show"}\n' * 100)
        flood.shutdown(socket.SHUT_WR)
        other.close()
        daemon.send_signal(signal.SIGCONT)
        counts = [json.loads(line)["daemon"]["clients"] for line in flood.makefile()]
    assert counts == [2] * 16 + [1] * 84


def with_files(tools, config, soft, hard):
    return tools.start("rachd", "--config", config,
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (soft, hard)))


@pytest.mark.parametrize("most_files, places", [(1024, 256), (64, 16)])
def test_client_over_the_limit_is_told_why(tools, config, most_files, places):
    daemon = with_files(tools, config, 64, most_files)
    await_log(daemon, "waiting for a device")
    clients = [connect(tools) for _ in range(places + 64)]
    assert f"has {places} clients" in tools.run("rachctl", "show", status=1)[1]
    for client in clients:
        client.close()
    daemon.terminate()
    assert daemon.wait(60) == 0


def test_too_few_files_for_any_client(tools, config):
    daemon = with_files(tools, config, 16, 16)
    assert "limit on open files" in daemon.communicate(timeout=60)[1]
    assert daemon.returncode == 2
