"""The Listen workspace of the app, by real keys, on a private loopback."""

import json
import time

import numpy as np

from support.programs import wait_until
from support.window import near


def test_it_steps_through_the_algorithms_and_gives_the_tone_back(loopback, app):
    window = app()
    window.enter("ctrl+f", "A4")
    window.press("ctrl+p", "ctrl+2")
    window.reading(frequency_hz=near(440), sfdr_db=lambda value: value and value > 130)

    def has_stepped():  # A key does nothing until the list has been measured.
        window.press("Down", "Up")
        time.sleep(0.8)
        return json.loads(window.log.read_text().split("\n")[-2])["sfdr_db"] == near(20 * np.log10(27), 0.01)
    wait_until(has_stepped, "the parabola")
    window.reading(frequency_hz=near(440), level_dbfs=near(-20, 0.01))
    window.press("ctrl+1")
    window.reading(frequency_hz=near(440), sfdr_db=lambda value: value and value > 130)
