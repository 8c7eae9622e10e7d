# SPDX-License-Identifier: GPL-2.0-or-later
"""32 clients, and faults at random moments, in all six modes on the debug kernel.

One boot runs load/, and ledger.py reconciles what it noted. RACHPHY_LOAD_SEED gives other
draws, and pytest's -s shows the totals.
"""

import math
import os
import subprocess

import numpy as np
import pytest

import downlink
from guest import cell
from ledger import Ledger

SEED = int(os.environ.get("RACHPHY_LOAD_SEED", 1))
SOAK_SECONDS = 20 * 60
WAYS = "ioctl", "netlink", "socket"
# Only the long trial has the dear ones in every mode.
CHEAP_FAULTS = "cancel close kill reconfigure gap long-gap reset stall".split()
FAULTS = CHEAP_FAULTS + "removal reload exodus slow-reader unload daemon-kill daemon-stop".split()
MAX_DBM = {"loud": 0, "quiet": -10, "off": -math.inf}
LCR_CELL = 20

COMMON = """
[radio]
transmit = {transmit}
downlink_carrier = 2000 MHz
uplink_carrier = 2000 MHz
rx_full_scale = -45
[prach]
initial_power = -0.5
ramp_step = 2
retrans_max = 3
max_power = {max_power}
[cell]
mode = {mode}
"""
FDD = f"""code = {cell.CODE}
aich_code = {cell.AICH_CODE}
aich_power_offset = -6
[format 0]
tti = 10
""" + "".join(f"[asc {asc}]\nsignatures = {each}\n" for asc, each in cell.SIGNATURE.items())
MODES = {
    "fdd": FDD,
    "fdd-1999": FDD + "[mac]\nouter_loop = yes\nmax_cycles = 2\n",
    "fdd-sub-rach": FDD + "[prach]\npersistence = 0.7\n",
    "cpch": FDD + f"""[cpch]
pcpchs = 3
pc_preamble = 0
cd_ich_code = {cell.CD_ICH_CODE}
cd_signatures = {cell.CD_SIGNATURE}
[pcpch {cell.FREE_PCPCH}]
signatures = {cell.SIGNATURE[cell.ASC_ACK]}
subchannels = 9
min_spreading_factor = 64
dpcch_code = {cell.DPCCH_CODE}
""",
    "lcr-tdd": f"""code = {LCR_CELL}
sync_ul = stand-in
[prach]
retry_delay = 0
pccpch_power = 31
[format 0]
tti = 5
[fpach 0]
tti = 5
spreading_factor = 4
wait = 1
""" + "".join(f"[asc {asc}]\nsignatures = {asc}\n" for asc in range(3)),
    "eutra": """code = 301
[prach]
prb = 6
config_index = 12
zero_correlation_zone = 1
response_window = 3
""" + "".join(f"[asc {asc}]\nsignatures = {32 + asc}\n" for asc in range(3)),
}
SCRIPT = """
    trap 'cp /run/ledger /run/cycles .' EXIT
    touch /run/ledger /run/cycles
    "$1" /run/ledger "$2" "$3"
    "$4" "$5" >/run/cycles
"""


def lcr_downlink(lcr_chips):
    chips = np.frombuffer(subprocess.check_output([lcr_chips, str(LCR_CELL)]), np.complex64)
    pairs = 300 * downlink.matched_filtered(chips).view(float)
    return np.round(pairs + np.random.default_rng(1).normal(0, 20, len(pairs))).astype("<i2")


def write_cells(folder, lcr_chips):
    fdd = downlink.render(cell.CODE, cell.AICH_CODE, cell.INDICATORS)
    loops = {"cpch": downlink.render_cpch(), "lcr-tdd": lcr_downlink(lcr_chips).tobytes(),
             "eutra": bytes(4 * 38400)}
    for mode, sections in MODES.items():
        (folder / f"{mode}.iq").write_bytes(loops.get(mode, fdd))
        for variant, dbm in MAX_DBM.items():
            (folder / f"{mode}-{variant}.conf").write_text(
                COMMON.format(mode=mode, transmit="no" if variant == "off" else "yes",
                              max_power=0 if variant == "off" else dbm) + sections)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("load")


@pytest.fixture(scope="module")
def cycles(soak):
    return 100 if soak else 2


@pytest.fixture(scope="module")
def failure(vm, make, program, soak, folder, cycles):
    """Of the VM, or None."""
    program("rachd")
    write_cells(folder, make("tests/load/lcr_chips"))
    try:
        vm.shell(SCRIPT, make("tests/load/load"), SEED, SOAK_SECONDS * soak,
                 make("tests/load/cycles"), cycles, kernel="debug", cwd=folder,
                 timeout=1500 + 3 * SOAK_SECONDS * soak)
    except pytest.fail.Exception as error:
        return error.msg


@pytest.fixture(scope="module")
def ledger(failure, folder):
    with open(folder / "ledger") as lines:
        ledger = Ledger(lines, MAX_DBM)
    print(ledger.summary())
    return ledger


def test_nothing_crashes_hangs_or_leaks_in_the_kernel(failure):
    if failure:
        pytest.fail(failure, pytrace=False)


@pytest.mark.parametrize("promise", [
    "one status", "told what it missed", "clear refusal", "every burst is told", "on its slot",
    "within the maximum", "on fresh timing", "not after its owner"])
def test_reconciles(ledger, promise):
    if not ledger.ended:
        pytest.fail("the trial did not reach its end", pytrace=False)
    assert not ledger.breaches[promise][:5]


def test_rachd_keeps_nothing_of_clients_that_have_gone(ledger):
    """The one client is that which asks. LeakSanitizer fails the exit if memory was lost."""
    assert {(each.clients, each.pending, each.requests) for each in ledger.stocks} == {(1, 0, 0)}
    assert len({each.files for each in ledger.stocks if each.state == "serving"}) == 1
    assert {(end.signal, end.status) for end in ledger.daemon_ends} == {("TERM", 0), ("KILL", 9)}


@pytest.mark.parametrize("mode", MODES)
def test_mode_had_every_fault_and_yet_succeeded(ledger, mode, soak):
    totals = ledger.totals
    assert all(totals["faults"][mode, fault] for fault in (FAULTS if soak else CHEAP_FAULTS))
    assert all(totals["accepted"][mode, way] for way in WAYS)
    assert totals["statuses"][mode, "ack" if mode == "eutra" else "transmitted"]
    assert totals["bursts"][mode, "preamble"]
    assert totals["bursts"][mode, "message"] or mode == "eutra"


def test_faults_hit_something(ledger, soak):
    totals = ledger.totals
    assert totals["clients"]["at once"] == 32
    assert {fault for _, fault in totals["faults"]} == set(FAULTS)
    assert set(totals["faults in a burst"]) >= set(CHEAP_FAULTS)
    assert totals["unloads refused"]
    assert {status for _, status in totals["statuses"]} >= \
        {"cancelled", "cell-lost", "radio-failed", "reconfigured", "removed"}
    assert set(totals["bursts cut"]) >= {"cancelled", *["radio-failed", "removed"] * soak}
    assert set(totals["bursts at the maximum"]) == {MAX_DBM["loud"], MAX_DBM["quiet"]}
    for way in WAYS:
        assert totals["refused"][way, "EBUSY"]
        assert all(totals["ended with requests"][way, how] for how in ("cancel", "close", "kill"))
    assert totals["slow readers"]["events missed"] and totals["slow readers"]["full sockets"]
    assert totals["looped"]["requests"]


def test_module_is_unloaded_and_loaded_again(failure, folder, cycles):
    assert (folder / "cycles").read_text().split() == ["removed"] * 2 * cycles
