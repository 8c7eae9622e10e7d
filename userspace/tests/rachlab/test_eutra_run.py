# SPDX-License-Identifier: GPL-2.0-or-later
"""Mode eutra against the simulated eNodeB. The steps are those of Documentation/eutra.rst."""

import itertools
from xml.etree import ElementTree

import numpy as np
import pytest

import labtools
from eutratools import RATES, access, advance_for, bursts, config, expect_heard, place, tick

SILENT = {"answer": "none"}


def powers(report):
    return [preamble["power_dbm"] for preamble in report["preambles"]]


def test_example(lab, top):
    example = top / "Documentation/examples/eutra.conf"
    for form, allowed in (0, range(40)), (1, range(40, 52)):
        report = lab.json("run", "--config", example, "--seed", 1, "--format", form)
        assert expect_heard(report)["timing_advance"] == round(advance_for(1000))
        assert all(preamble["signature"] in allowed for preamble in report["preambles"])
    assert "timing advance 13" in lab.call("run", "--config", example, "--seed", 1).stdout


@pytest.mark.parametrize("prb", RATES)
def test_every_bandwidth_port_count_prefix_and_format(lab, soak, prb):
    cases = list(itertools.product((1, 2, 4), ("no", "yes"), range(4)))
    first = list(RATES).index(prb)
    for ports, extended, form in cases if soak else (cases * 2)[first::7][:4]:
        distance = (12e3, 70e3, 25e3, 95e3)[form] + 10 * prb
        report = access(
            lab, seed=prb + form, simulation={"oscillator": 3 - ports, "frame_phase": 1234.5},
            prach={"prb": prb, "config_index": 16 * form + 4, "frequency_offset": prb - 6,
                   "zero_correlation_zone": 0, "root_index": 8 * prb},
            enodeb={"ports": ports, "extended_prefix": extended, "distance": distance / 1e3})
        assert len(report["preambles"]) == 1
        assert expect_heard(report)["timing_advance"] == pytest.approx(advance_for(distance),
                                                                       abs=0.75)


@pytest.mark.parametrize("prach, enodeb", [
    ({"high_speed": "yes", "root_index": 0}, {"fading": "etu300", "dci": "1C"}),
    ({"prb": 15}, {"fading": "eva70", "distributed": "yes", "extended_phich": "yes"}),
    ({"prb": "auto"}, {"fading": "epa5", "load": 0, "phich_ng": "2"})])
def test_fading(lab, prach, enodeb):
    expect_heard(access(lab, prach=prach, enodeb=enodeb, simulation={"oscillator": 20}))


def test_channels_and_preambles_are_drawn_for_each_attempt(lab):
    report = access(lab, status=1, simulation=SILENT, asc_0={"signatures": "8-11"},
                    prach={"prb": 15, "frequency_offset": "0,9", "retrans_max": 30,
                           "ramp_step": 0, "response_window": 2})
    sent, heard = report["preambles"], report["cell"]["preambles"]
    assert (report["status"], len(sent)) == ("no-ack", 30)
    assert [(*place(p), p["frequency_offset"]) for p in sent] == \
        [(*place(p), p["frequency_offset"]) for p in heard if p["snr_db"] > 0]
    assert {p["frequency_offset"] for p in sent} == {0, 9}
    assert {p["signature"] for p in sent} == {8, 9, 10, 11}


@pytest.mark.parametrize("path_loss", [90, 120])
def test_open_loop_power_reaches_its_target(lab, path_loss):
    report = access(lab, simulation={"path_loss": path_loss},
                    prach={"prb": 25, "initial_power": "auto", "target_power": -100})
    assert expect_heard(report)["level_dbm"] == pytest.approx(-100, abs=1)


def test_ramp_until_heard(lab):
    report = access(lab, prach={"initial_power": -30, "ramp_step": 6})
    assert powers(report) == [-30, -24, -18, -12][:len(powers(report))]
    assert powers(report)[-1] >= -18
    expect_heard(report)


def test_stop_over_the_maximum(lab):
    report = access(lab, status=1, simulation=SILENT,
                    prach={"max_power": 8, "ramp_step": 2, "stop_over_max": 4})
    assert (report["status"], powers(report)) == ("no-ack", [5, 7, 8, 8])


def test_nack(lab):
    report = access(lab, status=1, simulation={"answer": "nack"})
    assert (report["status"], len(report["preambles"])) == ("nack", 1)


def test_back_off(lab):
    report = access(lab, simulation={"ignore_first": 5}, enodeb={"backoff_index": 6})
    waits = np.diff([tick(preamble) for preamble in report["preambles"]])
    assert [preamble["backoff_ms"] for preamble in report["preambles"][:5]] == [80] * 5
    assert 30 < max(waits) <= 110
    expect_heard(report)


def test_a_cell_that_goes_away(lab):
    report = access(lab, status=1, simulation=SILENT, outage_0={"off": 0.05})
    assert report["status"] == "cell-lost"
    assert tick(report["preambles"][-1]) <= 51


def test_uplink_levels_follow_the_power(lab):
    report = access(lab, "--uplink", "up", simulation={"ignore_first": 2}, prach={"ramp_step": 3})
    found = bursts(lab.folder / "up")
    assert [first for first, _ in found] == \
        pytest.approx([1920 * tick(p) for p in report["preambles"]], abs=1)
    assert np.diff([labtools.decibels(np.std(samples)) for _, samples in found]) == \
        pytest.approx([3, 3], abs=0.1)


def test_settings_are_checked(lab):
    path = config(lab, enodeb={"ports": 2, "distance": "200 km"})
    assert f"{path}:3: distance: distance is 200, but must be from 0 to 120" in \
        lab.refusal("run", "--config", path)
    assert "[enodeb]" in lab.refusal("run", "--config",
                                     config(lab, simulation={"fading": "case-1"}))


def test_a_request_has_no_data(lab):
    assert "choose it with --format" in lab.refusal("run", "--config", config(lab), "--data", "00")
    expect_heard(access(lab, "--data", ""))


def test_sweep(lab):
    report = lab.json("sweep", "--config", config(lab, prach={"prb": 6}), "--levels", "-6,0",
                      "--slots", 200, "--plot", "curve.svg")
    weak, strong = report["points"]
    assert (weak["snr_db"], strong["snr_db"]) == (-6, 0)
    assert 50 < weak["misses"] < 200
    assert (strong["misses"], weak["false_alarms"], strong["false_alarms"]) == (0, 0, 0)
    assert ElementTree.parse(lab.folder / "curve.svg").getroot().tag.endswith("svg")


def test_plots(lab, top, testdata):
    lab.call("plot", "--config", top / "Documentation/examples/eutra.conf", "--seed", 1,
             "--output", "access.png")
    lab.call("plot", testdata / "captures/lte/rtlsdr_1815M_two_cells", "--mode", "eutra",
             "--output", "cells.png")
    for name in "access.png", "cells.png":
        assert (lab.folder / name).read_bytes().startswith(b"\x89PNG")
