# SPDX-License-Identifier: GPL-2.0-or-later
"""Every other test of the module is worth only as much as run-vm's verdict."""

import os
import random
import subprocess
import time
from pathlib import Path

import pytest

WORDS = ["two words", "", "it's", '"$HOME" `x` \\', "line\nbreak\n", "*", "--kernel", "\udcffé"]
PAYLOAD = random.Random(1).randbytes(3_000_000)


@pytest.fixture(scope="module")
def run_vm(top):
    return [top / "kunit/run-vm", "--no-programs"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("a folder, oddly named")


@pytest.fixture(scope="module")
def session(run_vm, vm, folder):
    """One boot for all that should work."""
    vm.run("true")  # so that nothing is left to build and tell of
    (folder / "payload").write_bytes(PAYLOAD)
    script = r"""
        sleep 1000 &
        printf '%s\0' "$@" >words
        printf '%s\0' "$PWD" "$PATH" "$RACHPHY_PROBE" >environment
        ls /sys/class/net >interfaces
        ls "$RACHPHY_MODULES" >modules
        cat /sys/module/rachphy/initstate >state
        awk '$2 == "/" { print $4 }' /proc/mounts >root
        cat payload
        echo one >/dev/stderr
        echo two >/dev/stderr
        exit 42
    """
    return subprocess.run([*run_vm, "sh", "-c", script, "sh", *WORDS], cwd=folder,
                          env=os.environ | {"RACHPHY_PROBE": WORDS[3]}, capture_output=True)


def fields(path):
    return os.fsdecode(path.read_bytes()).split("\0")[:-1]


def test_output_and_status_are_the_commands(session):
    assert (session.returncode, session.stderr) == (42, b"one\ntwo\n")
    assert session.stdout == PAYLOAD


def test_arguments_arrive_intact(session, folder):
    assert fields(folder / "words") == WORDS


def test_directory_and_environment_arrive_intact(session, folder):
    assert fields(folder / "environment") == [str(folder), os.environ["PATH"], WORDS[3]]


def test_module_is_loaded_and_can_be_found(session, folder):
    assert (folder / "state").read_text() == "live\n"
    assert "rachphy.ko" in (folder / "modules").read_text().split()


def test_guest_has_no_network_and_cannot_write_elsewhere(session, folder):
    assert (folder / "interfaces").read_text() == "lo\n"
    assert (folder / "root").read_text().startswith("ro,")


@pytest.mark.parametrize("script, shown", [
    ("echo '<4>WARNING: made up' >/dev/kmsg", "WARNING: made up"),
    ("echo 512 >/proc/sys/kernel/tainted", "taint"),
    ("echo c >/proc/sysrq-trigger", "Kernel panic"),
])
def test_kernel_fault_fails(run_vm, script, shown):
    result = subprocess.run([*run_vm, "sh", "-c", script], capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (125, "")
    assert shown in result.stderr


def test_time_out_fails(run_vm):
    result = subprocess.run([*run_vm, "--timeout", "1", "sleep", "1000"],
                            capture_output=True, text=True)
    assert result.returncode == 124
    assert "timed out" in result.stderr


def machines_in(folder):
    found = 0
    for path in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            words = path.read_bytes()
        except OSError:
            continue
        found += words.startswith(b"qemu-system") and bytes(folder) in words
    return found


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_killing_it_leaves_no_qemu(run_vm, tmp_path):
    with subprocess.Popen([*run_vm, "sleep", "1000"], cwd=tmp_path,
                          env=os.environ | {"TMPDIR": str(tmp_path)}) as process:
        try:
            wait_until(lambda: machines_in(tmp_path))
        finally:
            process.kill()
    wait_until(lambda: not machines_in(tmp_path))


@pytest.mark.parametrize("oops, files, boots", [("int3", "console", 2), ("int3", "begun", 1),
                                                ("invalid opcode", "console", 1)])
def test_only_the_emulators_own_fault_gets_a_second_boot(run_vm, tmp_path, oops, files, boots):
    qemu = tmp_path / "qemu-system-x86_64"
    qemu.write_text('#!/bin/sh\ncd "$TMPDIR"/run-vm.* && echo >>../boots\n'
                    f"touch {files}; echo 'Oops: {oops}: 0000' >console\n")
    qemu.chmod(0o755)
    result = subprocess.run([*run_vm, "true"], capture_output=True, env=os.environ | {
        "TMPDIR": str(tmp_path), "PATH": f"{tmp_path}:{os.environ['PATH']}"})
    assert (result.returncode, (tmp_path / "boots").read_text()) == (125, boots * "\n")


@pytest.mark.parametrize("words", [[], ["--kernel", "5.4", "true"], ["--timeout"], ["--fast"]])
def test_bad_usage_is_refused(run_vm, words):
    result = subprocess.run([*run_vm, *words], capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (125, "")
    assert result.stderr.startswith("run-vm: ")
