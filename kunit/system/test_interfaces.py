# SPDX-License-Identifier: GPL-2.0-or-later
"""The module's interfaces, as their users meet them.

Booting takes longer than most checks, so one boot runs all the check_* functions
of guest/check_*.py, and each then becomes a case here. RACHPHY_CHECKS, a regular
expression, narrows them down.
"""

import functools
import json
import os
import re
import subprocess
from pathlib import Path

import jsonschema
import pytest
import yaml

import downlink
from guards import host as guards
from guest import cell

SPECIFICATION = "Documentation/netlink/specs/rachphy.yaml"
GUEST = Path(__file__).parent / "guest"
CHECKS = [f"{path.stem}.{name}".replace("check_", "")
          for path in sorted(GUEST.glob("check_*.py"))
          for name in re.findall(r"^def (check_\w+)", path.read_text(), re.M)]
SMOKE = [name for name in CHECKS if name.startswith("access.")]
# The command-line client starts slowly, and more slowly still under KASAN.
COMMAND_LINE = [name for name in CHECKS if name.startswith("ynl_cli.")]
GUARDS = [name for name in CHECKS if name.startswith("guards.")]
# These need no debug kernel, or one with namespaces.
STOCK_GUARDS = list(filter(re.compile("zeroed|32_bit|namespace|file_|strangers").search, GUARDS))
WANTED = re.compile(os.environ.get("RACHPHY_CHECKS", ""))
PLAN = {
    kernel: list(filter(WANTED.search, names))
    for kernel, names in {
        "6.1": SMOKE + [name for name in CHECKS if name.startswith("refusals.")]
        + ["guards.capability"] + STOCK_GUARDS,
        "6.12": SMOKE + COMMAND_LINE,
        # The last of the guards loads the module anew, which changes the family's number.
        "debug": [name for name in CHECKS if name not in COMMAND_LINE + GUARDS]
        + [name for name in GUARDS if name not in STOCK_GUARDS],
    }.items()
}


@pytest.fixture(scope="module")
def source(top):
    return Path(subprocess.check_output([top / "scripts/get-kernel", "source"], text=True).strip())


@pytest.fixture(scope="module")
def folder(top, source, make, tmp_path_factory):
    folder = tmp_path_factory.mktemp("interfaces")
    (folder / "downlink").write_bytes(downlink.render(cell.CODE, cell.AICH_CODE, cell.INDICATORS))
    (folder / "cpch-downlink").write_bytes(downlink.render_cpch())
    (folder / "ynl").symlink_to(source / "tools/net/ynl")
    (folder / "rachphy.yaml").symlink_to(top / SPECIFICATION)
    guards.prepare(folder, top, make)
    return folder


@pytest.fixture(scope="module")
def boot(folder, vm, soak):
    """boot(kernel) gives each check's failure or None, and the VM's own."""
    @functools.cache
    def run(kernel):
        results = folder / f"{kernel}.json"
        results.touch()
        fault = None
        try:
            vm.run("/usr/bin/python3", GUEST / "runner.py", results, *PLAN[kernel],
                   kernel=kernel, cwd=folder, timeout=7200 if soak else 1500,
                   append=guards.POISON if kernel == "debug" else "")
        except pytest.fail.Exception as failure:
            fault = failure.msg
        return dict(map(json.loads, results.read_text().splitlines())), fault

    return run


def test_specification_fits_the_kernels_schema(top, source):
    specification = yaml.safe_load((top / SPECIFICATION).read_text())
    schema = source / f"Documentation/netlink/{specification['protocol']}.yaml"
    jsonschema.Draft7Validator(yaml.safe_load(schema.read_text())).validate(specification)


@pytest.mark.parametrize("kernel, name",
                         [(kernel, name) for kernel in PLAN for name in PLAN[kernel]])
def test_check(boot, kernel, name):
    failure = boot(kernel)[0].get(name, "the VM stopped before this check ended")
    if failure:
        pytest.fail(failure, pytrace=False)


@pytest.mark.parametrize("kernel", [kernel for kernel in PLAN if PLAN[kernel]])
def test_kernel_stays_sound_and_module_unloads(boot, kernel):
    fault = boot(kernel)[1]
    if fault:
        pytest.fail(fault, pytrace=False)


@pytest.fixture(scope="module")
def tour(boot, folder):
    """tour(name) gives the transcript of every call in every mode."""
    if sum("guards.tour" in name for names in PLAN.values() for name in names) < 3:
        pytest.skip("RACHPHY_CHECKS leaves out a tour")
    for kernel in "6.1", "debug":
        boot(kernel)
    return functools.partial(guards.transcript, folder)


def test_tour_has_every_call_succeed(top, tour):
    ioctls = re.findall(r"define RACHPHY_IOC_(\w+)\s+_IO",
                        (top / "include/uapi/linux/rachphy.h").read_text())
    operations = yaml.safe_load((top / SPECIFICATION).read_text())["operations"]["list"]
    succeeded = {source for (_, source), outputs in tour("zeroed").items()
                 if any(result == 0 for result, _ in outputs)}
    assert ioctls and {*ioctls, *(each["name"] for each in operations if "do" in each)} <= succeeded


@pytest.mark.parametrize("name", ["poisoned", "32-bit"])
def test_no_byte_depends_on_old_memory_or_on_the_clients_width(tour, name):
    ours, reference = tour(name), tour("zeroed")
    assert ours.keys() == reference.keys()
    for source in reference:
        assert ours[source] == reference[source], source
