"""One settings file serves every command, and each name in it has one meaning."""

import re
from collections import Counter

import numpy as np
import pytest
from pytest import approx

from support.captures import OFFSET, SIGNED, TIMES, analyse, assert_is_the_tone, lines, said
from support.signals import packed, wav

# Every name that several commands have is in one of these. A new one must be put where it belongs.
# The commands that have one of these read it with the same code.
SIGNAL = """frequency level phase coherent algorithm order table-bits iterations accumulator-bits phase-bits
    amplitude-bits odd-ftw residual filter signal harmonic tone tone-count from to sweep-time burst-on
    burst-off seconds dither seed fade invert channel-phase device exclusive spl""".split()
ANALYSIS = """channel bits method band weighting harmonics histogram plot plot-axis require calibration cross
    save-calibration save-impulse column radix decimal coding""".split()
PATHS = """input-device capture through render recording retries settle time-limit input-rate input-format
    input-channels input-full-scale input-start input-samples""".split()
GENERAL = "config json force".split()
# These are the player's in a file, though a flag of the same name is the capture's or the board's. Each has a
# test below, or in tests/board.
PLAYERS = "rate format channels full-scale start samples mute".split()
# In a file this is the recording of `measure`. `listen` takes it only as a flag, and has a test of that.
RECORDERS = ["save"]


def test_every_shared_name_is_accounted_for(sinewright):
    commands = re.findall(r"^  (\w+)", sinewright.run("--help").stdout, re.MULTILINE)
    options = {command: set(re.findall(r"^  --([\w-]+)", sinewright.run(command, "--help").stdout,
                                       re.MULTILINE))
               for command in commands}
    counts = Counter(name for names in options.values() for name in names)
    shared = {name for name in counts if counts[name] > 1}
    assert shared == {*SIGNAL, *ANALYSIS, *PATHS, *GENERAL, *PLAYERS, *RECORDERS}
    assert not set(ANALYSIS) & (options["render"] | options["play"] | options["fpga"])


def configure(sinewright, *settings):
    (sinewright.folder / "a.conf").write_text("\n".join(settings))
    return "--config", "a.conf"


@pytest.mark.parametrize("extension", ["wav", "raw", "csv"])
@pytest.mark.parametrize("setting", [
    "rate = 96k", "format = s16", "format = f64", "channels = 3", "full-scale = 2Vrms", "full-scale = off",
    "start = 3000", "samples = 5000", "samples = off", "mute = 2", "mute = off", "level = -70"])
def test_what_one_file_renders_it_also_analyses(sinewright, setting, extension):
    name, value = setting.split(" = ")
    settings = {"frequency": 1234, "level": -30, "rate": 44100, "format": "s24", "channels": 2,
                "samples": 4410, name: value}
    config = configure(sinewright, *(f"{key} = {settings[key]}" for key in settings))
    length = ["--seconds", 0.1] if setting == "samples = off" else []
    made = sinewright.json("render", f"t.{extension}", *config, *length)
    report = sinewright.json("analyze", f"t.{extension}", *config)
    assert (report["first_sample"], report["samples_read"]) == (0, made["samples"])
    assert report["rate_hz"] == made["rate_hz"] and report["frequency_hz"] == approx(1234, abs=0.01)
    assert report["level_dbfs"] == approx(made["level_dbfs"], abs=0.01)
    assert report["level_vrms"] == (approx(2 * 10 ** (-30 / 20), rel=1e-3) if value == "2Vrms" else None)


@pytest.mark.parametrize("name, content", [
    ("in.wav", wav(packed(SIGNED << 4, 2), 2)), ("in.log", lines("{:.9f},{}", TIMES, SIGNED)),
    ("in.dat", "Sample rate: 48 kHz\n" + lines("{}", OFFSET))], ids=["wav", "times", "preamble"])
@pytest.mark.parametrize("form", ["s16", "s24", "f32"])
def test_a_player_does_not_override_the_capture(sinewright, name, content, form):
    config = configure(sinewright, "level = -6", "rate = 96k", f"format = {form}", "channels = 2",
                       "start = 100",
                       "samples = 500")
    report = analyse(sinewright, content, *config, name=name)
    assert_is_the_tone(report)
    assert report["rate_hz"] == 48000 and "not the settings file's 96000 Hz" in said(report)
    assert analyse(sinewright, content, *config, "--rate", "96k", name=name)["rate_hz"] == 96000


def test_a_file_for_analysis_alone_still_describes_the_capture(sinewright):
    config = configure(sinewright, "format = u16", "bits = 12", "rate = 1M", "channels = 2", "channel = 2",
                       "start = 3", "samples = 900", "full-scale = 2Vpp")
    report = analyse(sinewright, packed(np.c_[0 * OFFSET, OFFSET].ravel(), 2), *config, name="in.bin")
    assert_is_the_tone(report, 900)
    assert (report["first_sample"], report["rate_hz"], report["warnings"]) == (3, 1e6, [])
    assert report["level_vrms"] == approx(10 ** (-1 / 20) / np.sqrt(2), rel=1e-3)


def test_a_start_that_could_be_anyones_is_a_warning(sinewright):
    report = analyse(sinewright, wav(packed(SIGNED << 4, 2), 2), *configure(sinewright, "start = 3"))
    assert report["first_sample"] == 3 and "start = 3" in report["warnings"][0]


def test_the_players_rate_places_a_multitone(sinewright):
    config = configure(sinewright, "signal = multitone", "rate = 44100", "tone-count = 8", "coherent = 4096",
                       "format = f64", "channels = 1", "seconds = 0.5", "level = -10")
    sinewright.run("render", "t.raw", *config)
    doubled = np.fromfile(sinewright.folder / "t.raw")[:4 * 4096]
    recorded = np.fft.irfft(np.fft.rfft(doubled), 2 * len(doubled))
    assert analyse(sinewright, recorded.tobytes(), *config, "--rate", 88200, name="in.raw")["tdn_db"] < -150


def test_listed_tones_move_a_pair_for_both_or_for_neither(sinewright):
    options = (*configure(sinewright, "signal = tones", "tone = 1k 3k", "seconds = 0.3"), "--signal", "ccif")
    sinewright.run("render", "t.wav", *options)
    assert sinewright.json("analyze", "t.wav", *options)["imd_db"] < -120


@pytest.mark.parametrize("setting, sounding", [("mute = 1", [2]), ("mute", []), ("no-mute", [1, 2])])
def test_mute_silences_the_channels_that_it_names_or_all(sinewright, setting, sounding):
    sinewright.run("render", "t.csv", "--samples", 100, "--channels", 2, *configure(sinewright, setting))
    frames = np.loadtxt(sinewright.folder / "t.csv", delimiter=",")
    assert [channel for channel in (1, 2) if frames[:, channel - 1].any()] == sounding
