"""Plays through the loopback while settings change. SINEWRIGHT_SOAK_SECONDS makes it a long run."""

import os
import subprocess

import numpy as np

from support.programs import BUILD


def test_changing_settings_never_breaks_the_sound(sinewright, loopback):
    seconds = os.environ.get("SINEWRIGHT_SOAK_SECONDS", "5")
    with loopback.recording() as frames:
        printed = subprocess.check_output([BUILD / "tests/soak/soak", seconds], env=sinewright.env, text=True)
        heard = frames()[:, 0]
    sounding = np.flatnonzero(heard)
    gaps = np.count_nonzero(np.diff(sounding) > 48)
    print("\nchanges, dropouts, early kB, final kB:", printed.strip(), "; gaps in the recording:", gaps)
    assert (printed.split()[1], gaps) == ("0", 0)
    assert sounding[-1] - sounding[0] > 48000 * (float(seconds) - 2.5)
    assert np.abs(heard).max() / 2 ** 31 < 0.4  # -10 dBFS, and the inverse-sinc filter's lift at 15 kHz.
