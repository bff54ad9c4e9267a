"""The app and the VST3. A picture of each one's window is left in build/windows."""

import json
import subprocess
import time

import numpy as np
import pytest

from support import meter
from support.programs import wait_until
from support.wine import PLUGIN, TEST_PROGRAMS, WINDOWS_BUILD, windows_name


def keep_picture(wine, window, name):
    picture = wine.picture(window)
    height, width, _ = picture.shape
    (WINDOWS_BUILD / f"{name}.ppm").write_bytes(b"P6 %d %d 255\n" % (width, height) + picture.tobytes())
    assert width >= 980 and len(np.unique(picture.reshape(-1, 3), axis=0)) > 100, "it has drawn no text"


@pytest.fixture
def settings(wine):
    """Under %APPDATA%, and absent to begin with."""
    (roaming,) = wine.drive.glob("users/*/AppData/Roaming")
    path = roaming / "sinewright" / "app.conf"
    path.unlink(missing_ok=True)
    return path


def test_the_app_measures_its_loop_and_keeps_its_settings(wine, under_wine, unpacked, null_sink, settings):
    app = under_wine(unpacked / "sinewright-app.exe")
    app.env["PULSE_SERVER"] = null_sink.env["PULSE_SERVER"]
    (app.folder / "тон.conf").write_text("frequency = 1500\nlevel = -12\n")
    with (app.folder / "log").open("w") as log:
        process = app.start("--json", "--config", "тон.conf", stdout=log)

    def reading(**wanted):
        def latest():
            lines = (app.folder / "log").read_text().split("\n")[:-1]
            seen = json.loads(lines[-1]) if lines else {}
            return all(seen.get(key) == value for key, value in wanted.items()) and seen
        return wait_until(latest, f"a reading with {wanted}")
    window = wine.window("Sinewright")
    reading(output=False)
    wine.xdotool("keydown", "ctrl", "key", "p")  # Held, as JUCE asks for it only when it gets to the key.
    reading(output=True)
    wine.xdotool("key", "i")
    print(reading(source="input", samples=32768, frequency_hz=pytest.approx(1500, abs=1e-6),
                  level_dbfs=pytest.approx(-12, abs=1e-3), sinad_db=pytest.approx(141.5 - 12, abs=0.5)))
    wine.xdotool("mousemove", "--window", window, "305", "192", "click", "1")  # The Device page.
    under_wine(TEST_PROGRAMS / "helper.exe").run("redraw", "Sinewright")
    time.sleep(2)
    keep_picture(wine, window, "app")
    wine.xdotool("key", "q")
    assert process.wait(60) == 0
    wine.xdotool("keyup", "ctrl")
    assert "frequency = 1500" in settings.read_text()


def test_the_app_answers_on_the_command_line(under_wine, unpacked):
    app = under_wine(unpacked / "sinewright-app.exe")
    assert app.run("--help").stdout.startswith("Usage: sinewright-app")
    assert "тон.conf" in app.refusal("--config", "тон.conf")


def test_a_host_plays_the_vst3_and_shows_its_window(wine, under_wine, unpacked):
    host = under_wine(TEST_PROGRAMS / "vst3-host.exe")
    process = host.start(windows_name(unpacked / PLUGIN), "out", stdin=subprocess.PIPE)
    window, out = wine.window("Host"), host.folder / "out"
    wait_until(lambda: out.exists() and out.stat().st_size > 3 * 48000 * 8, "three seconds of sound")
    time.sleep(1)
    keep_picture(wine, window, "vst3")
    process.communicate(timeout=60)
    assert process.returncode == 0
    reading = meter.measure(np.fromfile(out)[8192:][:65536], 48000)
    print(reading)
    assert reading.sinad_db >= 315
    assert (reading.frequency_hz, reading.level_dbfs) == pytest.approx((997, -20), abs=1e-9)


def test_the_vst3_passes_the_tests_that_it_does_on_linux(under_wine):
    result = under_wine(TEST_PROGRAMS / "vst3-tests.exe").run("[.vst3]", expect=None, timeout=600)
    print(result.stdout)
    assert result.returncode == 0 and "All tests passed" in result.stdout, result.stderr
