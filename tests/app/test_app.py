"""The app, driven by its keys as a user would, on a private display and a private loopback."""

import signal
import subprocess
import time

import numpy as np
import pytest

from support.card import Card
from support.programs import APP, wait_until
from support.purity import decibels, read_wav, sinad, split_tones
from support.servers import ROUTES, serving, stall
from support.window import mention, near, remember


def test_it_plays_what_is_typed_and_reads_it_back(loopback, app):
    with loopback.recording() as recorded:
        window = app()
        window.enter("ctrl+f", "1.5k")
        window.enter("ctrl+l", "-12")
        window.reading(output=False, samples=32768, warnings=[])
        assert not recorded().any(), "it starts with Output off"
        window.press("ctrl+p")

        word = 2 ** 64 * 1500 // 48000
        wait_until(lambda: np.count_nonzero(recorded()[:, 1]) > 24000, "half a second of the tone")
        samples = recorded()[-9600:, 1] / 2 ** 31
    assert sinad(samples, word) > 141.5 - 12 - 0.5, "the tone has only its 24-bit dither"
    assert decibels(abs(split_tones(samples, [word])[0][0])) == near(-12)
    assert not (samples * 2 ** 23 % 1).any()

    window.press("ctrl+i")
    print(window.reading(source="input", frequency_hz=near(1500, 1e-6), level_dbfs=near(-12),
                         sinad_db=near(141.5 - 12, 0.5)))
    window.press("Escape")
    window.reading(source="input", output=False, frequency_hz=None)
    window.quit()


def test_with_no_device_it_explains_measures_and_remembers(app):
    window = app()
    window.reading(warnings=mention("no sound device was found"))
    window.enter("ctrl+f", "996.826171875")
    window.press("Tab", "Tab", "Tab", "Tab", "ctrl+p")  # It must work while a button has the keyboard.
    window.reading(frequency_hz=near(996.826171875, 1e-9), sinad_db=lambda value: value and value > 300)
    window.process.send_signal(signal.SIGTERM)
    assert window.process.wait(60) == 0

    window = app()
    window.reading(output=False, samples=32768, frequency_hz=None)
    window.press("ctrl+p")
    window.reading(frequency_hz=near(996.826171875, 1e-9))


def test_it_survives_the_sound_server_vanishing(loopback, app):
    window = app()
    window.press("ctrl+p", "ctrl+i")
    window.reading(source="input", frequency_hz=near(997))
    loopback.kill()
    window.press("ctrl+i")
    window.reading(source="output", output=False, warnings=mention("has stopped"))
    window.press("ctrl+p")
    window.reading(output=True, frequency_hz=near(997))
    window.quit()


@pytest.mark.parametrize("route", ROUTES)
def test_it_counts_a_stall_and_nothing_else(sinewright, app, route):
    with serving(route, sinewright) as (server, device):
        remember(sinewright, device=device, input_device=device, device_buffer_ms=200)
        window = app()
        window.press("ctrl+p", "ctrl+i")
        window.reading(source="input", sinad_db=near(141.5 - 20, 0.5), warnings=[])
        before = window.reading()["dropouts"]
        time.sleep(1.2)
        assert window.reading()["dropouts"] == before
        stall(window.process)
        window.reading(dropouts=lambda count: count > before)
        if route == "jack":  # After which PortAudio cannot so much as close a stream.
            server.process.terminate()
            server.process.wait(60)
            window.press("ctrl+i")
            window.reading(output=False, warnings=mention("has stopped"))
        window.quit()


@pytest.mark.parametrize("formats, made, sinad_db",
                         [("S16_LE S24_LE", "s24", 141.5), ("S16_LE", "s16", 93.3)])
def test_it_says_what_the_card_gets(sinewright, app, formats, made, sinad_db):
    card = Card(sinewright, formats=formats, channels="8")
    remember(sinewright, device_channels=3, device_buffer_ms=200)
    window = app()
    window.press("ctrl+p", "ctrl+i")
    seen = window.reading(source="input", sinad_db=near(sinad_db - 20, 0.5), format=made, dither="tpdf",
                          device_format=made, input_device_format=made, device_channels=8)
    assert mention("made as s16")(seen["warnings"]) == (made == "s16")
    window.quit()
    assert card.played().any(axis=0).tolist() == [True] * 3 + [False] * 5


def test_it_says_when_the_card_is_busy(sinewright, app):
    with Card(sinewright).held():
        app().reading(warnings=mention("it is busy"), device_format=None)


def test_it_warns_of_resampling(sinewright, loopback, app):
    (sinewright.folder / "fast.conf").write_text("rate = 88200")
    window = app("--config", "fast.conf")
    window.reading(rate_hz=88200, warnings=mention("resamples 88200 Hz"))
    window.quit()


def test_it_loads_saves_and_exports_files(sinewright, app):
    folder = sinewright.folder
    (folder / "first.conf").write_text("frequency = 440\n")
    (folder / "null é.conf").write_text("rate = 96000\nchannels = 3\nfrequency = 1k\n"
                                        "harmonic = 2:-60\nharmonic = 3:-60:45\n")
    window = app("--config", "first.conf")
    window.press("ctrl+p")
    window.reading(frequency_hz=near(440))
    window.quit()

    window = app("--config", "null é.conf")
    window.press("ctrl+p")
    window.reading(frequency_hz=near(1000), rate_hz=96000, thd_db=near(-56.99, 0.01))
    window.name_file("saved.conf", "ctrl+s")
    window.name_file("exported.wav", "ctrl+e")
    wait_until((folder / "exported.wav").exists, "the export")
    window.name_file("first.conf", "ctrl+o")
    window.reading(frequency_hz=near(440), thd_db=lambda value: value and value < -200)

    sinewright.run("render", "rendered.wav", "--config", "saved.conf", "--format", "s24", "--fade", 0)
    rate, exported = read_wav(folder / "exported.wav")
    assert (rate, exported.shape) == (96000, (960000, 3))
    assert np.array_equal(exported, read_wav(folder / "rendered.wav")[1])


def test_mute_on_silences_every_channel_as_it_does_for_the_commands(sinewright, app):
    (sinewright.folder / "rig.conf").write_text("mute = on\n")
    app("--config", "rig.conf").quit()
    assert "\nmute = 1 2 3 4 5 6 7 8\n" in (sinewright.folder / "config/sinewright/app.conf").read_text()


def test_settings_that_cannot_be_read_are_set_aside(sinewright, app):
    memory = sinewright.folder / "config/sinewright/app.conf"
    memory.parent.mkdir(parents=True)
    memory.write_text("state = 99\nend = state\n")
    app().quit()
    assert memory.with_suffix(".conf.unread").read_text() == "state = 99\nend = state\n"
    assert "frequency = 997\n" in memory.read_text()


@pytest.mark.parametrize("arguments, code, words", [
    (["--loud"], 2, "--loud"), (["--config", "absent.conf"], 2, "absent.conf"), ([], 3, "no display"),
    (["--config", "command.conf"], 2, "names a command")])
def test_it_refuses_in_one_line(sinewright, arguments, code, words):
    (sinewright.folder / "command.conf").write_text("level = -6\ncapture = touch ran\n")
    env = {name: value for name, value in sinewright.env.items() if name != "DISPLAY"}
    result = subprocess.run([APP, *arguments], env=env, cwd=sinewright.folder, capture_output=True, text=True,
                            timeout=60)
    assert (result.returncode, result.stderr.count("\n")) == (code, 1) and words in result.stderr
