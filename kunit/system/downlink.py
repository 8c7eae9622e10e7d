# SPDX-License-Identifier: GPL-2.0-or-later
"""Two frames of a cell that gives the same answers in every access slot.

Played in a loop, they stand in for a cell at almost no cost to the guest.
"""

import numpy as np

from guest import cell

FRAME_CHIPS = 38400
ACCESS_SLOT_CHIPS = 5120
ROLL_OFF = 0.22
PILOT_LEVEL = 200
NOISE_LEVEL = 100


def m_sequence(start, taps, length):
    bits = list(start)
    while len(bits) < length:
        bits.append(sum(bits[tap - 18] for tap in taps) % 2)
    return np.array(bits)


def scrambling(primary_code):
    """TS 25.213 5.2.2"""
    shift, quadrature = 16 * primary_code, 131072
    length = quadrature + FRAME_CHIPS
    x = m_sequence([1] + [0] * 17, (0, 7), shift + length)[shift:]
    z = 1 - 2 * (x ^ m_sequence([1] * 18, (0, 5, 7, 10), length))
    return z[:FRAME_CHIPS] + 1j * z[quadrature:]


def walsh(row, length):
    return np.array([(-1) ** (row & i).bit_count() for i in range(length)])


def spread(symbols, code, factor=256):
    return np.kron(symbols, walsh(int(f"{code:0{factor.bit_length() - 1}b}"[::-1], 2), factor))


def access_slot(aich_code, indicators):
    """TS 25.211 5.3.3.7: 16 symbols, then a pause."""
    symbols = sum(level * walsh(signature, 16) for signature, level in indicators.items())
    chips = spread(symbols, aich_code)
    return np.pad(chips, (0, ACCESS_SLOT_CHIPS - len(chips)))


def matched_filtered(chips):
    """Two samples a chip, through a raised cosine that wraps round."""
    impulses = np.kron(chips, [2, 0])
    edge = (np.abs(np.fft.fftfreq(len(impulses), 1 / 2)) - (1 - ROLL_OFF) / 2) / ROLL_OFF
    return np.fft.ifft(np.fft.fft(impulses) * (1 + np.cos(np.pi * np.clip(edge, 0, 1))) / 2)


def qpsk(bits):
    signs = np.array([1 - 2 * int(bit) for bit in bits])
    return signs[::2] + 1j * signs[1::2]


def cpch_channels(aich_code, cd_ich_code, cd_signature, free, dpcch_code, burst_chip):
    """A CSICH for three PCPCHs, an echo in every slot, and a DL-DPCCH that never ends.

    That is for a message that starts at burst_chip of a frame. It always says "down" and
    "start of message".
    """
    status = qpsk("".join(40 * str(int(pcpch == free)) for pcpch in range(3))).reshape(15, 4)
    pilots = "11 00 01 00 10 11 11 10 01 11 01 10 10 00 00".split()
    dpcch = spread(qpsk("".join(f"00101011{pilot}" for pilot in 2 * pilots)), dpcch_code, 512)
    return (spread(np.pad(status, ((0, 0), (16, 0))).ravel(), aich_code) / 2 +
            (1 + 1j) * np.tile(access_slot(cd_ich_code, {cd_signature: 0.5}), 15) +
            np.roll(dpcch, burst_chip - 1024) / 4)


def render(primary_code, aich_code, indicators, more=0, pilot_level=PILOT_LEVEL):
    """Pairs of int16. indicators maps a signature to its amplitude against the pilot's."""
    channels = (1 + 1j) * (1 + np.tile(access_slot(aich_code, indicators), 15)) + more
    samples = matched_filtered(channels * np.tile(scrambling(primary_code), 2))
    pairs = pilot_level * samples.view(float)
    pairs += np.random.default_rng(1).normal(0, NOISE_LEVEL, len(pairs))
    return np.round(pairs).astype("<i2").tobytes()


def render_cpch():
    """The cell of guest/cell.py, with its CPCH."""
    channels = cpch_channels(cell.AICH_CODE, cell.CD_ICH_CODE, cell.CD_SIGNATURE, cell.FREE_PCPCH,
                             cell.DPCCH_CODE, cell.BURST_CHIP)
    return render(cell.CODE, cell.AICH_CODE, cell.INDICATORS, channels, pilot_level=140)
