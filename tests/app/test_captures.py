"""The Capture workspace, with real drops, clicks and keys."""

import json

import numpy as np
import pytest

from support import microcontroller
from support.programs import APP, Program, wait_until
from support.window import near

# Places in the window, at its usual size.
SIGNAL, RATE, BITS, CHANNEL, HISTOGRAM = (250, 116), (250, 152), (250, 188), (250, 260), (335, 332)


def assert_same(seen, expected):
    assert seen["source"] == "capture"
    assert {key: seen[key] for key in expected} == expected


def test_a_dropped_csv_to_its_inl(sinewright, app):
    path = sinewright.folder / "codes é.csv"
    sine = 0.91 * np.sin(2 * np.pi * np.sqrt(2) / 100 * np.arange(400_000))
    np.savetxt(path, microcontroller.convert(sine, np.random.default_rng(1)), "%d", header="adc", comments="")
    window = app()
    window.drop(path)
    seen = window.result()
    edges = microcontroller.edges()
    step = (edges[-1] - edges[0]) / (len(edges) - 1)
    assert seen["inl_lsb"] == near(np.abs((edges - edges[0]) / step - np.arange(len(edges))).max(), 0.2)
    assert_same(seen, sinewright.json("analyze", path.name, "--histogram"))
    with window.desktop() as desktop:
        def trace_is_drawn():
            return any((rgb >> 8 & 255) > (rgb >> 16) + 80 and (rgb >> 8 & 255) > (rgb & 255)  # Green.
                       for rgb in desktop.pixels(700, 220, 4, 230))
        wait_until(trace_is_drawn, "the plot of INL")

    window.fill(*RATE, "250k")
    assert window.result(2)["frequency_hz"] == near(2500 * np.sqrt(2))
    window.click(*HISTOGRAM)
    assert "inl_lsb" not in window.result(3)
    window.fill(*BITS, "8")  # Which is refused, and then put right.
    window.fill(*BITS, "13")
    assert_same(window.result(4), sinewright.json("analyze", path.name, "--rate", "250k", "--bits", 13))

    sinewright.run("render", "next.wav", "--seconds", 0.2, "--channels", 2, "--invert", 2)
    window.name_file("next.wav", "ctrl+o")
    assert_same(window.result(5), sinewright.json("analyze", "next.wav"))  # Without the last one's rate.
    window.fill(*CHANNEL, "all")
    expected = sinewright.json("analyze", "next.wav", "--channel", "all")
    assert_same(window.result(6), expected)
    window.name_file("saved.json", "ctrl+s")
    wait_until((sinewright.folder / "saved.json").exists, "the figures")
    assert json.loads((sinewright.folder / "saved.json").read_text()) == expected


def test_every_signal_reads_as_it_does_for_analyze(sinewright, app):
    tones = ["--tone", "440", "--tone", "3k:-6"]
    signals = {"smpte": [], "din": [], "ccif": [], "multitone": [], "tones": tones, "jtest": [], "sweep": [],
               "sweep-linear": [], "dynamic-range": []}
    window, count = app(), 0
    for place, (signal, options) in enumerate(signals.items(), 1):
        made = ["--level", -60] if signal == "dynamic-range" else ["--signal", signal, *options]
        sinewright.run("render", f"{signal}.wav", "--seconds", 1, *made)
        window.drop(sinewright.folder / f"{signal}.wav")
        assert_same(window.result(count := count + 1), sinewright.json("analyze", f"{signal}.wav"))
        window.choose(*SIGNAL, place)
        if options:
            window.fill(250, 152, "440 3k:-6")
        assert_same(window.result(count := count + 1),
                    sinewright.json("analyze", f"{signal}.wav", "--signal", signal, *options))


def test_settings_and_captures_are_told_apart_by_what_they_hold(sinewright, app):
    codes = np.round(500 * np.sin(0.37 * np.arange(200))).astype(int).tolist()
    captures = {"log.conf": "".join(f"level: {code}\n" for code in codes),
                "array.py": f"rate = 8000\nsamples = {codes}\n",
                "headed": "frequency = 471\nrate = 8000\n" + "".join(f"{code}\n" for code in codes)}
    harmonics = "".join(f"harmonic = {order}:-90:{order}\n" for order in range(2, 40))
    settings = {"rig.csv": (441, "frequency = 441\n".encode()),
                "notepad.txt": (442, "--frequency 442\r\n--level -30\r\n".encode("utf-16")),
                "pure.wav": (443, f"# 1 2 3\nfrequency: 443\n{harmonics}".encode())}
    window = app()
    for count, (name, text) in enumerate(captures.items(), 1):
        (sinewright.folder / name).write_text(text)
        window.drop(sinewright.folder / name)
        assert window.result(count)["cycles_per_sample"] == near(0.37 / 2 / np.pi, 1e-5), name
    for name, (hertz, data) in settings.items():
        (sinewright.folder / name).write_bytes(data)
        window.drop(sinewright.folder / name)
        memory = sinewright.folder / "config/sinewright/app.conf"
        wait_until(lambda: memory.exists() and f"frequency = {hertz}\n" in memory.read_text(), name)
        window.press("Escape", "ctrl+p")
        window.reading(frequency_hz=near(hertz))
    assert len(window.results()) == len(captures)


@pytest.mark.parametrize("name", ["tone.wav", "tone.csv"])
def test_a_capture_given_as_settings_is_named_and_not_quoted(sinewright, name):
    sinewright.run("render", name, "--samples", 1000)
    assert Program(sinewright.folder, [APP]).refusal("--config", name) == (
        f"sinewright-app: '{name}' is not a settings file; to analyse a capture, leave out --config\n")
    if name == "tone.wav":
        assert sinewright.refusal("play", "--config", name).endswith("settings file: it is not text\n")


def test_it_answers_during_a_long_analysis_with_no_dropout(sinewright, loopback, app):
    sinewright.run("render", "long.wav", "--samples", 4_000_000, "--frequency", 1234)
    sinewright.run("render", "short.wav", "--samples", 4000)
    window = app()
    window.press("ctrl+p")
    dropouts = window.reading(frequency_hz=near(997))["dropouts"]
    window.drop(sinewright.folder / "long.wav")
    window.drop(sinewright.folder / "short.wav")
    assert window.result()["samples"] == 4000, "the second drop was taken before the first had its result"

    window.drop(sinewright.folder / "long.wav")
    before = len(window.lines())
    seen = window.result(2)
    assert (seen["samples"], seen["frequency_hz"]) == (4_000_000, near(1234))
    assert [line["source"] for line in window.lines()[before:before + 2]] == ["output"] * 2
    assert (seen["output"], seen["dropouts"]) == (True, dropouts)
