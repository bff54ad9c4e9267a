"""`play` and `devices`, through a private loopback."""

import json
import signal

import numpy as np
import pytest

from support.programs import wait_until
from support.pulse import Loopback
from support.purity import read_wav


def wait_for_sound(frames):
    wait_until(lambda: np.count_nonzero(frames()[:, 0]) > 24000, "half a second of sound")


def played(sinewright, server, *options):
    """The report, and what came back from the first sample that is not zero to the last."""
    with server.recording() as frames:
        report = sinewright.json("play", *options)
        count = len(frames())
        wait_until(lambda: len(frames()) > count + 24000, "the recorder to catch up")
        return report, trimmed(frames())


def trimmed(frames):
    sounding = np.flatnonzero(frames.any(axis=1))
    return frames[sounding[0]:sounding[-1] + 1]


@pytest.mark.parametrize("sample_format, sink, scale",
                         [("s24", "s32le", 1), ("s16", "s32le", 65536), ("f32", "float32le", 1)])
def test_play_returns_the_codes_that_render_writes(sinewright, sample_format, sink, scale):
    options = ["--seconds", 1, "--level", -1, "--format", sample_format, "--channel-phase", "2:90"]
    sinewright.run("render", "a.wav", "--channels", 2, "--fade", "10ms", *options)
    with Loopback(sample_format=sink) as server:
        sinewright.env.update(server.env)
        report, heard = played(sinewright, server, *options)
    assert (report["dropouts"], report["samples"], report["warnings"]) == (0, 48000, [])
    assert np.array_equal(heard, trimmed(read_wav(sinewright.folder / "a.wav")[1] * scale))


def test_ctrl_c_fades_out(sinewright, loopback):
    with loopback.recording() as frames:
        process = sinewright.start("play", "--level", -6, "--frequency", 100, "--json")
        wait_for_sound(frames)
        process.send_signal(signal.SIGINT)
        assert json.loads(process.communicate(timeout=60)[0])["dropouts"] == 0 and process.returncode == 0
        wait_until(lambda: not frames()[-4800:].any(), "silence")
        heard = trimmed(frames())[:, 0] / 2 ** 31
    assert np.abs(np.diff(heard)).max() < 0.0075  # The steady tone's largest step is 0.0066.
    assert np.abs(heard[-48:]).max() < 0.013 < 0.2 < np.abs(heard[-480:]).max()


def test_a_dropout_is_counted(sinewright, loopback):
    with loopback.recording() as frames:
        process = sinewright.start("play", "--seconds", 3, "--json")
        wait_for_sound(frames)
        process.send_signal(signal.SIGSTOP)
        wait_until(lambda: not frames()[-4800:].any(), "the gap")
        process.send_signal(signal.SIGCONT)
        output, errors = process.communicate(timeout=60)
    assert json.loads(output)["dropouts"] >= 1 and "dropout" in errors


def test_resampling_is_reported_with_the_real_rate(sinewright, loopback):
    (warning,) = sinewright.json("play", "--rate", 32000, "--seconds", 0.1)["warnings"]
    assert "48000 Hz" in warning and "resamples" in warning


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGSTOP], ids=["dies", "freezes"])
def test_losing_the_sound_server_is_an_error_and_no_hang(sinewright, loopback, how):
    with loopback.recording() as frames:
        process = sinewright.start("play")
        wait_for_sound(frames)
        loopback.process.send_signal(how)
        errors = process.communicate(timeout=60)[1]
    assert process.returncode == 3 and "has stopped" in errors


def test_devices_are_listed_and_found(sinewright, loopback):
    result = sinewright.run("devices", "--json")
    (pulse,) = [device for device in json.loads(result.stdout) if device["name"] == "pulse"]
    assert result.stderr == ""
    assert pulse["host_api"] == "ALSA" and pulse["output_channels"] >= 2 and 48000 in pulse["rates_hz"]
    for name in "PUL", pulse["index"]:
        assert sinewright.json("play", "--device", name, "--seconds", 0.1)["device"] == "pulse"
    assert "'pulse'" in sinewright.refusal("play", "--device", "no such card", expect=3)
    assert "several" in sinewright.refusal("play", "--device", "ul")


def test_no_device_is_exit_code_3(sinewright):
    assert "no output device" in sinewright.refusal("play", expect=3)
    assert sinewright.json("devices") == []
