"""`--calibration`: behind a known filter, every figure is what it was before it."""

import sys

import numpy as np
import pytest
from pytest import approx

from response.paths import calibration_rows, chain, filtered, high_pass, low_pass, notch, save
from support.captures import said
from support.signals import RATE, noise, sine

BAND = ["--band", "20:20k"]
PATH = chain(notch(), high_pass(30), low_pass(9000), gain=2)
HERTZ = np.unique(np.r_[np.geomspace(10, 24000, 800), np.arange(950, 1050, 0.25)])

# Adds harmonics 2 and 3 of -123.01 dBc each to a tone at -1 dBFS, then passes a notch of 40 dB from rest,
# and adds the converter's own noise and second harmonic, which is -100 dBc at full scale.
BENCH = """
import sys, numpy as np
from scipy import signal
from scipy.io import wavfile
rate, x = wavfile.read(sys.argv[1])
x = x.reshape(len(x), -1)[:, 0] / (2.0**31 if x.dtype.kind == "i" else 1)
a, h = 10 ** (-1 / 20), 10 ** (-123.0103 / 20)
x = x + 2 * h * x**2 / a + 4 * h * x**3 / a**2
w = 2 * rate * np.tan(np.pi * 997 / rate)
y = signal.lfilter(*signal.bilinear([1, 0.01 * w, w * w], [1, w, w * w], rate), np.r_[x, np.zeros(4800)])
y = y + 2e-5 * y**2 + 1e-7 * np.random.default_rng(1).standard_normal(len(y))
wavfile.write(sys.argv[2], rate, y)
"""


def calibration(sinewright, path=PATH, hertz=HERTZ):
    np.savetxt(sinewright.folder / "cal.txt", calibration_rows(path, hertz))
    return ["--calibration", "cal.txt"]


def before_and_behind(sinewright, samples, *options):
    return (sinewright.json("analyze", save(sinewright, "before.wav", samples), *BAND, *options),
            sinewright.json("analyze", save(sinewright, "behind.wav", filtered(samples, PATH)), *BAND,
                            *options, *calibration(sinewright)))


def test_a_notch_calibrated_by_our_own_sweep_shows_thd_of_minus_120_db(sinewright):
    (sinewright.folder / "bench.py").write_text(BENCH)
    through = ["measure", "--through", f"{sys.executable} bench.py {{in}} {{out}}", "--seconds", 2]
    sweep = sinewright.json(*through, "--signal", "sweep", "--save-calibration", "notch.txt")
    assert sweep["response_min_hz"] == approx(997, abs=0.2)
    assert sweep["gain_db"] + sweep["response_min_db"] == approx(-40, abs=0.02)
    tone = [*through, "--level", -1, *BAND]
    assert sinewright.json(*tone, "--save", "tone.wav")["thd_db"] > -85
    for report in (sinewright.json(*tone, "--calibration", "notch.txt"),
                   sinewright.json("analyze", "tone.wav", "--calibration", "notch.txt")):
        assert report["thd_db"] == approx(-120, abs=0.3) and report["level_dbfs"] == approx(-1, abs=0.02)
        assert report["calibration"] == "notch.txt" and "wander" not in said(report)
        assert "raises the input's own noise" in report["warnings"][0]
    steps = sinewright.json(*through, *BAND, "--frequencies", "997,1500", "--calibration",
                            "notch.txt")["points"]
    assert [step["gain_db"] for step in steps] == approx([0, 0], abs=0.02)


@pytest.mark.parametrize("options", [[], ["--method", "notch"], ["--weighting", "a"]], ids=str)
def test_every_figure_of_a_sine(sinewright, options):
    samples = sine(RATE, 997, -7, 10) + sine(RATE, 1994, -107, 65) + sine(RATE, 1100, -100) + noise(RATE,
                                                                                                    -110)
    before, behind = before_and_behind(sinewright, samples, *options)
    for key in ("level_dbfs", "rms_dbfs", "sinad_db", "snr_db", "thd_db", "sfdr_db", "enob", "worst_spur_hz",
                "noise_density_dbfs_hz"):
        assert behind[key] == approx(before[key], abs=0.05), key
    assert behind["sfdr_db"] == approx(93, abs=0.05)
    assert behind["harmonics"][0]["phase_deg"] == approx(45, abs=0.5)
    assert behind["phase_deg"] == approx(10 + 360 * 997 * behind["first_sample"] / RATE % 360, abs=0.05)


def test_idle_noise(sinewright):
    before, behind = before_and_behind(sinewright, noise(RATE, -90))
    for key in "idle_noise_dbfs noise_density_dbfs_hz effective_resolution_bits".split():
        assert behind[key] == approx(before[key], abs=0.05), key


@pytest.mark.parametrize("signal, tones, keys", [
    ("smpte", [(60, -8), (7000, -20), (7060, -100), (6940, -100)], "imd_db tdn_db rms_dbfs"),
    ("ccif", [(19000, -12), (20000, -12), (1000, -100)], "imd_db tdn_db rms_dbfs"),
    ("tones --tone 100 --tone 1k --tone 9k", [(100, -20), (1000, -21), (9000, -20)], "flatness_db tdn_db")])
def test_every_figure_of_several_tones(sinewright, signal, tones, keys):
    samples = sum(sine(RATE, hertz, dbfs) for hertz, dbfs in tones) + noise(RATE, -110)
    before, behind = before_and_behind(sinewright, samples, "--signal", *signal.split())
    assert [behind[key] for key in keys.split()] == approx([before[key] for key in keys.split()], abs=0.05)
    assert behind["warnings"] == before["warnings"]


def test_a_sweep_and_the_plot(sinewright):
    sinewright.run("render", "s.wav", "--signal", "sweep", "--frequency", 20, "--seconds", 1)
    report = sinewright.json("analyze", "s.wav", "--signal", "sweep", "--frequency", 20,
                             *calibration(sinewright, high_pass(1000)))
    assert report["gain_db"] == approx(3.01, abs=0.01)
    sinewright.run("analyze", save(sinewright, "t.wav", sine(4800)), "--calibration", "cal.txt", "--plot",
                   "t.svg")
    assert "cycle, not calibrated" in (sinewright.folder / "t.svg").read_text()


ROWS = [(19.95, -1.5, 10.25), (997.0, -12.25, 30.5), (20000.0, 0.5, -20.0)]
REW = ("* Measurement data measured by REW V5.31\n* Format: 256k Log Swept Sine, 1 sweep at -12.0 dBFS\n"
       "* Dated: 21 Feb, 2023 6:43:46 PM\n*\n* Freq(Hz) SPL(dB) Phase(degrees)\n")


def rows(form, heading="", some=ROWS):
    return heading + "".join(form.format(*row) + "\n" for row in some)


FILES = {
    "rew": rows("{:.6f} {:.3f} {:.4f}", REW), "rew-commas": rows("{:.3f}, {:.3f}, {:.3f}", REW),
    "rew-german": rows("{:.3f}; {:.3f}; {:.3f}", REW).replace(".", ","),
    "decimal-and-parting-commas": rows("{:.3f}, {:.3f}, {:.3f}").replace(".", ","),
    "arta-mic": rows("{:10.3f} {:8.2f}", "microphone mb550\nfreq(Hz) Magn(dB)\n").replace("\n", "\r\n"),
    "arta-csv": rows("{},{},{}", "Frequency (Hz),Magnitude (dB),Phase (deg)\n"),
    "arta-dft": rows("{:.3f}, {:.4f}", "DFT, Frequency Response Magnitude\nNumpoints, 8192\n"
                     "SamplingRate(Hz), 48000.000000\nFrequency(Hz), Magnitude(dB)\n0.000, 0.0000\n"),
    "sensitivity": rows("{}\t{}", '"Sens Factor =-1.378dB, AGain =18dB, SERNO: 7000001"\n'),
    "dayton": rows("{}\t{}", "*1000Hz\t-38.2\n\n"), "bom": rows("{}\t{}\t{}").encode("utf-8-sig"),
    "utf-16": rows("{}\t{}\t{}", "Hz\tdB\t°\n").replace(".", ",").encode("utf-16"),
    "quoted": rows('"{}","{}","{}"').replace(".", ","), "thousands": rows("{:,.2f}\t{}\t{}"),
    "quoted-thousands": '20,0,0\n997,-12.25,30.5\n"20,000.0",0,0\n',
    "german-heading": rows("{};{};{}", "Frequenz (Hz);Pegel (dB);Phase (Grad)\n"),
    "title-of-numbers": rows("{:e} {:+e} {:e} ; a remark", "2024-05-01 12:30\n997 Hz notch\n") + "End\n",
    "remarks-between": rows("{} {}\n# 500 -3\n; 600 -3\n*700 -3\nnext range").rstrip() + "\nMean -4.1\n",
    "falling": rows("{} {}", some=ROWS[::-1]), "kilohertz": "f (kHz);gain (dB)\n0.02;0\n0.997;-12.25\n20;0"}


def with_file(sinewright, content, *options, refused=False):
    (sinewright.folder / "c.txt").write_bytes(content.encode() if isinstance(content, str) else content)
    command = ["analyze", save(sinewright, "t.wav", sine(4800, dbfs=-20)), "--calibration", "c.txt", *options]
    return sinewright.refusal(*command) if refused else sinewright.json(*command)


@pytest.mark.parametrize("name", FILES)
def test_files_as_programs_save_them(sinewright, name):
    report = with_file(sinewright, FILES[name])
    assert report["level_dbfs"] == approx(-7.75, abs=1e-4)
    assert report["band_hz"] == approx([20, 20000], rel=0.003)
    assert report["phase_deg"] == approx(0 if "no phases" in said(report) else -30.5, abs=1e-3)


@pytest.mark.parametrize("content, options, cause", [
    ("20 0\n5000 0\n", BAND, "covers 20 to 5000 Hz, and not the band of 20 to 20000 Hz"),
    ("100 0\n24000 0\n", [], "not the band"),
    ("2000 0\n9000 0\n", ["--band", "2k:9k"], "not the tone at 997 Hz"),
    ("", [], "two or more rows"), ("10 nan\n20 0\n20000 0\n", [], "line 1"),
    ("20 0\n997 nan\n20000 0\n", [], "line 2"), ("20 0\n997\n20000 0\n", [], "line 2"),
    ("20 0\nNaN -40\n20000 0\n", [], "line 2"), ("20,0\n#N/A,-40\n20000,0\n", [], "line 2"),
    ("20;0;0\n;-40;0\n20000;0;0\n", [], "line 2"),
    ("20 0\n997 0\n500 0\n20000 0\n", [], "out of order"), ("20,5,0,1\n20000,0,0,2\n", [], "decimal marks"),
    ("* Freq(Hz) Z(Ohms) Phase(degrees)\n20 8 0\n20000 9 0\n", [], "must be hertz, decibels"),
    ("20 0\n20000 0\n", ["--histogram"], "--histogram")])
def test_refusals(sinewright, content, options, cause):
    assert cause in with_file(sinewright, content, *options, refused=True)


def test_a_file_that_is_too_coarse_or_of_sound_levels_is_a_warning(sinewright):
    coarse = rows("{} {} {}", some=calibration_rows(notch(), 20 * 2 ** (np.arange(241) / 24)))
    assert "bends sharply" in with_file(sinewright, coarse)["warnings"][0]
    assert "sound levels" in said(with_file(sinewright, "20 75\n20000 75\n"))
