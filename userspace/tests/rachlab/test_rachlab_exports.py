# SPDX-License-Identifier: GPL-2.0-or-later
"""What rachlab writes for other programs: packets for Wireshark, and SigMF's annotations."""

import json
import resource
import subprocess

import jsonschema
import numpy as np
import pytest

import eutratools
from labtools import Stream, load, metadata, noise

MODES = ["fdd", "fdd-1999", "fdd-sub-rach", "cpch", "lcr-tdd", "eutra"]
LTE_FIELDS = "mac-lte.sfn", "mac-lte.subframe"
CHIP_RATES = {"fdd": 3840000, "lcr-tdd": 1280000}


def connection_request(tmsi):
    """A CCCH block of 168 bits (TS 25.321 9.2.1) with the message of TS 25.331 11.2."""
    header = "00" "0" "01" "00" "001"
    test_network = "0000" "0000" "0001" "0" "0000" "0001"
    return f"{header}{tmsi:032b}{test_network}{7:016b}{12:05b}0".ljust(168, "0")


def hex_of(bits):
    return np.packbits(list(map(int, bits))).tobytes().hex()


@pytest.mark.parametrize("mode", ["fdd", "lcr-tdd"])
def test_pcap_of_a_rach_message(lab, tshark, mode):
    """In FDD there are two blocks, and the second starts within a byte."""
    tmsis, size = ([0xcafe1234, 0x0badf00d], 101) if mode == "fdd" else ([0xcafe1234], 168)
    config = lab.config(cell={"mode": mode}, format_0={"block_bits": size, "blocks": len(tmsis)})
    data = hex_of("".join(connection_request(tmsi)[:size] for tmsi in tmsis))
    report = lab.json("run", "--config", config, "--seed", 1, "--data", data, "--pcap", "p")
    rows = tshark(lab.folder / "p", "frame.time_epoch", "_ws.col.Info", "frame.comment",
                  "rrc.tmsi", "rrc.establishmentCause", "_ws.malformed")
    preambles, blocks = rows[:len(report["preambles"])], rows[len(report["preambles"]):-1]
    rate = 2 * CHIP_RATES[mode]
    for row, preamble in zip(preambles, report["preambles"], strict=True):
        assert float(row[0]) == pytest.approx(preamble["sample"] / rate, abs=2e-9)
        assert f"signature {preamble['signature']:2}" in row[1] and row[1] == row[2]
    assert [row[3:] for row in blocks] == [[f"{tmsi:08x}", "12", ""] for tmsi in tmsis]
    assert blocks[-1][2].endswith(hex_of(connection_request(tmsis[-1])[:size]))
    assert "transmitted" in rows[-1][1]


def test_pcap_does_not_take_other_channels_for_rrc(lab, tshark):
    data = "40" + "5a" * 20
    lab.call("run", "--config", lab.config(), "--seed", 1, "--data", data, "--pcap", "p")
    protocol, payload = tshark(lab.folder / "p", "_ws.col.Protocol", "data.data")[-2]
    assert (protocol, payload) == ("Transport block", data)


def test_pcap_of_an_lte_access(lab, top, tshark):
    report = lab.json("run", "--config", top / "Documentation/examples/eutra.conf", "--seed", 1,
                      "--pcap", "p")
    *preambles, response, status = tshark(
        lab.folder / "p", *LTE_FIELDS, "mac-lte.preamble-sent.rapid",
        "mac-lte.preamble-sent.attempt", "mac-lte.rnti", "mac-lte.rar.rapid", "mac-lte.rar.ta",
        "mac-lte.rar.temporary-crnti", "_ws.malformed", numbers=True)
    assert len(preambles) > 1
    assert [row[:4] for row in preambles] == [[*eutratools.place(preamble), n + 1]
                                              for n, preamble in enumerate(report["preambles"])]
    last = report["preambles"][-1]
    assert response == [report["sfn"], report["subframe"], None, None, 1 + last["subframe"],
                        last["signature"], 13, eutratools.C_RNTI, None]


def test_pcap_of_a_live_networks_responses(lab, testdata, tshark):
    report = lab.json("listen", testdata / "captures/lte/hackrf_1815M3_100prb_rar",
                      "--config", eutratools.config(lab), "--pcap", "p")
    rows = tshark(lab.folder / "p", *LTE_FIELDS, "mac-lte.rnti", "mac-lte.rar.rapid",
                  "mac-lte.rar.ta", "mac-lte.rar.temporary-crnti", numbers=True)
    assert rows and rows == [
        [answer["sfn"], answer["subframe"], answer["ra_rnti"],
         *(answer["responses"][0][key] for key in ("signature", "timing_advance", "rnti"))]
        for answer in report["answers"]]


def test_pcap_of_answers_through_a_pipe(lab, testdata, tshark):
    stream = Stream(testdata, 1)
    result = subprocess.run([lab.program, "listen", stream.stem, "--pcap", "-", "--config",
                             lab.config(cell=stream.cell)], capture_output=True, check=True)
    (lab.folder / "p").write_bytes(result.stdout)
    rows = [row[0].split() for row in tshark(lab.folder / "p", "_ws.col.Info")]
    assert [(*map(int, row[2:7:2]), row[7]) for row in rows] == stream.acks()
    assert len(result.stderr.splitlines()) == 1 + len(rows)


def test_pcap_that_cannot_be_written(lab):
    config, stem = lab.config(), lab.record(noise(1000, 0.1))
    before = config.read_text()
    for name, cause in (("no/p", "no/p"), ("/dev/full", "No space"), (config, "overwrite"),
                        (f"{stem}.sigmf-data", "overwrite")):
        assert cause in lab.refusal("run", "--config", config, "--downlink", stem, "--pcap", name)
        assert cause in lab.refusal("listen", stem, "--config", config, "--pcap", name)
    assert config.read_text() == before


def test_pcap_that_fails_leaves_the_old_file(lab):
    old = lab.folder / "p"
    old.write_text("old")
    result = subprocess.run(
        [lab.program, "run", "--config", lab.config(), "--pcap", old], text=True,
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)))
    assert result.returncode == 2 and "older file is left as it was" in result.stderr
    assert old.read_text() == "old" and list(lab.folder.glob("p*")) == [old]


def check_annotations(stem, testdata):
    """They are valid, and their boxes of time and frequency hold all that was sent."""
    meta, samples = metadata(stem), load(stem)
    jsonschema.validate(meta, json.loads((testdata / "facts/sigmf/sigmf-schema.json").read_text()))
    notes, outside = meta["annotations"], samples.copy()
    assert notes == sorted(notes, key=lambda note: note["core:sample_start"])
    for note in notes:
        span = slice(note["core:sample_start"],
                     note["core:sample_start"] + note["core:sample_count"])
        assert span.stop <= len(samples)
        outside[span] = 0
        power = np.abs(np.fft.fft(samples[span])) ** 2
        hz = np.fft.fftfreq(len(power), 1 / meta["global"]["core:sample_rate"]) + \
            meta["captures"][0].get("core:frequency", 0)
        lower, upper = note["core:freq_lower_edge"], note["core:freq_upper_edge"]
        margin = (upper - lower) / 4
        assert power[(lower < hz) & (hz < upper)].sum() > 0.99 * power.sum()
        assert power[(lower + margin < hz) & (hz < upper - margin)].sum() < 0.8 * power.sum()
    assert np.linalg.norm(outside) < 0.05 * np.linalg.norm(samples)
    return [note["core:label"] for note in notes]


@pytest.mark.parametrize("mode", MODES)
def test_annotations(lab, top, testdata, mode):
    config = top / f"Documentation/examples/{mode}.conf"
    report = lab.json("run", "--config", config, "--seed", 1, "--uplink", "up")
    labels = check_annotations(lab.folder / "up", testdata)
    for label, preamble in zip(labels, report["preambles"]):
        word = "slot" if "slot" in preamble else "subframe"
        assert f"SFN {preamble['sfn']}, {word} {preamble[word]}," in label
    assert len(labels) == len(report["preambles"]) + \
        sum(bool(report.get(burst)) for burst in ("cd_preamble", "message"))
    lab.call("render", "--config", config, "--signature", 1, "--output", "one")
    assert len(check_annotations(lab.folder / "one", testdata)) == 1


def test_terminals_are_told_apart(lab, testdata, tshark):
    report = lab.json("run", "--config", lab.config(), "--terminals", 2, "--seed", 1,
                      "--uplink", "up", "--pcap", "p")
    labels = check_annotations(lab.folder / "up", testdata)
    comments = [row[0] for row in tshark(lab.folder / "p", "frame.comment")]
    for number, terminal in enumerate(report["terminals"]):
        for texts in labels, comments:
            assert sum(text.startswith(f"terminal {number}, preamble") for text in texts) == \
                len(terminal["preambles"])
