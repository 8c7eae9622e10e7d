# SPDX-License-Identifier: GPL-2.0-or-later
"""rachd and rachctl calibrate, on the module and a stand-in for the AD9361. See board_story.py."""

import json
from pathlib import Path

import pytest

SAMPLE_NS = 1e9 / 7.68e6
SILENT = {"gain": -89.75, "oscillator_off": True, "tones": 0, "emitted": []}
# 7.1 dBm of tx_full_scale over 0 dBm of max_power.
ON_AIR = {"gain": -7.25, "oscillator_off": False, "tones": 0, "emitted": [], "selectors": [2, 2]}


@pytest.fixture(scope="module")
def seen(vm, program, tmp_path_factory):
    for name in "rachd", "rachctl", "rachlab":
        program(name)
    folder = tmp_path_factory.mktemp("board")
    vm.run("/usr/bin/python3", Path(__file__).with_name("board_story.py"), cwd=folder)
    return dict(map(json.loads, (folder / "results.jsonl").read_text().splitlines()))


def assert_board(step, wanted):
    assert {name: step["board"][name] for name in wanted} == wanted


def test_rachd_does_not_transmit_without_the_delay(seen):
    assert "holds no RX-TX delay" in seen["uncalibrated"]["line"]
    assert seen["uncalibrated"]["exit"] == 2
    assert_board(seen["uncalibrated"], SILENT)


def test_calibration_stores_the_delay_with_its_settings(seen):
    report, file = seen["calibrated"]["report"], seen["calibrated"]["file"]
    (delay,) = file["delays"]
    assert (report["exit"], file["version"]) == (0, 1)
    assert delay["rx_tx_delay_ns"] == pytest.approx(80 * SAMPLE_NS, abs=0.05 * SAMPLE_NS)
    assert (delay["settings"]["rate_hz"], delay["settings"]["kernel"]) == (7680000, "6.1.70")
    assert_board(seen["calibrated"], SILENT)


def test_open_loop_leaves_the_file_as_it_was(seen):
    step = seen["open loop"]
    assert step["report"]["exit"] == 1 and "did not come back" in step["report"]["reason"]
    assert step["file"] == seen["calibrated"]["file"]
    assert_board(step, SILENT)


def test_calibrated_preamble_reaches_the_antenna_on_its_boundary(seen):
    step = seen["access"]
    assert step["report"]["status"] == "transmitted"
    assert abs(step["heard"]["delay_chips"]) < 0.5
    assert_board(step, ON_AIR)
    results = {check["name"]: check["result"] for check in step["check"]["checks"]}
    assert set(results.values()) == {"ok"} and {"radio", "calibration"} <= set(results)


def test_calibration_keeps_off_a_device_in_use(seen):
    assert "another rachd" in seen["in use"]["report"]["reason"]


def test_moved_selector_is_found_and_mended(seen):
    checks = seen["meddled"]["check"]["checks"]
    assert {check["name"] for check in checks if check["result"] == "failed"} == {"selector"}
    assert_board(seen["mended"], ON_AIR)


def test_reload_touches_the_chip_only_if_it_must(seen):
    assert seen["same settings"]["board"] == seen["mended"]["board"]
    assert_board(seen["less power"], ON_AIR | {"gain": -10.25})


@pytest.mark.parametrize("setting", ["fir", "rate_hz", "kernel"])
def test_delay_of_other_settings_is_stale(seen, setting):
    line = seen["stale"]["lines"][setting]
    assert "is stale" in line and f"{setting} was" in line
    assert seen["stale"]["board"] == seen["less power"]["board"]


def test_reload_that_the_board_refuses_brings_the_old_settings_back(seen):
    assert_board(seen["refused port"], ON_AIR | {"gain": -10.25})


def test_no_tone_follows_an_exit(seen):
    assert_board(seen["killed"], {"tones": 0, "selectors": [2, 2]})
    assert seen["stopped"]["exit"] == 0
    assert_board(seen["stopped"], SILENT)


def test_exit_status_tells_of_a_chip_that_is_still_on(seen):
    step = seen["stopped without the chip"]
    assert step["exit"] == 2 and "could not be silenced" in step["text"]


def test_interrupted_calibration_sends_no_more(seen):
    step = seen["interrupted"]
    assert step["report"]["exit"] == 2 and "interrupted" in step["report"]["reason"]
    assert step["bursts"] == 0
    assert_board(step, SILENT)


def test_transmitter_goes_off_though_the_chip_is_out_of_reach(seen):
    assert seen["off without the chip"]["shown"]["device"]["config"]["transmit"] == 0
