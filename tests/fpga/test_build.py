"""The bitstream build: its size and speed, its repeatability, and its refusals."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.programs import BUILD, ROOT

TESTED = Path((BUILD / "tests/fpga/tested-bitstreams.txt").read_text())


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=600).stdout


def build(*arguments, folder=ROOT / "fpga"):
    return subprocess.run([sys.executable, folder / "build_bitstream.py", *arguments],
                          capture_output=True, text=True, timeout=600)


def summary(board):
    return json.loads((TESTED / f"icestick-{board}.json").read_text())


def test_the_max5216_design_is_smaller_than_the_papers_and_closes_75_mhz():
    assert 500 < summary("max5216")["luts"] < 827
    assert summary("max5216")["fmax_mhz"] >= 75


@pytest.mark.parametrize("board, mhz", [("max5216", 75), ("i2s", 12)])
def test_the_bin_is_for_the_hx1k_meets_timing_by_icetime_and_has_no_block_ram(board, mhz, tmp_path):
    unpacked = tmp_path / "chip.asc"
    output_of("iceunpack", TESTED / f"icestick-{board}.bin", unpacked)
    assert ".device 1k" in unpacked.read_text()
    assert "SB_RAM" not in output_of("icebox_vlog", unpacked)
    assert "PASSED" in output_of("icetime", "-d", "hx1k", "-P", "tq144", "-i", "-c", str(mhz), unpacked)


@pytest.mark.parametrize("board", ["max5216", "i2s"])
def test_another_checkout_gives_the_same_bits(board, tmp_path):
    folder = shutil.copytree(ROOT / "fpga", tmp_path / "another checkout")
    result = build(board, tmp_path / "built here" / "again.bin", folder=folder)
    assert result.returncode == 0, result.stderr
    assert (tmp_path / "built here/again.bin").read_bytes() == (TESTED / f"icestick-{board}.bin").read_bytes()


def test_missed_timing_fails_the_build_and_leaves_no_bitstream(tmp_path):
    out = tmp_path / "fast.bin"
    out.write_text("from an earlier build")
    result = build("max5216", out, "--required-mhz", "200")
    assert result.returncode != 0
    assert "FAIL at 200.00 MHz" in result.stderr
    assert not out.exists()


@pytest.mark.parametrize("board, option, words", [
    ("i2s", "--frequency=24000", "below 23437.5 Hz"),
    ("max5216", "--frequency=0", "above 0"),
    ("max5216", "--frequency=fast", "plain decimal number"),
    ("max5216", "--level=0.1", "from -90 to 0 dBFS"),
    ("i2s", "--level=-139", "from -138 to 0 dBFS"),
    ("max5216", "--spi-divider=7", "choose from 1, 2, 3"),
    ("i2s", "--spi-divider=2", "max5216 board alone"),
])
def test_a_bad_option_is_refused(board, option, words, tmp_path):
    result = build(board, tmp_path / "bad.bin", option)
    assert result.returncode != 0
    assert words in result.stderr
    assert not list(tmp_path.iterdir())
