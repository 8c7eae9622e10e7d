# SPDX-License-Identifier: GPL-2.0-or-later
"""Each step of a procedure's page names a test, and that test is where the page says."""

import re

import pytest

PAGES = ["fdd", "fdd-1999", "fdd-sub-rach", "cpch", "lcr-tdd", "eutra", "outer-loop"]
TEST = re.compile(r"(?:\bKUNIT_CASE\(|\bcmocka_unit_test\w*\(|\bTEST\(|^def )(\w+)", re.M)
ROW = re.compile(r"^   \* - (.*)\n((?:     .*\n)+)", re.M)


def names_in(path):
    files = path.glob("test_*") if path.is_dir() else [path]
    return {name for file in files for name in TEST.findall(file.read_text())}


@pytest.mark.parametrize("page", PAGES)
def test_steps_name_their_tests(top, page):
    text = (top / f"Documentation/{page}.rst").read_text()
    places = re.search(r"Its\stests\sare\sin(.*?)\n\n", text, re.S)[1]
    tests = set().union(*(names_in(top / path) for path in re.findall(r"``(\S+/\S*)``", places)))
    cells = {step: rest.split("     - ")[-1] for step, rest in ROW.findall(text)[1:]}
    assert cells
    for step, cell in cells.items():
        # "as step 3" borrows the tests of that row, which may also be the row "3, 4".
        for other in re.findall(r"as step (\w+)", cell):
            cell += next(cells[steps] for steps in cells if other in steps.split(", "))
        named = set(re.findall(r"``(\w+)``", cell))
        assert named and named <= tests, f"step {step}: {named - tests or 'no test'}"
