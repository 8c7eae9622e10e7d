# SPDX-License-Identifier: GPL-2.0-or-later
"""User space's includes point the way that the manual and userspace/build.mk say."""

import re
from pathlib import Path

# All that the simulated cells, the searches and the receivers may take of the engine.
SHARED_WITH_ENGINE = {"proc/lcr_tdd.h", "tdscdma/frame.h", "tdscdma/plan.h", "tdscdma/sync_ul.h",
                      "tdscdma/tables.h", "tdscdma/unconfirmed.h"}
WRITTEN_APART = ("cell", "search", "receiver", "spec", "iq", "maths")


def includes(top):
    """Each source's folder, with each header that it names in quotes."""
    for source in (top / "userspace").rglob("*.[ch]"):
        folder = source.parent.relative_to(top / "userspace")
        if folder.parts[0] not in ("tests", "bench"):
            for header in re.findall(r'^#include "(.*/.*)"', source.read_text(), re.M):
                yield folder, header


def is_engine_header(top, header):
    return (top / "drivers/rachphy" / header).exists()


def test_a_part_includes_only_what_it_uses(top):
    uses = dict(re.findall(r"^uses-(\S+) := (.*)", (top / "userspace/build.mk").read_text(), re.M))

    def beneath(part):
        # A folder such as search/ or rat/ has the headers that its air interfaces share.
        return {part, str(Path(part).parent)}.union(*map(beneath, uses.get(part, "").split()))

    named = {(str(folder), "engine" if is_engine_header(top, header) else str(Path(header).parent))
             for folder, header in includes(top)}
    assert named and {(part, other) for part, other in named if other not in beneath(part)} == set()


def test_only_tdd_shares_with_the_engine(top):
    shared = [(folder.name, header) for folder, header in includes(top)
              if folder.parts[0] in WRITTEN_APART and is_engine_header(top, header)]
    assert {name for name, _ in shared} == {"tdscdma"}
    assert {header for _, header in shared} == SHARED_WITH_ENGINE
