"""`measure --through` on other people's resamplers and codecs, against numpy's reading of the same output."""

import sys

import numpy as np
import pytest
from pytest import approx

from support import meter
from support.purity import decibels, read_wav

FFMPEG = "ffmpeg -v error -i {in}"
FILTERS = {
    "sox, quick": "sox {in} -e float -b 64 {out} rate -q 44100",
    "sox, very high": "sox {in} -e float -b 64 {out} rate -v 44100",
    "sox, to 16 bits": "sox -R {in} -b 16 {out} rate 96k dither",
    "ffmpeg": FFMPEG + " -ar 44100 -c:a pcm_f64le {out}",
    "ffmpeg, to 8 kHz": FFMPEG + " -ar 8000 -c:a pcm_f32le {out}",
    "mp3": FFMPEG + " -b:a 128k -f mp3 - | ffmpeg -v error -f mp3 -i - -c:a pcm_f32le {out}",
}


def harmonics_of(samples, cycles_per_sample, orders):
    """Their amplitudes, by least squares."""
    angles = 2 * np.pi * cycles_per_sample * np.outer(np.arange(len(samples)), orders)
    weights = np.linalg.lstsq(np.hstack([np.sin(angles), np.cos(angles)]), samples, rcond=None)[0]
    return np.hypot(*weights.reshape(2, -1))


@pytest.mark.parametrize("name", FILTERS)
def test_numpy_confirms_the_figures(sinewright, tmp_path, name):
    report = sinewright.json("measure", "--through", FILTERS[name] + " && cp {out} theirs.wav",
                             "--level", -3, "--seconds", 1, "--harmonic", "3:-90")
    rate, frames = read_wav(tmp_path / "theirs.wav")
    samples = frames[report["first_sample"]:, 0][:report["samples"]] / (32767 if frames.dtype == "i2" else 1)
    assert report["rate_hz"] == rate and 0.8 * rate < len(samples) <= rate
    theirs = meter.measure(samples, rate)
    assert report["frequency_hz"] == approx(theirs.frequency_hz, abs=1e-4)
    assert report["level_dbfs"] == approx(theirs.level_dbfs, abs=1e-3)
    assert report["sinad_db"] == approx(theirs.sinad_db, abs=0.02)
    first, third = harmonics_of(samples, theirs.frequency_hz / rate, [1, 3])
    assert report["harmonics"][1]["level_dbc"] == approx(decibels(third / first), abs=0.05)


@pytest.mark.parametrize("name", ["sox, quick", "ffmpeg"])
def test_numpy_confirms_a_resampler_s_worst_spur(sinewright, tmp_path, name):
    report = sinewright.json("measure", "--through", FILTERS[name] + " && cp {out} theirs.wav",
                             "--level", -3, "--seconds", 0.5)
    rate, frames = read_wav(tmp_path / "theirs.wav")
    theirs = meter.measure(frames[report["first_sample"]:, 0][:report["samples"]], rate)
    assert (report["sfdr_db"], report["sinad_db"]) == approx((theirs.sfdr_db, theirs.sinad_db), abs=0.05)


def test_a_copy_reads_as_the_dither_does_and_has_silence_round_it(sinewright, tmp_path):
    report = sinewright.json("measure", "--through", "tee sent.wav < {in}", "--level", -1, "--seconds", 1)
    assert report["sinad_db"] == approx(141.5 - 1, abs=0.15) and report["bits"] == 24
    assert report["warnings"] == [] and report["through_command"] == "tee sent.wav < {in}"
    frames = read_wav(tmp_path / "sent.wav")[1]
    assert frames.shape == (12000 + 48000 + 24000, 2)
    assert not frames[:12000].any() and not frames[60000:].any() and frames[12000:12100].any()


@pytest.mark.parametrize("command, options", [
    ("sox {in} {out} delay 1.3 1.3 remix 0 0 1", "--channel 3"),
    ("sox {in} {out}.flac rate 32k", ""),
    ("sox {in} -t s32 - rate 16k", "--input-format s32 --input-rate 16k --input-channels 2 --channel 2"),
    ("sox {in} -t dat {out} remix 1", ""),
    (FFMPEG + " -c:a pcm_s24le -f wav -", "")])
def test_what_comes_back_may_have_any_form(sinewright, command, options):
    report = sinewright.json("measure", "--through", command, "--seconds", 0.5, *options.split())
    assert report["frequency_hz"] == approx(997, abs=1e-3) and report["level_dbfs"] == approx(-20, abs=0.01)


def test_samples_with_no_rate_are_said_to_have_the_player_s(sinewright):
    report = sinewright.json("measure", "--through", "sox {in} -t s32 - remix 1", "--input-format", "s32",
                             "--seconds", 0.2)
    assert report["rate_hz"] == 48000 and "--input-rate" in report["warnings"][0]


@pytest.mark.parametrize("kind", ["-b 16", "-e float -b 64"])
def test_save_keeps_what_came_back(sinewright, kind):
    report = sinewright.json("measure", "--through", f"sox {{in}} {kind} {{out}} rate 44100",
                             "--seconds", 0.5, "--save", "kept.wav")
    again = sinewright.json("analyze", "kept.wav")
    assert again["rate_hz"] == 44100
    assert (again["sinad_db"], again["level_dbfs"]) == approx((report["sinad_db"], report["level_dbfs"]))


def test_save_names_a_file_that_cannot_hold_it(sinewright):
    assert "f32 at 48000 Hz" in sinewright.refusal("measure", "--through", "sox {in} -e float {out} vol 0.9",
                                                   "--seconds", 0.1, "--save", "kept.flac", expect=3)


def test_steps_pass_half_the_recorder_s_rate(sinewright):
    points = sinewright.json("measure", "--through", "sox {in} -r 8k {out} downsample 6", "--seconds", 0.3,
                             "--frequencies", "997,4k,5003,20k,20.5k")["points"]
    assert [point["alias_hz"] for point in points] == [None, None, approx(2997), None, approx(3500)]
    assert [point["gain_db"] for point in points] == [approx(0, abs=1e-3), None] * 2 + [approx(0, abs=1e-3)]


BENT = """
import sys
from scipy.io import wavfile
rate, frames = wavfile.read(sys.argv[1])
x = frames[::6, 0] / 2.0 ** 31
wavfile.write(sys.argv[2], rate // 6, x + 1e-3 * x ** 2 + 1e-3 * x ** 5)
"""


def test_cancel_nulls_harmonics_that_alias_and_saves_no_command(sinewright, tmp_path):
    (tmp_path / "bent.py").write_text(BENT)
    report = sinewright.json("measure", "--through", f"{sys.executable} -W ignore bent.py {{in}} {{out}}",
                             "--cancel", "--cancel-target", -120, "--level", -1, "--seconds", 0.5,
                             "--harmonics", 5, "--save-config", "pure.conf")
    added = {row["order"]: row["level_dbc"] for row in report["added_harmonics"]}
    peak = 10 ** (-1 / 20)
    assert added[2] == approx(decibels(1e-3 * peak / 2), abs=0.1)
    assert added[5] == approx(decibels(1e-3 * peak ** 4 / 16), abs=0.1)
    saved = (tmp_path / "pure.conf").read_text()
    assert "through" not in saved and "bent.py" not in saved
    sinewright.run("render", "pure.wav", "--config", "pure.conf", "--seconds", 0.1)


def test_a_break_that_a_command_makes_is_not_blamed_on_other_programs(sinewright):
    error = sinewright.refusal("measure", "--seconds", 1, "--through", "sox {in} {out} trim 0 =0.7 =0.7003",
                               expect=3)
    assert "a break or a click" in error and "--save" in error and "other programs" not in error
