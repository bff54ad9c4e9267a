"""The live meters, driven with real clicks and keys in a window of the usual size."""

import csv
import math
import re
import subprocess

import numpy as np
import pytest

from support.programs import wait_until
from support.pulse import Loopback
from support.window import near, remember

OUTPUT, INPUT, TRACE = (1106, 110), (518, 192), (1140, 192)
METERS_TAB, A_WEIGHTING, SIXTEEN_AVERAGES = (245, 192), (226, 270), (256, 306)
IN_MENU, MENU_COLOUR = (1165, 330), 0x262C37
# Presses of Up in the Trace menu, which is then at its end.
SAMPLES, SPECTRUM, FIGURES, PICTURE = 1, 2, 3, 4
# At -20 dBFS in 24 bits, where TPDF and rounding leave half a step, RMS.
DITHERED_DB = 20 * math.log10(2 ** 23 / math.sqrt(2) / 0.5) - 20


def save(window, what, path):
    window.click(*TRACE)
    with window.desktop() as desktop:
        wait_until(lambda: desktop.pixels(*IN_MENU) == [MENU_COLOUR], "the Trace menu")
    window.press(*["Up"] * what, "Return")
    window.name_file(path.name)
    wait_until(path.exists, path.name)


def a_weighted_db(rate):
    """What A-weighting makes of white noise, from IEC 61672's formula."""
    def gain(hertz):
        square = hertz ** 2
        return square ** 2 / ((square + 20.6 ** 2) * (square + 12194 ** 2) *
                              np.sqrt((square + 107.7 ** 2) * (square + 737.9 ** 2)))
    return 10 * np.log10(np.mean((gain(np.linspace(0, rate / 2, 24001)) / gain(1000.0)) ** 2))


def test_five_clicks_give_an_a_weighted_averaged_sinad_of_the_loop(sinewright, loopback, app):
    remember(sinewright, device_buffer_ms=200)
    window = app()
    window.reading(output=False)
    for place in OUTPUT, INPUT, METERS_TAB, A_WEIGHTING, SIXTEEN_AVERAGES:
        window.click(*place)
    window.reading(source="input", weighting="a", averages=lambda count: count >= 3, frequency_hz=near(997),
                   sinad_db=near(DITHERED_DB - a_weighted_db(48000), 0.15))


# Each signal's settings. The meters keep theirs until a later file names others.
SIGNALS = {
    "smpte": "algorithm = table", "din": "algorithm = table", "ccif": "algorithm = table",
    "tones": "tone = 440\ntone = 1k:-6", "multitone": "tone-count = 8\ncoherent = 16384\nfrom = 100",
    "jtest": "level = -3", "sweep": "frequency = 50\nsweep-time = 0.4",
    "sweep-linear": "frequency = 50\nsweep-time = 0.4", "burst": "", "square": "", "triangle": "", "saw": "",
    "pink": "", "silence": "", "white": "weighting = a",
    "sine": "algorithm = table-linear\nband = 20:20k\nweighting = 468\nharmonics = 14"}
ANALYSED = "smpte", "din", "ccif", "tones", "multitone", "jtest", "sweep", "sweep-linear"


def numbers_of(report, prefix=""):
    """Named as in the file of figures."""
    for key, value in report.items():
        if isinstance(value, (int, float)):
            yield prefix + key, float(value)
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            for place, row in enumerate(value, 1):
                yield from numbers_of(row, f"{prefix}{key}.{place}.")


def differences(wanted, line):
    assert len(wanted) > 5
    shown = dict(numbers_of(line))
    return {key: (value, shown.get(key)) for key, value in wanted.items()
            if shown.get(key) != pytest.approx(value, abs=1e-6, rel=1e-9)}


def test_every_signal_has_the_figures_that_analyze_gives_of_the_same_samples(sinewright, app):
    folder = sinewright.folder
    assert set(SIGNALS) == set(re.findall(r"[\w-]+", sinewright.refusal("render", "x.wav", "--signal", "?")
                                          .split("allowed:")[1]))
    window = app()
    for signal, settings in SIGNALS.items():
        flags = ["--signal", signal] if signal in ANALYSED else []
        flags += ["--carrier", 997] if signal in ("sine", "burst", "square", "triangle", "saw") else []
        (folder / "analysis.conf").write_text(f"version = 1\n{settings}\n")
        (folder / "play.conf").write_text(f"{settings}\nsignal = {signal}\nformat = s16\n")
        window.press("Escape")
        window.name_file("play.conf", "ctrl+o")
        window.press("ctrl+p")
        window.reading(signal=signal, output=True, samples_read=lambda count: count)
        save(window, SAMPLES, folder / f"{signal}.csv")

        def analysed(*more):
            return dict(numbers_of(sinewright.json("analyze", f"{signal}.csv", "--config", "analysis.conf",
                                                   *flags, *more)))

        # The saved record is that of one of the lines. Each turn of a sweep has its own phase.
        lines = [line for line in window.lines() if line["signal"] == signal and line["samples_read"]]
        if "sweep" in signal:
            phases = (re.search(r"began at (\S+)", " ".join(line["assumed"]))[1] for line in lines)
            reports = (analysed("--phase", phase, "--fade", 0, "--seconds", 0.6) for phase in phases)
        else:
            reports = [analysed("--part", "auto" if signal == "burst" else "whole")] * len(lines)
        assert min(map(differences, reports, lines), key=len) == {}, signal


def test_a_million_samples_of_the_loop_are_measured_with_no_dropout(sinewright, app):
    with Loopback(rate=192000) as loopback:
        sinewright.env.update(loopback.env)
        remember(sinewright, device_buffer_ms=200)
        (sinewright.folder / "long.conf").write_text("rate = 192000\nrecord-length = 1Mi\naverages = 2\n")
        window = app("--config", "long.conf")
        window.press("ctrl+p", "ctrl+i")
        before = window.reading(source="input", frequency_hz=near(997))["dropouts"]
        # The second record is gathered while the first is analysed.
        window.reading(samples=2 ** 20, averages=2, sinad_db=near(DITHERED_DB, 0.05), dropouts=before)
        window.quit()


def test_the_picture_the_figures_and_the_trace_are_saved(sinewright, app):
    folder = sinewright.folder
    (folder / "tone.conf").write_text("frequency = 1500\nharmonic = 3:-60\nrecord-length = 8192\n")
    window = app("--config", "tone.conf")
    window.press("ctrl+p")
    window.reading(averages=1, thd_db=near(-60))
    for what, name in (PICTURE, "a.png"), (FIGURES, "figures.csv"), (SPECTRUM, "trace.csv"):
        save(window, what, folder / name)
    assert (folder / "a.png").read_bytes().startswith(b"\x89PNG")
    figures = {row["key"]: row for row in csv.DictReader((folder / "figures.csv").read_text().splitlines())}
    assert float(figures["harmonics.2.level_dbc"]["value"]) == near(-60)
    assert figures["sinad_db"]["unit"] == "dB"
    trace = np.loadtxt(folder / "trace.csv", delimiter=",", skiprows=1)
    assert trace.shape == (4097, 2)
    assert trace[trace[:, 1] > -200].ravel() == pytest.approx([1500, -20.009, 4500, -80.009], abs=2e-3)

    window.name_file("saved.conf", "ctrl+s")  # It holds the meters' settings, and the commands read it.
    wait_until((folder / "saved.conf").exists, "the settings")
    assert "record-length = 8192" in (folder / "saved.conf").read_text()
    sinewright.run("render", "again.wav", "--config", "saved.conf", "--seconds", 0.1)


def test_the_window_opens_within_a_small_screen_and_follows_its_scale(sinewright, app, screen):
    def size_of(window):
        shape = window.xdotool("getwindowgeometry", window.id).stdout
        return tuple(map(int, re.search(r"(\d+)x(\d+)", shape).groups()))

    remember(sinewright, view_width=3000, view_height=2000)
    window = app()
    width, height = size_of(window)
    assert 1300 < width <= 1400 and 800 < height <= 870
    window.quit()

    remember(sinewright, view_width=1000, view_height=600, view_scale=75)
    resource = ["xprop", "-display", screen, "-root"]
    subprocess.run([*resource, "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi: 144"],
                   check=True)
    try:
        assert size_of(app()) == (1125, 675)
    finally:
        subprocess.run([*resource, "-remove", "RESOURCE_MANAGER"], check=True)
