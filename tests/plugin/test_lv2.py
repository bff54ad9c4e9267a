"""The LV2 under jalv, on a private JACK server that has no sound card."""

import os
import subprocess

import numpy as np
import pytest

from support.display import running
from support.programs import BUILD, NO_SOUND, wait_until
from support.purity import decibels, read_wav, sinad

QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def test_the_lv2_sounds_through_a_jack_loopback(tmp_path):
    server = f"sinewright-{os.getpid()}"
    env = {"PATH": os.environ["PATH"], "HOME": str(tmp_path), **NO_SOUND, "JACK_DEFAULT_SERVER": server,
           "JACK_NO_AUDIO_RESERVATION": "1", "DISPLAY": "none",
           "LV2_PATH": f"{BUILD / 'plugins'}:/usr/lib/lv2"}

    def ports():
        return subprocess.run(["jack_lsp"], env=env, capture_output=True, text=True, timeout=60).stdout

    # In synchronous mode a late block waits, so a busy machine loses no samples.
    with running(["jackd", "--name", server, "--no-realtime", "--sync", "--timeout", "5000",
                  "-d", "dummy", "--rate", "48000", "--period", "2048"], env=env, **QUIET):
        wait_until(lambda: "system:" in ports(), "JACK")
        with running(["jalv", "-n", "tone", "-i", "urn:sinewright:generator"], env=env, **QUIET):
            wait_until(lambda: "tone:audio_out_2" in ports(), "the plugin's ports")

            def recorded_tone():
                """Empty until jalv has started the plugin, whose ports appear before that."""
                path = tmp_path / "out.wav"
                subprocess.run(["jack_rec", "-f", path, "-d", "1", "-b", "32", "-B", "65536",
                                "tone:audio_out_2"], env=env, timeout=60, **QUIET)
                samples = read_wav(path)[1][-24000:] / 2 ** 31 if path.exists() else []
                return [samples] if np.any(samples[:100]) else []

            (samples,) = wait_until(recorded_tone, "the tone")

    assert decibels(np.sqrt(2 * np.mean(samples ** 2))) == pytest.approx(-20, abs=0.01)
    assert sinad(samples, round(997 * 2 ** 64 / 48000)) > 145
