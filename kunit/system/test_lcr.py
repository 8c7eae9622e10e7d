# SPDX-License-Identifier: GPL-2.0-or-later
"""Mode lcr-tdd on the loaded module. One boot runs every case; the tests then judge the results."""

import json
import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).resolve().parents[2] / "userspace/tests/rachlab"))

from labtools import Lab  # noqa: E402
from lcrtools import bad_firmware, config, expect_decoded, firmware, make_codes  # noqa: E402

CODES = make_codes()
REFUSED = bad_firmware(CODES) | {"other codes": firmware(make_codes(seed=2)), "empty": b""}
MACS = "mac-ioctl", "mac-netlink"
SIMULATION = {
    "format_0": {"tti": 10},
    "fpach_0": {"slot": 5, "code": 2, "midambles": 12, "midamble": 7, "wait": 3, "prach_slot": 2,
                "prach_codes": 6, "prach_midambles": 10, "prach_midamble": 4},
    "prach": {"uppch_advance": 40.125, "initial_power": "auto", "ramp_step": 1},
    "simulation": {"oscillator": -25, "first_sfn": 4094, "ignore_first": 1},
    "nodeb": {"distance": 11},
}

# The kernel sees the guest's files under /host.
SCRIPT = """
    lab() {
        mkdir "$1"
        (cd "$1"; shift; s=0; rachlab "$@" --kernel --json >out 2>err || s=$?; echo $s >status)
    }
    mkdir -p /run/firmware/rachphy
    echo -n /host/run/firmware >/sys/module/firmware_class/parameters/path
    installed=/run/firmware/rachphy/sync-ul.bin

    lab example run --config "$1" --seed 7 --uplink up
    lab missing run --config "$2"
    for file in *.bad; do
        cp "$file" $installed
        lab "${file%.bad}" run --config "$2"
    done
    lab stand-in sweep --config "$3" --levels -8 --slots 20
    cp codes.bin $installed
    lab firmware run --config "$2" --seed 7 --uplink up

    rachlab cell --config "$4" --json >heard &
    until [ -s heard ]; do kill -0 $!; sleep 0.2; done
    device=$(grep -oP '"device": \\K\\d+' heard)
    rachd --config "$5" 2>rachd.log &
    until grep -q locked rachd.log; do kill -0 $!; sleep 0.2; done
    rachctl send --json >sent
    mac-ioctl "/dev/rachphy$device" mac-ioctl >mac-ioctl.out
    mac-netlink "$device" mac-netlink >mac-netlink.out
    rachctl show --json >shown
    rachctl check --json >checked
    until [ "$(grep -c '"message"' heard)" = 3 ]; do sleep 0.2; done
    """


class Boot:
    def __init__(self, lab, example):
        self.lab, self.example = lab, example
        self.with_file = config(lab, cell={"sync_ul": "codes.bin"}, **SIMULATION)
        self.stand_in = config(lab)

    def run(self, vm):
        lab = self.lab
        (lab.folder / "codes.bin").write_bytes(firmware(CODES))
        for word, content in REFUSED.items():
            (lab.folder / f"{word}.bad").write_bytes(content)
        terminal = {
            "prach": {"initial_power": -20, "max_power": 21, "pccpch_power": 31},
            "fpach_0": {"code": 9, "prach_slot": 2},
            "radio": {"transmit": "yes", "downlink_carrier": 2017.4, "uplink_carrier": 2017.4,
                      "rx_full_scale": -20},
        }
        vm.shell(SCRIPT, self.example, self.with_file, self.stand_in,
                 config(lab, cell={"sync_ul": "codes.bin"}, nodeb={"distance": 5}, **terminal),
                 config(lab, cell={"sync_ul": "auto"}, **terminal), cwd=lab.folder)

    def text(self, name):
        return (self.lab.folder / name).read_text()

    def report(self, name, *arguments):
        """What the module gave, once it is seen to be just what the engine gives in process."""
        assert self.text(f"{name}/status") == "0\n", self.text(f"{name}/err")
        report = json.loads(self.text(f"{name}/out"))
        assert report | {"simd": None} == self.lab.json(*arguments) | {"simd": None}
        return report

    def access(self, name, path):
        report = self.report(name, "run", "--config", path, "--seed", 7, "--uplink", "up")
        ours, theirs = (self.lab.folder / place / "up.sigmf-data" for place in (name, "."))
        assert ours.read_bytes() == theirs.read_bytes()
        return report

    def heard(self):
        events = map(json.loads, self.text("heard").splitlines())
        return [event for event in events if event["type"] == "message"]


@pytest.fixture(scope="module")
def boot(top, vm, program, tmp_path_factory):
    for name in "rachd", "rachctl", *MACS:
        program(name)
    boot = Boot(Lab(program("rachlab"), tmp_path_factory.mktemp("lcr")),
                top / "Documentation/examples/lcr-tdd.conf")
    boot.run(vm)
    return boot


def test_example(boot):
    expect_decoded(boot.access("example", boot.example), km=3)


def test_access_with_the_firmware_file(boot):
    report = boot.access("firmware", boot.with_file)
    expect_decoded(report, km=11)
    assert len(report["preambles"]) == 2 and "flags" not in report


@pytest.mark.parametrize("word", [*REFUSED, "missing"])
def test_module_refuses_the_file_with_the_reason(boot, word):
    assert boot.text(f"{word}/status") == "2\n"
    assert word in boot.text(f"{word}/err")


def test_stand_in_ignores_a_bad_file(boot):
    [point] = boot.report("stand-in", "sweep", "--config", boot.stand_in, "--levels", -8,
                          "--slots", 20)["points"]
    assert point["misses"] < point["slots"] == 20


def test_rachd_takes_the_firmware_file_by_itself(boot):
    report = json.loads(boot.text("sent"))
    expect_decoded(report | {"cell": {"message": boot.heard()[0]}}, bytes(range(21)).hex(), km=5)
    assert "non-standard" not in boot.text("rachd.log") + boot.text("sent")
    [fpach] = json.loads(boot.text("shown"))["device"]["config"]["fpach"]
    assert (fpach["code"], fpach["prach_slot"]) == (9, 2)
    assert {check["result"] for check in json.loads(boot.text("checked"))["checks"]} == {"ok"}


@pytest.mark.parametrize("mac", MACS)
def test_node_b_decodes_what_the_mac_sent(boot, mac):
    assert boot.text(f"{mac}.out").endswith("transmitted\n")
    assert (mac.encode().ljust(21, b"\0").hex(), True) in \
        [(message["data"], message["crc_ok"]) for message in boot.heard()]
