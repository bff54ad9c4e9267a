"""Sweeps and several channels through a sound server."""

import os
import pty
import select

from pytest import approx


def test_a_sweep_on_every_channel(sinewright, loopback):
    report = sinewright.json("measure", "--signal", "sweep", "--seconds", 1, "--channel", "all",
                             "--invert", 2)
    assert [channel["inverted"] for channel in report["channels"]] == [False, True]
    for channel in report["channels"]:
        assert channel["gain_db"] == approx(0, abs=0.001) and channel["flatness_db"] < 0.01
        assert channel["delay_difference_s"] == approx(0, abs=1e-8) and channel["clock_offset_ppm"] == 0


def test_a_terminal_shows_a_long_records_analysis(sinewright):
    far, near = pty.openpty()
    process = sinewright.start("measure", "--through", "cp {in} {out}", "--seconds", 25, "--channels", 1,
                               stderr=near)
    process.communicate()
    assert process.returncode == 0 and select.select([far], [], [], 10)[0], "nothing was shown"
    assert b"Analysing" in os.read(far, 65536)
    os.close(far)
    os.close(near)
