# SPDX-License-Identifier: GPL-2.0-or-later
"""usage: board_story.py

Runs in the VM, in a scratch folder. It calibrates a radio that has a delay, and then takes
rachd and the stand-in for the AD9361 through one life. test_board.py judges what it records.
"""

import array
import json
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
sys.path += [str(TOP / "userspace/tests/frontend"), str(TOP / "kunit/system/guest")]

import ad9361_driver as chip  # noqa: E402
import uapi  # noqa: E402
from card_config import write_config  # noqa: E402
from daemon_story import Program, rachctl, record  # noqa: E402
from stand_in import StandIn, plain_board  # noqa: E402

DELAY_CHIPS = 40
BLOCK_SAMPLES = 4096


class Loop(threading.Thread):
    """A virtual radio that receives what it sends, DELAY_CHIPS later."""

    def __init__(self, driver):
        super().__init__(daemon=True)
        self.driver, self.joined, self.plays = driver, True, True
        self.fd = os.open("/dev/rachphy-virtual", os.O_RDWR)
        assert not uapi.call(self.fd, uapi.Create(lead_samples=BLOCK_SAMPLES))
        self.now, self.coming, self.bursts = 0, bytearray(), 0
        self.room = bytearray(uapi.VIRTUAL_READ_SIZE)
        self.start()

    def gain(self):
        """Through the attenuator and the receiver, into 12 bits; 0 if the chip is not ready."""
        driver = self.driver
        if not (self.joined and driver[*chip.TX_LO, "powerdown"] == "0"
                and driver.selectors == (chip.DMA, chip.DMA)
                and driver[*chip.RX_LO, "frequency"] == driver[*chip.TX_LO, "frequency"]):
            return 0
        return 10 ** ((driver.gains[0] + driver.number(*chip.RX, "hardwaregain") - 45) / 20)

    def run(self):
        while self.plays:
            block = self.coming[:4 * BLOCK_SAMPLES].ljust(4 * BLOCK_SAMPLES, b"\0")
            del self.coming[:len(block)]
            os.write(self.fd, bytes(uapi.Block(self.now, BLOCK_SAMPLES, 0)) + block)
            self.now += BLOCK_SAMPLES
            length = os.readv(self.fd, [self.room])
            if length:
                self.echo(uapi.Record.from_buffer_copy(self.room), self.room[:length])
            else:
                threading.Event().wait(0.01)

    def echo(self, header, data):
        gain = self.gain()
        self.bursts += 1
        sent = array.array("h", data[len(bytes(header)):])
        self.coming = bytearray(4 * (header.first + 2 * DELAY_CHIPS - self.now))
        self.coming += array.array("h", [round(gain * value) for value in sent]).tobytes()

    def close(self):
        self.plays = False
        self.join()
        os.close(self.fd)


class Story:
    def __init__(self, server):
        self.server, self.driver = server, server.driver

    def configure(self, **sections):
        return write_config(Path(), self.server.uri, **sections)

    def board(self):
        driver = self.driver
        return {"gain": driver.gains[0], "oscillator_off": driver[*chip.TX_LO, "powerdown"] == "1",
                "tones": len(driver.tones), "selectors": driver.selectors,
                "resets": driver.resets, "emitted": list(driver.emitted)}

    def start_daemon(self, until, **sections):
        self.daemon = Program("rachd", "--config", self.configure(**sections),
                              stderr=subprocess.STDOUT)
        return self.daemon.line(until)

    def reload(self, until, **sections):
        self.configure(**sections)
        self.daemon.process.send_signal(signal.SIGHUP)
        return self.daemon.line(until)

    def calibrate(self):
        loop = Loop(self.driver)
        record("uncalibrated", line=self.start_daemon("rachctl calibrate"),
               exit=self.daemon.end()["exit"], board=self.board())
        record("calibrated", report=rachctl("calibrate", "--config", self.configure()),
               board=self.board(), file=json.loads(Path("delay.json").read_text()))
        loop.joined = False
        record("open loop", report=rachctl("calibrate", "--config", self.configure()),
               board=self.board(), file=json.loads(Path("delay.json").read_text()))
        loop.joined = True
        self.interrupt_calibration(loop)
        loop.close()

    def interrupt_calibration(self, loop):
        """The signal comes while the program waits for the chip, and not for the module."""
        def write_after_signal(key, text):
            if key == (*chip.TX_LO, "frequency"):
                del self.driver.write
                program.process.send_signal(signal.SIGINT)
            return type(self.driver).write(self.driver, key, text)

        bursts, self.driver.write = loop.bursts, write_after_signal
        program = Program("rachctl", "calibrate", "--config", self.configure(), "--json")
        record("interrupted", report=program.report(), bursts=loop.bursts - bursts,
               board=self.board())

    def access(self):
        path = write_config(Path(), None, "cell.conf", simulation={"uplink_delay": DELAY_CHIPS,
                                                                   "path_loss": 100})
        self.cell = Program("rachlab", "cell", "--config", path, "--json")
        self.cell.next("ready")
        self.start_daemon("locked")
        record("access", report=rachctl("send"), heard=self.cell.next("delay_chips"),
               board=self.board(), check=rachctl("check"))
        record("in use", report=rachctl("calibrate", "--config", self.configure()))
        self.cell.process.send_signal(signal.SIGSTOP)

    def meddle(self):
        self.driver.write(("dac", "out altvoltage0", "raw"), "1")
        record("meddled", check=rachctl("check"))
        self.reload("reloaded")
        record("mended", board=self.board())
        self.reload("reloaded", prach={"ramp_step": 3})
        record("same settings", board=self.board())
        self.reload("reloaded", prach={"max_power": -3})
        record("less power", board=self.board())

    def go_stale(self):
        Path("own.ftr").write_text("TX 3 GAIN 0 INT 4\nRX 3 GAIN 0 DEC 4\n" + "1000\n" * 64)
        lines = {"fir": self.reload("keeping", radio={"fir": "own.ftr"}),
                 "rate_hz": self.reload("keeping", cell={"mode": "eutra"}, prach={"prb": 50})}
        xml, self.server.xml = self.server.xml, self.server.xml.replace("6.1.70", "6.12.0")
        lines["kernel"] = self.reload("keeping")
        record("stale", lines=lines, board=self.board())
        self.server.xml = "no context"
        self.reload("keeping", radio={"transmit": "no"})
        record("off without the chip", shown=rachctl("show"))
        self.server.xml = xml
        self.reload("reloaded", prach={"max_power": -3})
        self.reload("keeping", radio={"rx_port": "C"})
        self.daemon.line("is configured")
        record("refused port", board=self.board())

    def stop(self):
        self.daemon.end(signal.SIGKILL)
        record("killed", board=self.board())
        self.start_daemon("is configured")
        record("stopped", exit=self.daemon.end(signal.SIGTERM)["exit"], board=self.board())
        self.start_daemon("is configured")
        self.server.xml = "no context"
        record("stopped without the chip", **self.daemon.end(signal.SIGTERM))
        self.cell.process.kill()
        self.cell.end()


if __name__ == "__main__":
    with StandIn(plain_board()) as stand_in:
        story = Story(stand_in)
        for step in story.calibrate, story.access, story.meddle, story.go_stale, story.stop:
            step()
