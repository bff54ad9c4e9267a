"""The Test workspace, driven with real clicks and keys."""

import contextlib
import csv
import json
import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse

import numpy as np
import pytest

from support.card import Card
from support.programs import run, wait_until
from support.servers import serving
from support.window import near, remember

# Places in the window, at its usual size. A command's field and its hint push the later rows down.
TEST, PATH, UNDER_PATH, RUN = (250, 74), (250, 110), (250, 146), (190, 715)
FIGURES, PLAY, REPORT, SAVE = (500, 74), (900, 74), (1040, 74), (1140, 74)
LEVEL_CURVE, FREQUENCY_CURVE, CANCELLATION = 1, 2, 3
CAPTURE, THROUGH, FILE = 1, 2, 3
SOX = shutil.which("sox")


def opened(app, *arguments, test=0, path=0):
    window = app(*arguments)
    window.press("ctrl+r")
    with window.desktop() as desktop:
        wait_until(lambda: desktop.pixels(40, RUN[1])[0] & 0xFF00 > 0xC000, "the green of Run")
    for place, steps in (TEST, test), (PATH, path):
        if steps:
            window.choose(*place, steps)
    return window


def fill_in(window, *texts):
    """The rows from the one under Signal path on, by Tab. None passes over a control."""
    window.click(*UNDER_PATH)
    for text in texts:
        if text is not None:
            window.type(text)
        window.press("Tab")


def test_a_suite_to_its_report(sinewright, app):
    folder = sinewright.folder
    (folder / "xdg-open").write_text('#!/bin/sh\necho "$1" > opened\n')
    (folder / "xdg-open").chmod(0o755)
    command = f"{SOX} -D {{in}} -b 16 {{out}}"
    window = opened(app, path=THROUGH)
    fill_in(window, command, None, None, None, "SN <42>")
    window.click(*RUN)
    seen = window.result()

    in_band = 10 * np.log10(24000 / 19980)
    assert seen["summary"]["sinad_db"] == near(98.09 - 20 + in_band, 0.2), "16 bits, at the usual top level"
    expected = sinewright.json("suite", "--through", command, "--unit", "SN <42>")
    del expected["date"]
    assert {key: seen[key] for key in expected} == expected
    assert (seen["source"], seen["output"], seen["sinad_db"]) == ("suite", False, None)

    window.click(*REPORT)
    told = folder / "opened"
    address = wait_until(lambda: told.exists() and told.read_text(), "a browser")
    page = Path(unquote(urlparse(address.strip()).path))
    assert str(page) == seen["report"] and page.parent == folder / "Documents/Sinewright"
    assert "<h1>SN &lt;42&gt;</h1>" in page.read_text()
    assert f"{seen['summary']['sinad_db']:.2f}" in page.read_text()

    window.click(*SAVE)
    window.name_file("numbers.csv")
    wait_until((folder / "numbers.csv").exists, "the numbers")
    rows = {row["key"]: row for row in csv.DictReader((folder / "numbers.csv").open())}
    assert float(rows["sinad_db"]["channel_2"]) == near(seen["channels"][1]["sinad_db"], 1e-6)
    window.quit()
    assert "sox" not in (folder / "config/sinewright/app.conf").read_text()


@pytest.mark.parametrize("how", ["Stop", "Escape", "ctrl+q"])
def test_stopping_keeps_what_is_done_and_fades_out(sinewright, loopback, app, how):
    (sinewright.folder / "own.conf").write_text("frequency = 100\nlevel = -12\n")
    with loopback.recording() as frames:
        def heard():
            return frames()[:, 0] / 2 ** 31

        def is_on_the_slow_tone():
            last = heard()[-4800:]
            return len(last) == 4800 and np.abs(last).min() > 0.1

        window = opened(app, "--config", "own.conf", test=FREQUENCY_CURVE)
        window.press("ctrl+p")
        wait_until(lambda: heard().any(), "the app's own tone")
        window.press("ctrl+r")
        window.fill(*UNDER_PATH, "-6")
        window.fill(250, 182, "100, 1")  # The second lasts for 48 cycles.
        window.click(*RUN)
        wait_until(is_on_the_slow_tone, "the second point")
        window.click(*RUN) if how == "Stop" else window.press(how)
        seen = window.result()
        wait_until(lambda: np.abs(heard()[-4800:]).max() < 1e-6, "silence")
        sound = heard()
    assert np.abs(sound).max() == near(10 ** (-6 / 20), 1e-5)
    assert np.abs(np.diff(sound)).max() < 0.0075  # The steady 100 Hz steps by 0.0066 at most.
    assert (seen["complete"], seen["points_asked"], len(seen["points"])) == (False, 2, 1)
    assert seen["points"][0]["sinad_db"] == near(141.5 - 6, 0.5)
    assert json.loads(Path(seen["report"]).with_suffix(".json").read_text())["points"] == seen["points"]
    if how == "ctrl+q":
        assert window.process.wait(60) == 0
        return
    wait_until(lambda: window.lines()[-1]["source"] == "output", "the meters")
    assert not window.reading()["output"]
    window.press("ctrl+p", "ctrl+i")
    window.reading(source="input", frequency_hz=near(100), level_dbfs=near(-12))


def test_it_answers_during_a_suite_with_no_dropout(loopback, app):
    window = opened(app)
    fill_in(window, None, "tone, crosstalk")
    window.click(*RUN)
    with window.desktop() as desktop:
        def charts_tab():
            return desktop.pixels(400, 66)

        blank = charts_tab()
        wait_until(lambda: charts_tab() != blank, "the first charts")
        chosen = charts_tab()
        window.click(*FIGURES)
        wait_until(lambda: charts_tab() != chosen, "the figures")
    assert loopback.list("sink-inputs").count("\n") == 1, "the app's own stream has given way"
    assert not window.results()
    seen = window.result()
    assert (seen["complete"], seen["dropouts"]) == (True, 0)
    assert seen["summary"]["enob"] == near(24 - np.log2(3) / 2 + np.log2(24000 / 19980) / 2, 0.05)


def test_a_level_curve_by_a_capture_command_never_passes_the_top_level(loopback, app):
    timeout, parec = shutil.which("timeout"), shutil.which("parec")
    with loopback.recording() as frames:
        window = opened(app, test=LEVEL_CURVE, path=CAPTURE)
        command = f"{timeout} 1 {parec} -d loop.monitor --latency-msec=50 --file-format=wav {{out}} || true"
        fill_in(window, command, None, "-3")
        window.click(*RUN)  # Which is refused, as the lowest level is over the top.
        fill_in(window, None, None, "-25")
        window.click(*RUN)
        seen = window.result()
        assert np.abs(frames()).max() / 2 ** 31 == near(0.1, 1e-4)
    assert [point["level_dbfs"] for point in seen["points"]] == [near(-25, 0.01), near(-20, 0.01)]


def test_a_cancellation_is_saved_and_played(sinewright, app):
    folder = sinewright.folder
    command = f"{SOX} {{in}} {{out}} overdrive 0.1 0.5"
    window = opened(app, test=CANCELLATION, path=THROUGH)
    fill_in(window, command, None, None, "-120")
    window.press("ctrl+r")
    seen = window.result()
    assert seen["converged"] and seen["passes"][0]["worst_dbc"] > -80

    window.name_file("pure.conf", "ctrl+s")
    wait_until((folder / "pure.conf").exists, "the settings")
    assert "sox" not in (folder / "pure.conf").read_text()
    again = sinewright.json("measure", "--config", "pure.conf", "--seconds", 1, "--through", command)
    assert again["sfdr_db"] > 120

    window.click(*PLAY)
    window.press("ctrl+p")  # It was found on no device, so Output was left off.
    added = 10 * np.log10(sum(10 ** (one["level_dbc"] / 10) for one in seen["added_harmonics"]))
    window.reading(output=True, thd_db=near(added, 0.01))


def test_a_rendered_suite_and_its_recording(sinewright, app):
    folder = sinewright.folder
    window = opened(app, path=FILE)
    window.fill(250, 262, "-3")
    window.fill(250, 298, "tone")
    window.click(*UNDER_PATH)
    window.name_file("tests.wav")
    assert window.result()["peak_dbfs"] == near(-3, 0.01)
    run(SOX, folder / "tests.wav", folder / "take 1.wav", "pad", 0.7, 0.5, "gain", -6)

    window.fill(250, 262, "-30")  # What was played is the recording's to tell.
    with window.desktop() as desktop:
        empty = desktop.pixels(160, 226, 140, 1)
        desktop.drop(folder / "take 1.wav")
        wait_until(lambda: desktop.pixels(160, 226, 140, 1) != empty, "the recording's name")
    window.click(*RUN)
    seen = window.result(2)
    assert [channel["level_dbfs"] for channel in seen["tests"][0]["channels"]] == [near(-9, 0.01)] * 2
    assert seen["summary"] == sinewright.json("suite", "--recording", "take 1.wav")["summary"]


@pytest.mark.parametrize("route", ["card", "jack"])
def test_a_run_gets_a_device_that_the_app_was_holding(sinewright, app, route):
    with contextlib.ExitStack() as stack:
        if route == "card":
            Card(sinewright)  # It takes one player at a time.
        else:
            _, device = stack.enter_context(serving(route, sinewright))
            remember(sinewright, device=device, input_device=device)
        window = opened(app, test=FREQUENCY_CURVE)
        fill_in(window, None, "1k")
        window.click(*RUN)
        assert window.result()["points"][0]["level_dbfs"] == near(-20)
        window.press("ctrl+p", "ctrl+i")
        window.reading(source="input", frequency_hz=near(997))
        window.quit()
