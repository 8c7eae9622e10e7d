# SPDX-License-Identifier: GPL-2.0-or-later
"""The host's side of the C program in this folder, which guest/check_guards.py runs."""

import struct
import subprocess
import zlib
from collections import defaultdict

# In the order of their numbers.
MODES = "fdd", "fdd-1999", "fdd-sub-rach", "cpch", "lcr-tdd", "eutra"
# The debug kernel fills the stack with a pattern, and with this the heap. Debian's zero both.
POISON = "slub_debug=P,kmalloc-*,skbuff*"


def prepare(folder, top, make):
    """Makes folder/guards, with the program and all that it reads."""
    folder = folder / "guards"
    (folder / "rachphy").mkdir(parents=True)
    for name in "guards-32", "guards-64":
        (folder / name).symlink_to(make(f"tests/guards/{name}"))
    for number, mode in enumerate(MODES):
        scene = subprocess.check_output([make("tests/fuzz/make_scene"),
                                         top / f"Documentation/examples/{mode}.conf"])
        (folder / f"{number}.episode").write_bytes(
            subprocess.check_output([make("tests/guards/make_episode")], input=scene))
    codes = b"RACHSYNC" + struct.pack("<II", 1, 0) + 16 * bytes(range(256))
    (folder / "rachphy/sync-ul.bin").write_bytes(codes + struct.pack("<I", zlib.crc32(codes)))


def transcript(folder, name):
    """Of tour.c. It maps a mode and a source to its outputs, each with the call's result."""
    outputs = defaultdict(list)
    for line in (folder / f"{name}.transcript").read_text().splitlines():
        mode, source, result, output = line.split(" ")
        outputs[mode, source].append((int(result), output))
    return outputs
