"""The real `sinewright fpga` and each decompiled bitstream, joined by a pseudo-terminal."""

import subprocess
from fractions import Fraction

import numpy as np
import pytest

from support.codes import purity, rendered_codes
from support.programs import BUILD

BUILDS = {"max5216": ("hrt", 16, 1_500_000), "i2s": ("hrt-24", 24, 46_875)}
BLOCK = 64  # Also the silent samples after power-up.


class Board:
    def __init__(self, name, process, sinewright):
        self.name, self.process, self.sinewright = name, process, sinewright
        self.algorithm, self.bits, self.rate = BUILDS[name]
        self.full_scale = 2 ** (self.bits - 1) - 1
        self.command = ["fpga", "--port", process.stdout.readline().strip(), "--timeout", "120"]

    def set(self, *options):
        return self.sinewright.json(*self.command, *options)

    def samples(self, request):
        print(request, file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        assert line, "the simulated board has stopped"
        return np.array(line.split(), dtype=np.int64)

    def capture(self, count):
        """From after the last change has reached the DAC."""
        return self.samples(2 * BLOCK + count)[2 * BLOCK:]

    def rendered(self, *options):
        return rendered_codes(self.sinewright, self.bits, "--algorithm", self.algorithm, "--rate", self.rate,
                              "--accumulator-bits", 40, *options)


@pytest.fixture(params=BUILDS)
def board(request, sinewright):
    with subprocess.Popen([BUILD / "tests/fpga/simulated-board", request.param], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield Board(request.param, process, sinewright)
    assert process.returncode == 0


def test_it_reads_back_the_power_up_tone(board):
    word = round(Fraction(997 * 2**40, board.rate)) | 1
    assert board.set() == {
        "frequency_hz": word * board.rate / 2**40, "tuning_word": str(word),
        "level_dbfs": pytest.approx(-20, abs=1e-5),
        "level_word": round(board.full_scale * 2 ** (25 - board.bits) / 10), "muted": False,
        "rate_hz": board.rate, "sample_bits": board.bits, "algorithm": board.algorithm,
        "accumulator_bits": 40}
    assert "-20.0000 dBFS" in board.sinewright.run(*board.command).stdout


def test_frequency_level_and_mute_reach_the_dac_and_change_one_at_a_time(board):
    tuned = board.set("--frequency", "6.75kHz", "--level", "0.5Vrms", "--full-scale", "2Vrms")
    assert tuned["frequency_hz"] == pytest.approx(6750, abs=2 * board.rate / 2**40)
    assert tuned["level_dbfs"] == pytest.approx(20 * np.log10(0.25), abs=1e-5)

    assert board.set("--mute") == {**tuned, "muted": True}
    assert board.set("--level", "0")["muted"]
    assert not board.capture(200).any()

    resumed = board.set("--no-mute", "--level", "-6")
    assert resumed["tuning_word"] == tuned["tuning_word"]
    assert resumed["level_dbfs"] == pytest.approx(-6, abs=1e-5)
    peak, sinad, _ = purity(board.capture(2000), 6750 / board.rate)
    assert peak == pytest.approx(board.full_scale * 10 ** (resumed["level_dbfs"] / 20), abs=0.1)
    assert sinad == pytest.approx(6.02 * board.bits + 1.76 - 6, abs=0.6)


def test_what_the_board_cannot_play_is_refused_and_changes_nothing(board):
    before = board.set()
    for options, words in [(["--frequency", board.rate / 2, "--level", "-3"], f"below {board.rate / 2:g} Hz"),
                           (["--frequency", "1k", "--level", "0.1"], "to 0 dBFS"),
                           (["--mute", "--level", "-140"], "to 0 dBFS")]:
        assert words in board.sinewright.refusal(*board.command, *options)
    assert board.set() == before


def test_at_full_level_the_pins_carry_a_pure_tone_that_render_reproduces(board):
    least_sinad, least_sfdr, count = {"max5216": (97.5, 115, 65536), "i2s": (140, 150, 4096)}[board.name]
    hertz = board.set("--level", "0")["frequency_hz"]
    codes = board.capture(count)
    peak, sinad, sfdr = purity(codes, hertz / board.rate)
    print(f"{board.name}: {count} samples, SINAD {sinad:.2f} dB, SFDR {sfdr:.2f} dB")
    assert peak == pytest.approx(board.full_scale, abs=0.1)
    assert sinad >= least_sinad
    assert sfdr >= least_sfdr

    start = len(board.samples("all")) - BLOCK - count
    assert np.array_equal(codes, board.rendered("--level", 0, "--start", start, "--samples", count))


def test_below_full_level_render_is_within_one_code_of_the_board(board):
    """render scales the finished codes and rounds again, while the board scales its seeds."""
    board.samples(2000)
    codes = board.samples("all")[BLOCK:]
    assert np.abs(codes - board.rendered("--level", -20, "--samples", len(codes))).max() <= 1
