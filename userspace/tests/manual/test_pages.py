# SPDX-License-Identifier: GPL-2.0-or-later
"""The files that the manual names exist, and the accesses that it shows are the real ones."""

import re
import subprocess

import pytest

PATH = re.compile(r"``((?:Documentation|debian|drivers|firmware|include|kunit|packaging|scripts"
                  r"|userspace)/[\w./,*-]*)(?:``| )")
ACCESS = re.compile(r"^    \$ rachlab (run .*)\n((?:(?:    .*)?\n)*)", re.M)


def test_paths_exist(top):
    # A word in capitals, such as NAME, stands for any.
    named = [(page.name, re.sub("[A-Z]{4,}", "*", path).rstrip("/"))
             for page in (top / "Documentation").glob("*.rst")
             for path in PATH.findall(page.read_text())]
    assert named and [(page, path) for page, path in named if not any(top.glob(path))] == []


@pytest.mark.parametrize("page", ["fdd", "fdd-1999", "fdd-sub-rach", "cpch", "lcr-tdd", "eutra",
                                  "rachlab", "load"])
def test_access_prints_what_is_shown(top, program, page):
    arguments, shown = ACCESS.search((top / f"Documentation/{page}.rst").read_text()).groups()
    output = subprocess.check_output([program("rachlab"), *arguments.split()], cwd=top, text=True)
    printed = iter(output.splitlines())
    assert shown.strip(". \n")
    # "..." stands for whole lines, or for the rest of one.
    for line in (line[4:] for line in shown.splitlines() if line.strip(". ")):
        pattern = re.escape(line).replace(re.escape("..."), ".*")
        assert any(re.fullmatch(pattern, other) for other in printed), f"{line}\n{output}"
