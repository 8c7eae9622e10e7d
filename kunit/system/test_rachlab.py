# SPDX-License-Identifier: GPL-2.0-or-later
"""rachlab on the loaded module. One boot runs every case; the tests then judge the results."""

import json
import shlex
import sys
from pathlib import Path

import numpy as np
import pytest

sys.path.append(str(Path(__file__).resolve().parents[2] / "userspace/tests/rachlab"))

from labtools import Capture, Lab, Stream, answers, load, measure_preambles  # noqa: E402

SIMULATIONS = {
    "plain": {},
    "timing-1-across-the-sfn-wrap": {
        "cell": {"aich_timing": 1},
        "format_0": {"block_bits": 360, "tti": 10},
        "simulation": {"first_sfn": 4095, "frame_phase": 777.3},
    },
    "open-loop-off-frequency-in-echoes": {
        "prach": {"initial_power": "auto"},
        "radio": {"downlink_carrier": 2140, "uplink_carrier": 1950},
        "simulation": {"oscillator": 25},
        "path_0": {"delay": 0, "level": 0},
        "path_1": {"delay": 4.3, "level": -3},
    },
    "nack": {"simulation": {"answer": "nack"}},
}
EXAMPLES = ["fdd-1999", "fdd-sub-rach"]
CAPTURES = ["beeline", "megafon5"]
STREAMS = range(4)


class Boot:
    """Command lines that run in the VM, each in a folder of its name."""

    def __init__(self, lab):
        self.lab = lab
        self.cases = {}

    def add(self, name, *arguments):
        (self.lab.folder / name).mkdir()
        self.cases[name] = [*map(str, arguments)]

    def run(self, vm, more=""):
        lines = [f"cd {name}; s=0; rachlab {shlex.join(arguments)} --kernel --json >out 2>err "
                 "|| s=$?; echo $s >status; cd .." for name, arguments in self.cases.items()]
        vm.shell("\n".join(lines) + more, cwd=self.lab.folder)

    def report(self, name, status):
        """What the module gave, once it is seen to be just what the engine gives in process."""
        folder = self.lab.folder / name
        assert int((folder / "status").read_text()) == status, (folder / "err").read_text()
        report = json.loads((folder / "out").read_text())
        local = self.lab.json(*self.cases[name], status=status)
        # QEMU's processor need not be the host's.
        assert report | {"simd": None} == local | {"simd": None}
        if "--uplink" in self.cases[name]:
            for half in "up.sigmf-data", "up.sigmf-meta":
                assert (folder / half).read_bytes() == (self.lab.folder / half).read_bytes()
        return report


# Serves a cell until it is stopped, and another until its time is up.
CELLS = """
rachlab cell --config 1.conf --json >served.out &
until [ -s served.out ]; do kill -0 $!; sleep 0.2; done
ls /dev/rachphy[0-9]* >served.devices
rachlab cell --config 1.conf --seconds 0.02 >timed.out
kill $!
wait $!
ls /dev >after.devices
"""


@pytest.fixture(scope="module")
def simulated(top, vm, program, tmp_path_factory):
    boot = Boot(Lab(program("rachlab"), tmp_path_factory.mktemp("simulated")))
    for name, sections in SIMULATIONS.items():
        boot.add(name, "run", "--config", boot.lab.config(**sections), "--seed", 7,
                 "--uplink", "up")
    for mode in EXAMPLES:
        boot.add(mode, "run", "--config", top / f"Documentation/examples/{mode}.conf", "--seed", 7,
                 "--uplink", "up")
    boot.add("crowd", "run", "--terminals", 2, "--seed", 7, "--uplink", "up", "--config",
             boot.lab.config(prach={"initial_power": -8}, format_0={"tti": 10}))
    boot.add("sweep", "sweep", "--levels", -27, "--slots", 40)
    boot.run(vm, CELLS)
    return boot


@pytest.fixture(scope="module")
def recorded(vm, program, tmp_path_factory, testdata):
    boot = Boot(Lab(program("rachlab"), tmp_path_factory.mktemp("recorded")))
    lab = boot.lab
    for number in STREAMS:
        stream = Stream(testdata, number)
        boot.add(f"dl{number}", "listen", stream.stem, "--config", lab.config(cell=stream.cell))
    run = "run", "--seed", 7, "--uplink", "up", "--downlink"
    for name in CAPTURES:
        boot.add(name, *run, Capture(testdata, name).stem,
                 "--config", lab.config(cell={"false_alarm": 0.00001}))
    stream = Stream(testdata, 0)
    boot.add("cut", *run, lab.record(load(stream.stem)[:230000], rate=3840000), "--config",
             lab.config(cell=stream.cell, asc_0={"signatures": 3, "subchannels": 3}))
    boot.add("real-ack", "listen", Capture(testdata, "megafon5").stem,
             "--config", lab.config(cell={"code": 129, "false_alarm": 0.00001}))
    boot.add("flood", "listen", Capture(testdata, "megafon5").stem,
             "--config", lab.config(cell={"code": 129, "aich_code": 3, "false_alarm": 0.5}))
    boot.run(vm)
    return boot


@pytest.mark.parametrize("name", [name for name in SIMULATIONS if name != "nack"] + EXAMPLES)
def test_access_is_the_same_as_in_process(simulated, name):
    report = simulated.report(name, 0)
    assert report["status"] == "transmitted"
    assert report["cell"]["message"]["crc_ok"]


def test_terminals_are_the_same_as_in_process(simulated):
    assert simulated.report("crowd", 0)["summary"]["delivered"] == 2


def test_nack(simulated):
    assert simulated.report("nack", 1)["status"] == "nack"


def test_sweep_counts_the_same_as_in_process(simulated):
    [point] = simulated.report("sweep", 0)["points"]
    assert 0 < point["misses"] < point["slots"] == 40


def test_cell_makes_a_device_for_as_long_as_it_runs(simulated):
    folder = simulated.lab.folder
    ready = json.loads((folder / "served.out").read_text())
    assert (ready["type"], ready["code"]) == ("ready", 366)
    assert (folder / "served.devices").read_text() == f"/dev/rachphy{ready['device']}\n"
    assert (folder / "timed.out").read_text().startswith(f"device {ready['device'] + 1} ")
    assert f"rachphy{ready['device']}" not in (folder / "after.devices").read_text().split()


@pytest.mark.parametrize("number", STREAMS)
def test_listen_gives_exactly_the_acks(recorded, testdata, number):
    assert answers(recorded.report(f"dl{number}", 0)) == Stream(testdata, number).acks()


def test_the_one_ack_of_a_live_network(recorded):
    assert answers(recorded.report("real-ack", 0)) == [(1626, 5, 1, "ack")]


def test_no_event_is_lost_in_a_flood(recorded):
    report = recorded.report("flood", 0)
    assert len(report["answers"]) > 300
    assert "not an AICH" in report["warnings"][0]


@pytest.mark.parametrize("name", CAPTURES)
def test_ramp_on_a_live_network(recorded, testdata, name):
    report, cell = recorded.report(name, 1), Capture(testdata, name).strongest
    assert report["status"] == "no-ack"
    levels = measure_preambles(report, load(recorded.lab.folder / name / "up"), 16 * cell["code"],
                               cell["frame_start"], cell["sfn"], offset_hz=cell["freq_offset_hz"])
    assert np.diff(levels) == pytest.approx([2] * 7, abs=0.1)


def test_recording_that_ends_in_the_message(recorded):
    report = recorded.report("cut", 1)
    assert (report["status"], report["preambles"][-1]["answer"]) == ("cell-lost", "ack")
