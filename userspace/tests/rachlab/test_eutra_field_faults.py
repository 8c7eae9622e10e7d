# SPDX-License-Identifier: GPL-2.0-or-later
"""Faults that users of other LTE terminals have met, numbered as in Documentation/eutra.rst."""

import numpy as np
import pytest

import labtools
from eutratools import RATES, TS, access, bursts, config, correlation, expect_heard, tick

NEAR = {"distance": 0}


@pytest.mark.parametrize("prb", RATES)
def test_1_preamble_is_not_early(lab, prb):
    """Another terminal's large advance, in the first window, moves nothing."""
    report = access(lab, status=1, simulation={"frame_phase": 777.7, "oscillator": -20},
                    prach={"prb": prb, "retrans_max": 2, "root_index": 0, "response_window": 2},
                    enodeb=NEAR | {"decoy": "only", "timing_advance": 1000})
    heard = report["cell"]["preambles"]
    assert [p["signature"] for p in heard] == [p["signature"] for p in report["preambles"]]
    assert [p["delay_us"] for p in heard] == pytest.approx([0, 0], abs=12e6 * TS)


def test_1_nor_late_by_a_subframe_that_began_before_sample_0(lab):
    report = access(lab, simulation={"frame_phase": 5}, prach={"config_index": 14}, enodeb=NEAR)
    assert expect_heard(report)["delay_us"] == pytest.approx(0, abs=12e6 * TS)


@pytest.mark.parametrize("decoy", ["first", "last", "earlier"])
def test_2_only_our_own_response_counts(lab, decoy):
    report = access(lab, enodeb={"decoy": decoy})
    expect_heard(report)
    assert tick(report) - tick(report["preambles"][0]) == 4 + (decoy == "earlier")


def test_2_a_neighbours_response_is_no_success(lab):
    report = access(lab, status=1, enodeb={"decoy": "only"}, prach={"retrans_max": 2})
    assert [p["answer"] for p in report["preambles"]] == ["none", "none"]


@pytest.mark.parametrize("prb, delay", [(6, 41.7), (25, 13.02), (100, 5.5)])
def test_3_each_rate_has_its_own_delay(lab, prb, delay):
    sections = {"prach": {"prb": prb, "zero_correlation_zone": 12}, "enodeb": NEAR,
                "simulation": {"uplink_delay": f"{delay} us"}}
    corrected = access(lab, radio={"rx_tx_delay": delay}, **sections)
    assert expect_heard(corrected)["delay_us"] == pytest.approx(0, abs=12e6 * TS)
    assert expect_heard(access(lab, **sections))["delay_us"] == pytest.approx(delay, abs=12e6 * TS)


def test_4_a_large_delay_moves_the_whole_burst(lab):
    """0, 200 and 1900 samples of 11.52 Msps, before sub-frame 0 and so in the frame before."""
    found = []
    for delay in 0, 200 / 11.52, 1900 / 11.52:
        report = access(lab, "--uplink", "up", radio={"rx_tx_delay": delay},
                        simulation={"frame_phase": "8000 us", "ior_ioc": "none"},
                        prach={"prb": 75, "config_index": 12}, enodeb=NEAR)
        assert expect_heard(report)["delay_us"] == pytest.approx(0, abs=12e6 * TS)
        assert tick(report["preambles"][0]) == 10
        found += bursts(lab.folder / "up")
    assert [found[0][0] - first for first, _ in found] == pytest.approx([0, 400, 3800], abs=1)
    for _, samples in found:
        assert len(samples) == pytest.approx(20808, abs=1)
        assert correlation(samples[:20800], found[0][1][:20800]) > 0.99


@pytest.mark.parametrize("form", range(4))
@pytest.mark.parametrize("delay, accepted", [(2, False), (3, True), (7, True), (8, False)])
def test_5_response_window(lab, form, delay, accepted):
    """The window is 5 long, and the SFN wraps between the preamble and the response."""
    report = access(lab, status=int(not accepted), simulation={"first_sfn": 1023},
                    enodeb={"response_delay": delay},
                    prach={"config_index": 16 * form + 5, "response_window": 5, "retrans_max": 1})
    assert [tick(p) for p in report["preambles"]] == [10237]
    assert report["cell"]["preambles"][0]["answer"] == "ack"
    assert report["status"] == ("ack" if accepted else "no-ack")


def test_5_the_next_attempt_works(lab):
    report = access(lab, simulation={"ignore_first": 1})
    assert [p["answer"] for p in report["preambles"]] == ["none", "ack"]


def test_6_weak_uplink(lab):
    report = access(lab, "--uplink", "up", simulation={"ior_ioc": 6, "ignore_first": 5},
                    prach={"initial_power": 11, "ramp_step": 4, "max_power": 21})
    expect_heard(report)
    wanted = [11, 15, 19, 21, 21, 21]
    assert [p["power_dbm"] for p in report["preambles"]] == wanted
    assert [p["level_dbm"] + 101 for p in report["cell"]["preambles"]] == \
        pytest.approx(wanted, abs=0.3)
    assert np.abs(labtools.load(lab.folder / "up").view(float)).max() < 0.99


def test_7_no_preamble_clips(lab, soak):
    """test_levels_and_overdrive of the receiver's tests has the downlink's half."""
    path = config(lab, prach={"prb": 15, "zero_correlation_zone": 0})
    for index in range(0, 64, 1 if soak else 5):
        lab.call("render", "--config", path, "--signature", index, "--output", "one")
        samples = labtools.load(lab.folder / "one")
        power = np.abs(np.fft.fft(samples[396:])) ** 2
        assert np.abs(samples.view(float)).max() < 0.99
        assert np.sort(power)[:-839].sum() < 1e-5 * power.sum()


@pytest.mark.parametrize("ppm", [2, -2, 25])
def test_8_free_running_clocks(lab, ppm):
    """Unscaled, the correction would be 800 Hz off at 2 ppm."""
    report = access(lab, simulation={"oscillator": ppm},
                    prach={"prb": 50, "root_index": 100, "frequency_offset": 44},
                    radio={"downlink_carrier": 2140, "uplink_carrier": 1740})
    assert abs(expect_heard(report)["freq_error_hz"]) < 174


@pytest.mark.parametrize("offset", [7200, -7200, 7500, -7500, 8000, -8000])
def test_9_half_a_subcarrier(lab, offset):
    report = access(lab, simulation={"freq_offset": offset}, prach={"root_index": 100})
    assert len(report["preambles"]) == 1
    assert abs(expect_heard(report)["freq_error_hz"]) < 200


@pytest.mark.parametrize("samples", [43, 100, 1920, 19200])
@pytest.mark.parametrize("at", [0.056, 0.043], ids=["before", "in the window"])
def test_11_lost_samples(lab, samples, at):
    """The count does not show them, nor do the reference signals show 43.

    Preambles leave at 1, 21, 41 and 61 ms, but for this.
    """
    report = access(lab, simulation={"ignore_first": 4},
                    enodeb=NEAR | {"drop_at": at, "drop_samples": samples})
    heard = report["cell"]["preambles"]
    assert len(heard) == len(report["preambles"]) == 5
    assert [p["delay_us"] for p in heard] == pytest.approx([0] * 5, abs=24e6 * TS)
    expect_heard(report)


def test_12_tdd_is_refused(lab):
    report = access(lab, status=1, enodeb={"tdd": "yes"})
    assert report["preambles"] == []
    assert "cell 301 is a TDD cell, and only FDD is supported" in report["warnings"][0]
    assert expect_heard(access(lab, enodeb=NEAR))["delay_us"] == pytest.approx(0, abs=24e6 * TS)


@pytest.mark.parametrize("advance", [0, 1, 34, 1282])
def test_13_timing_advance_is_delivered_unchanged(lab, advance):
    report = access(lab, radio={"rx_tx_delay": 30}, enodeb={"timing_advance": advance})
    expect_heard(report)
    assert report["timing_advance"] == advance
