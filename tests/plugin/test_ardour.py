"""The VST3 and the LV2 in a real DAW, with no display."""

import base64
import itertools
import math
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from support.lv2 import BUNDLES
from support.meter import measure
from support.programs import BUILD, NO_SOUND
from support.purity import decibels, read_wav, sinad

LIBRARY = Path("/usr/lib/ardour7")
pytestmark = pytest.mark.skipif(not shutil.which("ardour7-lua"), reason="Ardour 7 is not installed")


class Ardour:
    def __init__(self, home):
        self.project = home / "project"
        self.env = {"PATH": os.environ["PATH"], "HOME": str(home), "DISPLAY": "none", **NO_SOUND,
                    "LV2_PATH": f"{BUNDLES}:/usr/lib/lv2"}
        self.plugin = ["VST3", "Sinewright"]
        self.names = (f"take{number}" for number in itertools.count())
        bundle = home / ".vst3/Sinewright.vst3"
        shutil.copytree(BUILD / "plugins/Sinewright.vst3", bundle)
        self.run(LIBRARY / "ardour-vst3-scanner", "-f", bundle, LD_LIBRARY_PATH=str(LIBRARY))

    def run(self, *command, **env):
        result = subprocess.run([*map(str, command)], env={**self.env, **env}, capture_output=True, text=True,
                                timeout=300)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def bounce(self, parameters=None, rate=48000):
        """Opens the project, sets parameters, bounces, and saves. Returns two seconds of the left channel.

        `shown` then holds what each control read as the project opened.
        """
        name = next(self.names)
        printed = self.run("ardour7-lua", Path(__file__).with_name("bounce.lua"), self.project, *self.plugin,
                           rate, name, *(f"{label}={value}" for label, value in (parameters or {}).items()))
        self.shown = {label: float(value) for label, value in re.findall(r"shown (.*)=(.*)", printed)}
        (path,) = self.project.glob(f"interchange/*/audiofiles/{name}%L.wav")
        bounced_rate, samples = read_wav(path)
        assert (bounced_rate, len(samples)) == (rate, 2 * rate)
        return samples.astype(float)


@pytest.fixture
def ardour(tmp_path):
    return Ardour(tmp_path)


def word_of(hertz, rate):
    return round(hertz * 2 ** 64 / rate)


@pytest.mark.parametrize("rate", [44100, 96000])
def test_a_new_instance_fades_in_to_the_reference_tone(ardour, rate):
    steady = ardour.bounce(rate=rate)[rate:]
    error, purity = measure(steady, rate).frequency_hz - 997, sinad(steady, word_of(997, rate))
    print(f"{rate} Hz: {error:.1e} Hz off, SINAD {purity:.1f} dB")
    assert abs(error) < 1e-7
    assert purity >= 150
    assert decibels(np.sqrt(2 * np.mean(steady ** 2))) == pytest.approx(-20, abs=1e-4)


def test_the_algorithm_distorts_as_the_command_line_predicts(ardour, sinewright):
    listed = sinewright.json("algorithms")
    names = [entry["algorithm"] for entry in listed]
    measured = {}
    for name in ["parabola", "taylor", "table"]:
        steady = ardour.bounce({"Algorithm": names.index(name) / names.index("hrt-24")})[48000:]
        measured[name] = sinad(steady, word_of(997, 48000))
        sinewright.run("render", f"{name}.wav", "--algorithm", name, "--format", "f32", "--seconds", 1)
        predicted = sinewright.json("analyze", f"{name}.wav")["sinad_db"]
        print(f"{name}: {measured[name]:.2f} dB, predicted {predicted:.2f} dB")
        assert measured[name] == pytest.approx(predicted, abs=0.05)
    assert measured["parabola"] == pytest.approx(28.4, abs=0.1)


@pytest.mark.parametrize("kind", ["VST3", "LV2"])
def test_the_override_is_kept_in_a_project_and_gives_way_to_algorithm(ardour, kind):
    ardour.plugin = [kind, "Sinewright"]
    exact, parabola = 23 / 63, 5 / 21
    takes = [ardour.bounce({"Algorithm": parabola, "Algorithm override": exact}), ardour.bounce(),
             ardour.bounce({"Algorithm override": 0})]
    purities = [sinad(take[48000:], word_of(997, 48000)) for take in takes]
    assert min(purities[:2]) >= 150 and purities[2] == pytest.approx(28.4, abs=0.1)


def test_output_off_is_silence(ardour):
    assert not ardour.bounce({"Output": 0})[4800:].any()
    assert not ardour.bounce().any(), "a project that was saved silent must open silent"


def test_a_reopened_project_has_the_same_tuning_word(ardour, sinewright):
    typed = "996.826171875"
    ardour.bounce({"Frequency": math.log10(float(typed)) / 5, "Lock to timeline": 1})

    # With no window to type in, put the typed text where the editor would have: in the plugin's own state.
    path = ardour.project / "project.ardour"
    project = ElementTree.parse(path)
    chunk = project.find(".//vst3/chunk")
    state = base64.b64decode(chunk.text)
    edited = state.replace(b"frequency = 996.826\n", f"frequency = {typed}\n".encode())
    assert edited != state
    chunk.text = base64.b64encode(edited.replace(b"# Sinewright", b"# Sine")).decode()  # As long as it was.
    project.write(path, xml_declaration=True, encoding="UTF-8")

    first, again = ardour.bounce(), ardour.bounce()
    saved = base64.b64decode(ElementTree.parse(path).findtext(".//vst3/chunk"))
    assert f"frequency = {typed}\n".encode() in saved
    report = sinewright.json("render", "tone.wav", "--frequency", typed, "--format", "f32", "--fade", "10ms",
                             "--seconds", 3)
    assert int(report["tuning_word"]) == (1361 << 48) + 1
    expected = read_wav(sinewright.folder / "tone.wav")[1][:96000]
    assert np.array_equal(first, expected) and np.array_equal(again, expected)


def test_the_lv2s_controls_show_and_step_the_true_values_after_a_reload(ardour):
    ardour.plugin = ["LV2", "Sinewright"]
    ardour.bounce({"Level": 0.75, "Filter": 0.5})
    steady = ardour.bounce({"Level": "down"})[48000:]
    assert [ardour.shown[label] for label in ("Output", "Frequency", "Level", "Filter")] == [1, 997, -35, 1]
    assert decibels(np.sqrt(2 * np.mean(steady ** 2))) == pytest.approx(-36, abs=1e-3)


def test_the_lv2_locked_to_the_timeline_bounces_one_unbroken_tone(ardour):
    ardour.plugin = ["LV2", "Sinewright"]
    ardour.bounce({"Lock to timeline": 1})
    ideal = 0.1 * np.sin(2 * np.pi * (np.arange(96000) * 997 % 48000) / 48000)
    assert np.abs(ardour.bounce() - ideal)[480:].max() < 1e-8
