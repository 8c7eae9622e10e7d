# SPDX-License-Identifier: GPL-2.0-or-later
"""The AD9361's set-up, through the real libiio, on stand-ins for three boards and a plain one."""

import errno
import socket

import pytest

import ad9361_driver as chip
from ad9361_driver import CHIP, DEBUG, ENSM, FIR_SWITCH, RX, RX_LO, TX, TX_LO

LCR = {"cell": {"mode": "lcr-tdd"}, "prach": {"pccpch_power": 30},
       "radio": {"uplink_carrier": 2140, "rx_full_scale": -40}}
# ADI's table of the ADC's clock in MHz and the most taps, for factors of 1, 2 and 4.
CHAINS = {1.92: [None, (30.72, 128), (61.44, 128)],
          3.84: [(30.72, 64), (61.44, 128), (122.88, 128)],
          7.68: [(61.44, 64), (122.88, 128), (245.76, 128)],
          30.72: [(245.76, 64), (491.52, 128), (491.52, 128)]}


def eutra(prb):
    return {"cell": {"mode": "eutra"}, "prach": {"prb": prb, "frequency_offset": 0}}


def profile(length, factor=4, taps="100,200"):
    return f"TX 3 GAIN 0 INT {factor}\nRX 3 GAIN -6 DEC {factor}\n" + f"{taps}\n" * length


def with_profile(bench, text):
    (bench.folder / "own.ftr").write_bytes(text.encode())
    return {"radio": {"fir": "own.ftr"}}


def assert_silent(driver):
    assert set(driver.gains) == {chip.FULL_ATTENUATION}
    assert (driver.tones, driver[*TX_LO, "powerdown"], driver.emitted) == ([], "1", [])


def test_stand_in_has_the_drivers_clock_chains():
    for msps, row in CHAINS.items():
        for factor, chain in zip((1, 2, 4), row):
            rate = round(msps * 1e6)
            if chain:
                assert (chip.clock_chain(rate, factor)[0] / 1e6,
                        chip.tap_limit(rate, factor)) == chain
            else:
                pytest.raises(chip.Refused, chip.clock_chain, rate, factor)


def test_stand_in_punishes_a_careless_order(plain):
    driver = plain.driver
    driver.write((*CHIP, "filter_fir_config"), profile(128, factor=2))
    driver.write((*RX, "sampling_frequency"), "61440000")
    assert driver.emitted == [chip.CALIBRATION_TONE]
    for key, text in [(FIR_SWITCH, "1"), ((*RX, "sampling_frequency"), "1920000"),
                      ((*RX, "hardwaregain"), "20"), ((*TX, "hardwaregain"), "1")]:
        pytest.raises(chip.Refused, driver.write, key, text)


def test_board_ends_as_configured_and_silent(board, top):
    report = board.set_up()
    driver = board.driver
    assert report["ok"]
    assert (driver.rate, driver.fir_on) == (7680000, True)
    assert driver.profile == (top / "firmware/fir/rrc.ftr").read_text()
    assert (driver[*RX_LO, "frequency"], driver[*TX_LO, "frequency"]) == ("2140000000",
                                                                          "1950000000")
    assert (driver[*RX, "gain_control_mode"], driver.number(*RX, "hardwaregain")) == ("manual", 30)
    assert driver[*RX, "rf_bandwidth"] == driver[*TX, "rf_bandwidth"] == "7680000"
    assert (driver[ENSM], driver[*DEBUG, "loopback"]) == ("fdd", "0")
    assert driver.selectors == (chip.DMA, chip.DMA)
    assert_silent(driver)


def test_order_of_the_writes(board):
    board.set_up()
    keys = [key for key, _ in board.driver.writes]
    order = [(*TX, "hardwaregain"), ("dac", "out altvoltage0", "scale"),
             (*CHIP, "filter_fir_config"), (*RX, "sampling_frequency"), (*TX, "rf_bandwidth"),
             (*RX_LO, "frequency"), (*TX_LO, "frequency"), (*RX, "gain_control_mode"),
             (*RX, "hardwaregain"), ("dac", "debug", "direct_reg_access")]
    assert sorted(order, key=keys.index) == order
    assert keys[0] == order[0] == keys[-1]


@pytest.mark.parametrize("rate, factor", [(1920000, 4), (7680000, 0), (7680000, 4), (30720000, 0),
                                          (30720000, 2), (61440000, 0), (61440000, 2)])
def test_fir_is_enabled_from_any_rate(board, rate, factor):
    """A factor of 0 is a FIR that is off. Each target starts from that state."""
    driver = board.driver
    for sections, wanted in ({}, 7680000), (eutra(6), 1920000), (eutra(100), 30720000):
        driver.taps, driver.factor = [(1, 1)] * 64, factor or 1
        driver.change_clocks(rate, bool(factor))
        driver.emitted.clear()
        board.set_up(**sections)
        assert (driver.rate, driver.fir_on, len(driver.taps)) == (wanted, True, 128)
        assert_silent(driver)


@pytest.mark.parametrize("sections, rate", [(LCR, 2560000), (eutra(15), 3840000),
                                            (eutra(50), 15360000), (eutra(75), 23040000)])
def test_other_modes_have_their_rates(plain, sections, rate):
    plain.set_up(**sections)
    assert (plain.driver.rate, plain.driver.fir_on) == (rate, True)


def test_sleeping_chip_is_woken_without_a_sound(board):
    board.driver[ENSM] = "sleep"
    board.set_up()
    assert board.driver[ENSM] == "fdd"
    assert_silent(board.driver)


def test_agc_chooses_the_gain_which_is_then_held(board):
    board.driver.antenna_gain = 53
    board.set_up(radio={"rx_gain": "auto"})
    board.driver.antenna_gain = 20
    assert board.driver.read((*RX, "hardwaregain")) == "53.000000 dB"


def test_own_profile_is_loaded_as_the_driver_needs_it(plain):
    text = ("\ufeff# From a filter designer\r\ntx 3 gain -6 int 2\r\nRX 3 GAIN 6 DEC 2\r\n\r\n"
            "RTX 983040000 122880000 61440000 30720000 15360000 7680000\r\nBWRX 5000000\r\n"
            + " -7 , 9\r\n" * 16 + "\t5\r" * 16)
    plain.set_up(**with_profile(plain, text))
    assert plain.driver.profile == ("TX 3 GAIN -6 INT 2\nRX 3 GAIN 6 DEC 2\n" + "-7,9\n" * 16
                                    + "5,5\n" * 16)


@pytest.mark.parametrize("text, cause", [
    (profile(100), "100 taps"),
    (profile(144), "144 taps"),
    (profile(0), "0 taps"),
    (profile(128, factor=1), "with INT 1"),
    (profile(16, factor=3), "own.ftr:1: INT is 1, 2 or 4"),
    (profile(16, taps="40000,1"), 'own.ftr:3: "40000" is not'),
    (profile(16, taps="0.25"), 'own.ftr:3: "0.25" is not'),
    (profile(16).replace("GAIN 0", "GAIN -3"), "steps of 6"),
    (profile(128).replace("DEC 4", "DEC 1"), "there is time for 64"),
    (profile(16).replace("GAIN 0", "GAIN", 1), "own.ftr:1: it should read like"),
    (profile(16).replace("GAIN 0", "GAIN 12", 1), 'own.ftr:1: "12" is not'),
    (profile(16) * 2, "own.ftr:19: there is a TX line already"),
    (profile(16, taps="1,2,3"), "own.ftr:3: a line has one tap"),
    ("1\n" * 16, "needs a TX line"),
], ids=lambda value: value if len(value) < 32 and "\n" not in value else "")
def test_bad_profile_is_refused_before_any_write(plain, text, cause):
    assert cause in plain.refusal(**with_profile(plain, text))
    assert not plain.driver.writes


@pytest.mark.parametrize("sections, cause", [
    ({"radio": {"tx_full_scale": None}}, "no default for tx_full_scale"),
    ({"radio": {"tx_full_scale": -1}}, "bursts may need 0 dBm, and the board gives -1"),
    ({"radio": {"tx_full_scale": 90}}, "attenuator can't"),
    ({"radio": {"calibration": None}}, "needs calibration or rx_tx_delay"),
    ({"radio": {"fir": "none.ftr"}}, "none.ftr: No such file"),
    ({"radio": {"uri": "pluto"}}, "is no libiio URI"),
    ({"radio": {"uri": None}}, "calibration: it needs uri"),
    ({"radio": {"rx_gain": 30.5}}, "rx_gain"),
    (LCR | {"radio": LCR["radio"] | {"rx_gain": "auto"}}, "must be a number"),
])
def test_bad_configuration_is_refused_before_any_write(plain, sections, cause):
    assert cause in plain.refusal(**sections)
    assert not plain.driver.writes


def test_carrier_out_of_reach_is_refused_with_the_boards_range(board):
    reason = board.refusal(radio={"downlink_carrier": 60, "uplink_carrier": 50})
    assert f"{board.server.uri}: downlink_carrier: cannot set frequency to 60000000" in reason
    assert board.driver[*RX_LO, "frequency_available"] in reason
    assert_silent(board.driver)


def test_port_is_set_unless_the_board_has_locked_it(board):
    ports = {"radio": {"rx_port": "B", "tx_port": "B"}}
    if board.driver.values.get((*DEBUG, "adi,rx-rf-port-input-select-lock-enable")) == "1":
        assert "rx_port: cannot set" in board.refusal(**ports)
    else:
        board.set_up(**ports)
        assert [board.driver[*way, "rf_port_select"] for way in (RX, TX)] == ["B_BALANCED", "B"]


@pytest.mark.parametrize("name", ["sampling_frequency", "voltage_filter_fir_en", "frequency",
                                  "filter_fir_config", "rf_bandwidth", "calib_mode", "loopback",
                                  "quadrature_tracking_en", "direct_reg_access"])
def test_write_that_was_ignored_is_found(plain, name):
    plain.driver.ignores = {name}
    if name == "filter_fir_config":
        plain.driver.set_filter_fir_config((*CHIP, name), profile(64))
    word = "data selector" if name == "direct_reg_access" else name
    assert f"{word} is " in plain.refusal().split("after it was set, ")[1]
    assert_silent(plain.driver)


def test_refusals_of_the_board_say_how_to_mend_them(plain):
    plain.driver.refuses = {"direct_reg_access": errno.EACCES}
    assert "root on the board" in plain.refusal()
    plain.driver[*DEBUG, "adi,frequency-division-duplex-mode-enable"] = 0
    assert "the device tree needs" in plain.refusal()
    assert_silent(plain.driver)


def test_board_that_is_not_there(plain):
    plain.server.xml = plain.server.xml.replace("ad9361-phy", "other")
    assert "has no device ad9361-phy" in plain.refusal()
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert "cannot open it" in plain.refusal(radio={"uri": "ip:%s:%d" % deaf.getsockname()})
