"""`analyze --signal`, on the engine's own signals after a converter that numpy simulates."""

import re

import numpy as np
import pytest
from pytest import approx

from support.signals import RATE, float_wav, sine

SQUARE, CUBE = 1e-4, 3e-4


def decibels(amplitude):
    return 20 * np.log10(amplitude)


def converted(values, square=SQUARE, cube=CUBE, noise=1e-6):
    """Inverted and delayed, with silence round it."""
    values = np.pad(-(values + square * values**2 + cube * values**3), (9876, 5000))
    return values + noise * np.random.default_rng(1).standard_normal(len(values))


@pytest.fixture
def capture(sinewright):
    """Renders a signal, passes it through a path, and gives the name of the file."""
    def make(*options, path=converted):
        sinewright.run("render", "played.raw", "--force", "--format", "f64", "--seconds", 3, "--fade", "20ms",
                       *options)
        played = np.fromfile(sinewright.folder / "played.raw")
        (sinewright.folder / "back.wav").write_bytes(float_wav(path(played)))
        return "back.wav"
    return make


@pytest.mark.parametrize("signal, d2, d3", [
    ("smpte", 2 * SQUARE * 0.8, 1.5 * CUBE * 0.8**2), ("din", 2 * SQUARE * 0.8, 1.5 * CUBE * 0.8**2),
    ("ccif", SQUARE * 0.5 / 2, 0.75 * CUBE * 0.5**2)])
def test_intermodulation(sinewright, capture, signal, d2, d3):
    file = capture("--signal", signal, "--level", 0, path=lambda values: 0.5 * converted(values))
    report = sinewright.json("analyze", file, "--signal", signal, "--plot", "imd.svg")
    assert (report["d2_db"], report["d3_db"]) == approx((decibels(d2), decibels(d3)), abs=0.02)
    assert report["imd_db"] == approx(decibels(np.hypot(d2, d3)), abs=0.02)
    assert report["warnings"] == [] and report["first_sample"] > 9876
    assert "f2-f1" in (sinewright.folder / "imd.svg").read_text()
    text = sinewright.run("analyze", file, "--signal", signal, "--require", "imd_db<-100", expect=1).stdout
    assert f"{report['imd_db']:.2f} dB" in text and "FAIL" in text


@pytest.mark.parametrize("options", [
    ("--signal", "multitone"),
    ("--signal", "multitone", "--tone-count", 11, "--from", 100, "--coherent", 8192),
    ("--signal", "tones", "--tone", "10k:-20", "--tone", "1k", "--tone", "50:-6")])
def test_response_and_noise(sinewright, capture, options):
    file = capture(*options, "--level", -3, path=lambda x: converted(np.convolve(x, [0.75, 0.25]), 0, 0))
    report = sinewright.json("analyze", file, *options, "--plot", "response.png")
    hertz = np.array([tone["frequency_hz"] for tone in report["tones"]] + [report["reference_hz"]])
    gains = decibels(abs(0.75 + 0.25 * np.exp(2j * np.pi * hertz / RATE)))
    assert [tone["response_db"] for tone in report["tones"]] == approx(gains[:-1] - gains[-1], abs=0.001)
    assert report["flatness_db"] == approx(np.ptp(gains), abs=0.001)
    assert report["tdn_db"] == approx(decibels(1e-6 * np.sqrt(2)) - report["rms_dbfs"], abs=0.1)
    assert report["warnings"] == []


def test_another_multitone_is_not_mistaken_for_it(sinewright, capture):
    report = sinewright.json("analyze", capture("--signal", "multitone", "--tone-count", 31), "--signal",
                             "multitone", "--require", "tdn_db<0", expect=1)
    assert report["tdn_db"] is None and "--tone-count" in report["warnings"][0]


@pytest.mark.parametrize("bits", [16, 24])
def test_a_jtest_file_has_only_its_own_lines(sinewright, bits):
    sinewright.run("render", "j.wav", "--signal", "jtest", "--format", f"s{bits}", "--seconds", 1)
    report = sinewright.json("analyze", "j.wav", "--signal", "jtest", "--plot", "j.svg")
    assert report["jtest_bits"] == bits and report["sideband_excess_db"] == approx(0, abs=0.001)
    assert report["jitter_ps"] == approx(report["jitter_floor_ps"], rel=1e-4) and report["warnings"] == []
    # Samples of a half, at 45 degrees from the peaks.
    assert report["tones"][0]["level_dbfs"] == approx(decibels(0.5 / np.sin(np.pi / 4)), abs=0.001)


def test_a_jtest_recorded_at_another_rate(sinewright):
    t = np.arange(2 * RATE) / RATE * (1 + 30e-6)
    late = 1e-9 * np.sin(2 * np.pi * 44100 / 192 * t)
    values = converted(np.sqrt(0.5) * np.sin(2 * np.pi * 11025 * (t + late)), 0, 0)
    (sinewright.folder / "j.wav").write_bytes(float_wav(values))
    report = sinewright.json("analyze", "j.wav", "--signal", "jtest", "--signal-rate", "44.1k")
    assert report["sideband_dbc"] == approx(decibels(np.pi * 11025 * 1e-9), abs=0.02)
    assert report["jitter_ps"] == approx(1000 / np.sqrt(2), rel=0.002)
    assert report["clock_offset_ppm"] == approx(30, abs=0.001)


def test_dynamic_range(sinewright, capture):
    # The table of ITU-R BS.468, against 2 kHz, gives what the curve makes of white noise.
    table = {31.5: -29.9, 100: -19.8, 200: -13.8, 400: -7.8, 800: -1.9, 1000: 0, 2000: 5.6, 3150: 9.0,
             4000: 10.5, 5000: 11.7, 6300: 12.2, 7100: 12.0, 8000: 11.4, 9000: 10.1, 10000: 8.1, 12500: 0,
             14000: -5.3, 16000: -11.7, 20000: -22.2, 31500: -42.7}
    curve = np.interp(np.log(np.arange(1, RATE // 2)), np.log(list(table)), list(table.values())) - 5.6
    expected = -decibels(1e-6 * np.sqrt(2)) - 10 * np.log10(np.mean(10 ** (curve / 10)))
    report = sinewright.json("analyze", capture("--level", -60, "--seconds", 10), "--signal", "dynamic-range")
    assert report["dynamic_range_db"] == approx(expected, abs=0.1)
    assert report["weighting"] == "468-2k" and report["warnings"] == []

    loud = sinewright.json("analyze", capture("--level", -20), "--signal", "dynamic-range")
    assert loud["dynamic_range_db"] is None and "-60 dBFS" in loud["warnings"][0]


@pytest.mark.parametrize("arguments, cause", [
    ("--signal pink", "allowed: sine, smpte, din, ccif, multitone, tones, jtest, sweep, sweep-linear,"),
    ("--signal smpte --require sinad_db>1", "imd_db"), ("--signal smpte --histogram", "--histogram"),
    ("--signal ccif --rate 32k", "19000 Hz"), ("--signal tones", "--tone"),
    ("--signal tones --tone 1k --tone 1k", "twice"),
    ("--signal jtest --signal-rate 96k", "half the recording")])
def test_refusals(sinewright, arguments, cause):
    (sinewright.folder / "a.wav").write_bytes(float_wav(sine(4800)))
    assert cause in sinewright.refusal("analyze", "a.wav", *arguments.split())


def test_the_second_harmonic_of_smpte_is_not_simply_called_hum(sinewright, capture):
    file = capture("--signal", "smpte", "--level", -1, path=lambda values: converted(values, cube=0))
    assert sinewright.json("analyze", file, "--signal", "smpte")["warnings"][0].startswith(
        "a harmonic of the 60 Hz tone, or hum, at 120 Hz")


@pytest.mark.parametrize("seconds", [0.18, 0.25])
def test_a_multitone_too_brief_to_find_between_silences_is_too_short(sinewright, seconds):
    sinewright.run("render", "played.raw", "--format", "f64", "--seconds", seconds, "--signal", "multitone")
    played = np.fromfile(sinewright.folder / "played.raw")
    (sinewright.folder / "back.wav").write_bytes(float_wav(np.pad(played, 12000)))
    report = sinewright.json("analyze", "back.wav", "--signal", "multitone")
    (warning,) = report["warnings"]
    assert warning.startswith("too short") and report["tdn_db"] is None
    assert int(re.search(r"sounds for (\d+)", warning)[1]) == approx(seconds * RATE, abs=50)
