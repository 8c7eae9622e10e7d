# SPDX-License-Identifier: GPL-2.0-or-later
"""The inputs from which each fuzzer starts, and the words that it is taught."""

import io
import json
import random
import re
import struct
import tarfile
import zlib
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]
# The one of each mode, which is named after it.
EXAMPLES = [path for path in sorted((TOP / "Documentation/examples").glob("*.conf"))
            if re.search(rf"^mode *= *{path.stem}\s", path.read_text(), re.M)]
SCENES = range(len(EXAMPLES))
SCALAR = 0x80


def manual_keys():
    """Each section of the manual, with the keys in its tables."""
    parts = re.split(r"^\[(\w+)( N)?\].*\n[=-]+$",
                     (TOP / "Documentation/configuration.rst").read_text(), flags=re.M)
    return [(name + (" 0" if numbered else ""), re.findall(r"^``(\w+)``  ", text, re.M))
            for name, numbered, text in zip(parts[1::3], parts[2::3], parts[3::3])]


def config():
    for path in EXAMPLES:
        text = re.sub(r" *;.*", "", path.read_text())
        yield re.sub("\n+", "\n", text).encode()
    yield "\ufeff[Cell]\r\nmode\t= fdd ; \u00b5\r\n[prach]\r\nmax_power=\u22123dBm".encode("utf-16")
    for mode in "fdd", "lcr-tdd", "eutra":
        for section, keys in manual_keys():
            for key in keys[::5]:
                yield f"[cell]\nmode={mode}\n[{section}]\n{key}=1".encode()


def config_edges():
    for mode in (path.stem for path in EXAMPLES):
        for section, keys in manual_keys():
            for key in keys:
                for number in NUMBERS:
                    text = f"[cell]\nmode={mode}\n[{section}]\n{key}={number}"
                    yield text.encode() + (b"" if len(text) % 8 else b"\n")


def recording(datatype, rate):
    meta = json.dumps({
        "global": {"core:datatype": datatype, "core:sample_rate": rate, "core:offset": 1,
                   "core:trailing_bytes": 2, "core:num_channels": 1},
        "captures": [{"core:sample_start": 1, "core:frequency": 2e9},
                     {"core:sample_start": 3, "core:header_bytes": 14}]})
    return meta, bytes(range(32, 64)) * 3


def sigmf():
    for datatype, rate in (("ci8", 3840000), ("cu16_be", 7.68e6), ("cf32_le", 19.2e6),
                           ("cf64_be", 1.92e6), ("ci32", 5e6)):
        meta, data = recording(datatype, rate)
        for padding in range(3):
            yield meta.encode() + b" " * padding + b"\0" + data
    yield meta.encode("utf-16")
    for tar_format in tarfile.USTAR_FORMAT, tarfile.GNU_FORMAT, tarfile.PAX_FORMAT:
        file = io.BytesIO()
        with tarfile.open(fileobj=file, mode="w", format=tar_format) as archive:
            for suffix, content in ("meta", meta.encode()), ("data", data):
                member = tarfile.TarInfo(f"{'folder' * 20}/a.sigmf-{suffix}")
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))
        yield file.getvalue().rstrip(b"\0")


def protocol():
    request = {"command": "request", "data": "00" * 21}
    commands = [request | {"tag": [1], "asc": 0, "format": 0, "power_dbm": -2.5, "seed": 1},
                request | {"kind": "data", "cookie": 7, "formats": [0], "id": 0},
                {"command": "cancel", "id": 1}, {"command": "cancel", "all": True},
                {"command": "show"}, {"command": "stats"}, {"command": "monitor", "on": True}]
    lines = [json.dumps(command).encode() + b"\n" for command in commands]
    for sent in *lines, b"".join(lines), lines[0] * 10, b"\r\n" + b" " * 16384 + b"\n{}":
        yield b"\xff\xff" + sent
        yield b"\x20\0" + sent


def firmware():
    codes = [random.Random(number).randbytes(16) for number in range(256)]
    for flags in range(3):
        body = b"RACHSYNC" + struct.pack("<II", 1, flags) + b"".join(codes)
        yield body + struct.pack("<I", zlib.crc32(body))
    yield "".join(f"{number},0x{code.hex()}\n" for number, code in enumerate(codes)).encode()
    yield f"1.0\n{codes[0].hex()} 1\n".encode("utf-16")


def pdu():
    yield bytes.fromhex("4a 001234567890")
    yield bytes.fromhex("83 c1 42 001234567890 7fffffff0000 00")
    yield bytes.fromhex("05")


# The steps of fuzz_requests.c. One whose values are all zeros is made with the right ones.
(play, jump, set_config, set_format, set_fpach, set_asc, set_lists, configure, anchor, request,
 track, respond, cancel, release, set_pcpch) = range(15)
access = [request, *bytes(8), play, 40]


def requests():
    for steps in ([*access, play, 200], [*access, cancel, *access],
                  [*access, jump, 1, 100, 0, play, 40, jump, 0, 2, 1, play, 4],
                  [*access, release, anchor, *bytes(6), *access],
                  [*access, track, *bytes(11), play, 40],
                  [request, *bytes(8), *[play, 2, respond, *bytes(5), 0x4a, 0, 1, 2, 3, 4, 5] * 20],
                  [request, *bytes(7), 1, play, 90, request, 2, 2, *bytes(7), play, 160],
                  [set_config, 14, 2, set_format, 0, 1, 3, 0, set_fpach, 0, 5, 1, configure,
                   *access, set_asc, *bytes(4), set_lists, 0, 0, 0, configure, *access]):
        for scene in SCENES:
            yield bytes([scene, *steps])


def request_edges():
    """An access with each parameter at each end of its range, and each member at an extreme."""
    for scene in SCENES:
        for end in 1, 2:
            for setting in ([[set_config, n, end] for n in range(80)] +
                            [[set_format, 0, n, end, 0] for n in range(12)] +
                            [[set_fpach, 0, n, end] for n in range(12)] +
                            [[set_pcpch, 0, n, end] for n in range(5)]):
                yield bytes([scene | SCALAR, *setting, configure, anchor, *bytes(6), *access,
                             play, 200])
        for step, sizes in ((jump, [8, 4]), (anchor, [4, 8, 4, 4, 4, 4]),
                            (request, [4, 4, 4, 4, 4, 8, 2, 1]),
                            (track, [4, 4, 4, 8, 4, 4, 4, 4, 4, 4, 4])):
            for place, size in enumerate(sizes):
                for value in (256 ** size // n - d for n in (1, 2, 4) for d in (0, 1, 60000)):
                    values = [*bytes(place), 3, *(value % 256 ** size).to_bytes(size, "little"),
                              *bytes(len(sizes) - place - 1)]
                    yield bytes([scene | SCALAR, *access, step, *values, *access, play, 100])


def harms():
    """Of each kind in spoil.c, from the start and from a third of the way."""
    for kind, (a, b) in enumerate([(-2048, -2048), (0, 0), (32767, 0), (9000, 2000), (1, 3000),
                                   (2000, 0), (5, 0), (-9, 300), (0, 0)]):
        yield struct.pack("<BBHhh", kind, 23, kind % 2 * 20000, a, b)


def samples():
    for scene in SCENES:
        yield bytes([scene, 0])
        for choices, harm in enumerate(harms()):
            yield bytes([scene | SCALAR, choices]) + harm


def search():
    """One scene for each kind of cell."""
    for scene, path in enumerate(EXAMPLES):
        if path.stem in ("fdd", "lcr-tdd", "eutra"):
            yield bytes([scene, 0, 200, 40])
            yield bytes([scene, 2, 0, 0]) + next(harms())
            yield bytes([scene, 1, 0, 170])


NUMBERS = ["0", "-1", "0.5", "1e-9", "200", "-200", "1e9", "-1e9", "1e300", "-1e300",
           "2147483647", "4294967296"]
WORDS = {
    "config": lambda: [*(f"\n[{section}]\n{key}=" for section, keys in manual_keys()
                         for key in keys),
                       *NUMBERS, "auto", "none", "yes", "0-3,8", " / ", "%", "ms", "GHz"],
    "sigmf": lambda: [*NUMBERS, '"core:dataset":"recording.sigmf",', '"core:metadata_only":true,',
                      "null", "\\u0000", " size=", " path=", " GNU.sparse."],
    "protocol": lambda: [*NUMBERS, "null", "false", "[[[[[[[[", '"query"', '"more-data"',
                         "\\u0000"],
}
# Too many for the short run.
EDGES = {"config": config_edges, "requests": request_edges}
TARGETS = {make.__name__: make
           for make in (config, sigmf, protocol, firmware, pdu, requests, samples, search)}
