# SPDX-License-Identifier: GPL-2.0-or-later
"""rachlab record, scan and listen, through the real libiio on a made-up board."""

import json
import signal
import subprocess
import time

import jsonschema
import numpy as np
import pytest

from fake_iiod import Board, describe
from labtools import RATE, Stream, answers, load, metadata

BUFFER = 1 << 20
WORDS = np.random.default_rng(1).integers(-2048, 2048, (BUFFER + 5000, 2)).astype("<i2")
SAMPLES = (WORDS / 2048).view(complex).ravel()


@pytest.fixture
def board():
    boards = []

    def start(words=WORDS, **options):
        boards.append(Board(words, **options))
        return boards[-1]

    yield start
    for one in boards:
        one.shutdown()
        one.server_close()


def twelve_bits(samples):
    return np.round(samples.view(float) * 300 / np.std(samples)).astype("<i2")


def record(lab, device, *arguments, seconds=0.001, **options):
    return lab.json("record", device.uri, "--output", "r", "--seconds", seconds, *arguments,
                    **options)


def test_record_keeps_every_bit(lab, board):
    device = board()
    report = record(lab, device, "--frequency", "5.8G", "--gain", -2, seconds=len(WORDS) / RATE)
    assert np.array_equal(load(lab.folder / "r"), SAMPLES)
    assert (report["samples"], report["warnings"]) == (len(WORDS), [])
    assert device.values == {"frequency": "5800000000", "sampling_frequency": "7680000",
                             "rf_bandwidth": "7680000", "gain_control_mode": "manual",
                             "hardwaregain": "-2", "voltage_filter_fir_en": "0"}
    meta = metadata(lab.folder / "r")
    assert meta["global"]["core:sample_rate"] == RATE
    assert meta["global"]["core:hw"] == "Test board, at a gain of -2 dB"
    assert meta["captures"][0]["core:frequency"] == 5800000000


def test_metadata_follows_the_sigmf_schema(lab, board, testdata):
    record(lab, board())
    jsonschema.validate(metadata(lab.folder / "r"),
                        json.loads((testdata / "facts/sigmf/sigmf-schema.json").read_text()))


def test_gain_is_held_and_the_tuning_left_alone(lab, board):
    device = board()
    report = record(lab, device, "--rate", "15.36M", "--swap-iq")
    assert (report["samples"], report["rate_hz"], report["centre_hz"]) == (15360, 15.36e6, 2.4e9)
    assert report["hardware"] == metadata(lab.folder / "r")["global"]["core:hw"]
    assert (device.values["gain_control_mode"], device.values["hardwaregain"]) == ("manual", "47")
    assert np.array_equal(load(lab.folder / "r"), 1j * SAMPLES[:15360].conj())


def test_another_receiver_is_taken_as_it_stands(lab, board):
    device = board((WORDS << 4).astype(">i2"), ad9361=False, rate=10000000,
                   sample_format="be:s12/16&gt;&gt;4")
    assert record(lab, device)["rate_hz"] == 10e6
    assert np.array_equal(load(lab.folder / "r"), SAMPLES[:10000])


@pytest.mark.parametrize("overflow_at", [None, 4])
def test_overflow_is_reported_and_noted_in_the_file(lab, board, overflow_at):
    warnings = record(lab, board(overflow_at=overflow_at), seconds=0.6)["warnings"]
    assert [note["core:label"] for note in metadata(lab.folder / "r")["annotations"]] == warnings
    assert ["missing from 0.546 s" in text for text in warnings] == [True] * bool(overflow_at)


def test_clipping_is_reported(lab, board):
    [warning] = record(lab, board(np.clip(2 * WORDS, -2048, 2047)), seconds=0.02)["warnings"]
    assert "clipping" in warning


def test_device_that_stalls_loses_nothing(lab, board):
    [warning] = record(lab, board(stall_at=1), seconds=1, status=2)["warnings"]
    assert "timed out" in warning
    assert np.array_equal(load(lab.folder / "r"), SAMPLES[:BUFFER])


def test_interrupted_recording_is_kept(lab, board):
    device = board()
    with subprocess.Popen([lab.program, "record", device.uri, "--output", lab.folder / "r",
                           "--seconds", "30"], stdout=subprocess.DEVNULL) as recorder:
        while device.buffers < 2 and recorder.poll() is None:
            time.sleep(0.01)
        recorder.send_signal(signal.SIGINT)
    samples = load(lab.folder / "r")
    assert recorder.returncode == 0 and len(samples) < 30 * RATE
    assert np.array_equal(samples[:BUFFER], SAMPLES[:BUFFER])


@pytest.mark.parametrize("options, arguments, cause", [
    ({}, ["--frequency", "2140"], "frequency to 2140: Invalid argument; the device takes [7000"),
    ({}, ["--gain", "90"], "[-3 1 71]"),
    ({}, ["--gain", "loud"], "--gain loud"),
    ({}, ["--rate", "1M"], "too low"),
    ({}, ["--rate", "100M"], "sampling_frequency"),
    ({"busy": True}, [], "busy"),
    ({"stall_at": 0}, [], "timed out"),
    ({"ad9361": False}, ["--frequency", "1G"], "no AD9361"),
    ({"sample_format": "le:u32/32&gt;&gt;0"}, [], "no device"),
])
def test_refusal_spares_an_older_recording(lab, board, options, arguments, cause):
    older = lab.record(SAMPLES[:9], "r", datatype="ci16_le")
    assert cause in lab.refusal("record", board(**options).uri, "--output", "r", *arguments)
    assert np.array_equal(load(older), SAMPLES[:9])


def test_what_is_no_working_device(lab):
    (lab.folder / "board.xml").write_text(describe(True, "le:S12/16&gt;&gt;0"))
    assert "cannot read" in lab.refusal("scan", "xml:board.xml")
    assert "xml:none.xml: cannot open" in lab.refusal("scan", "xml:none.xml")
    assert "--type" in lab.refusal("scan", "xml:board.xml", "--type", "ci8")
    assert "not a libiio URI" in lab.refusal("record", "board.xml", "--output", "r")
    assert "libiio URI" in lab.refusal("scan", lab.record(SAMPLES[:9]), "--gain", 3)


@pytest.mark.parametrize("name", ["pluto", "fmcomms2-3", "adrv9364-z7020"])
def test_attributes_are_those_of_real_boards(lab, board, testdata, name):
    """libiio itself refuses a name that the board's description lacks."""
    device = board()
    device.xml = (testdata / f"facts/iio-contexts/{name}.xml").read_text()
    record(lab, device, "--frequency", "2140M")
    assert np.array_equal(load(lab.folder / "r"), SAMPLES[:7680])
    assert device.values["frequency"] == "2140000000"


def test_scan_and_listen(lab, board, testdata):
    stream = Stream(testdata, 1)
    samples = stream.shaped()
    [cell] = lab.json("scan", board(twelve_bits(samples)).uri)["cells"]
    assert (cell["code"], cell["sfn"]) == (stream.truth["psc"], stream.truth["sfn"])

    device = board(twelve_bits(samples))
    config = lab.config(cell=stream.cell, radio={"downlink_carrier": 2140, "uplink_carrier": 1950})
    report = lab.json("listen", device.uri, "--config", config, "--seconds", len(samples) / RATE)
    assert answers(report) == stream.acks()
    assert device.values["frequency"] == "2140000000"


def test_scan_of_an_empty_carrier_ends(lab, board):
    assert lab.json("scan", board().uri, status=1)["cells"] == []
