# SPDX-License-Identifier: GPL-2.0-or-later
"""The checks of the C program in ../guards, whose loops would be too slow in Python."""

import shutil
import subprocess
from pathlib import Path

from uapi import libc

FOLDER = Path("/run/guards")
# The writable shares are read a page at a time. Beneath them lies one that reads ahead.
BENEATH = Path("/run/beneath")
MS_BIND = 4096

BENEATH.mkdir()
assert libc.mount(b"/", bytes(BENEATH), None, MS_BIND, None) == 0
shutil.copytree("guards", FOLDER, copy_function=lambda source, target: shutil.copy(
    f"{BENEATH}{Path(source).resolve()}", target))


def run(check, bits=64):
    """What a check counted goes to guards.log."""
    result = subprocess.run([f"./guards-{bits}", check], cwd=FOLDER, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True)
    assert result.returncode == 0, result.stdout
    if result.stdout:
        with open("guards.log", "a") as log:
            log.write(f"{check}:\n{result.stdout}")


def tour(name, bits=64):
    run("tour", bits)
    shutil.copyfile(FOLDER / "transcript", f"{name}.transcript")


def check_tour_with_zeroed_memory():
    tour("zeroed")


def check_tour_with_poisoned_memory():
    assert Path("/sys/kernel/slab/kmalloc-1k/poison").read_text() == "1\n"
    tour("poisoned")


def check_tour_of_a_32_bit_client():
    tour("32-bit", bits=32)


def check_capability():
    run("capability")


def check_user_namespace():
    run("user-namespace")


def check_file_modes():
    run("file-modes")


def check_strangers():
    run("strangers")


def check_file_limits():
    run("file-limits")


def check_port_reuse():
    run("port-reuse")


def check_random_calls():
    run("random-calls")


def check_failing_calls():
    run("failing-calls")


def check_failing_creation():
    run("failing-creation")


def check_failing_firmware():
    run("failing-firmware")


def check_failing_worker():
    run("failing-worker")


def check_failing_load():
    run("failing-load")
