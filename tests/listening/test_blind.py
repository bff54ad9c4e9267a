"""`sinewright listen`, with a listener at the far end of a private loopback."""

import json
import os
import select
import signal
import subprocess
import termios

import numpy as np
import pytest

from support.programs import wait_until

RATE = 48000


def sounds_in(frames):
    """The first channel's stretches between two gaps, in which there is dither at most."""
    samples = frames[:, 0] / 2 ** 31
    loud = np.flatnonzero(np.abs(samples) > 1e-5)
    ends = np.flatnonzero(np.diff(loud) > RATE // 100)
    spans = list(zip(loud[np.r_[0, ends + 1]], loud[np.r_[ends, -1]])) if len(loud) else []
    return [samples[first:last] for first, last in spans], spans


def fundamental_of(sound):
    """Its level in dB, and its frequency, from a quarter second and the next."""
    times = np.arange(RATE // 4) / RATE
    parts = [sound[start:start + len(times)] * np.hanning(len(times)) for start in (2000, 2000 + RATE // 8)]
    first, second = (np.sum(part * np.exp(-2j * np.pi * 1000 * times)) for part in parts)
    return 20 * np.log10(4 * abs(first) / len(times)), 1000 + np.angle(second / first) * 8 / (2 * np.pi)


def recorded(sinewright, loopback, keys, *options):
    with loopback.recording() as frames:
        sinewright.run("listen", "--trials", 1, *options, input="\n".join(keys))
        wait_until(lambda: not frames()[-4800:].any(), "the recorder to catch up")
        return sounds_in(frames())


def test_against_itself_no_switch_can_be_told_from_another(sinewright, loopback):
    options = ["--algorithm", "table:6", "--against", "table:6"]
    sounds, spans = recorded(sinewright, loopback, "aabbxa1", *options)
    assert len(sounds) == 6
    gaps = [after[0] - before[1] for before, after in zip(spans, spans[1:])]
    assert max(gaps) - min(gaps) <= 12 and min(gaps) >= 0.06 * RATE  # A quarter cycle, as the phase falls.
    for sound in sounds[1:]:
        assert np.abs(sound[:20000] - sounds[0][:20000]).max() <= 3 / 2 ** 23  # The dither.


def test_two_algorithms_have_one_level_and_pitch(sinewright, loopback):
    sounds, _ = recorded(sinewright, loopback, "ab1", "--algorithm", "parabola", "--against", "rt")
    (a_db, a_hz), (b_db, b_hz) = map(fundamental_of, sounds)
    assert (a_db, a_hz) == pytest.approx((b_db, b_hz), abs=0.001)
    assert (a_db, a_hz) == pytest.approx((-20, 1000), abs=0.01)


def test_one_who_hears_it_passes_and_the_result_is_saved(sinewright, loopback):
    with loopback.recording() as frames:
        process = sinewright.start("listen", "--algorithm", "parabola", "--frequency", "1k", "--trials", 5,
                                   "--save", "result.json", stdin=subprocess.PIPE, bufsize=1)
        for trial in range(5):
            process.stdin.write("x\n")

            def heard():
                sounds = sounds_in(frames())[0]
                return len(sounds) > trial and len(sounds[trial]) > 6800 and [sounds[trial][2000:6800]]
            spectrum = np.abs(np.fft.rfft(wait_until(heard, "X")[0]))
            process.stdin.write("1\n" if spectrum[300] > spectrum[100] / 100 else "2\n")
        text, messages = process.communicate(timeout=60)
    assert text.startswith("You can hear the difference: 5 of 5") and "1000 Hz at -20 dBFS" in text
    assert "right" not in messages
    saved = json.loads((sinewright.folder / "result.json").read_text())
    assert (saved["trials"], saved["correct"], saved["p_value"]) == (5, 5, 1 / 32)
    assert (saved["algorithm"], saved["against"], saved["rate_hz"]) == ("parabola", "minimax", RATE)
    assert "exists" in sinewright.refusal("listen", "--algorithm", "table", "--save", "result.json")


def test_a_pipe_may_hold_answers_alone_with_any_line_ends(sinewright, loopback):
    report = sinewright.json("listen", "--algorithm", "table:8", input="\ufeff" + " 1\r\n\r\n" * 15 + "2")
    assert report["trials"] == 16
    assert report["correct"] == sum(row["x"] == row["answer"] for row in report["answers"])
    report = sinewright.json("listen", "--find", "order", input="1\n" * 300)
    assert report["finished"] and report["threshold"] in (None, *range(3, 16, 2))


def test_the_recording_that_a_settings_file_names_is_left_alone(sinewright, loopback):
    (sinewright.folder / "rig.conf").write_text("save = take.wav\nforce\n")
    (sinewright.folder / "take.wav").write_text("a recording")
    report = sinewright.json("listen", "--algorithm", "table", "--config", "rig.conf", input="1\n" * 16)
    assert report["finished"] and (sinewright.folder / "take.wav").read_text() == "a recording"


def test_a_test_that_is_cut_short_has_no_score_and_no_file(sinewright, loopback):
    options = ["listen", "--algorithm", "table", "--save", "result.txt"]
    for keys in ("1\n2\n", "1\n2\nq\n1\n"):
        report = sinewright.json(*options, input=keys, expect=130)
        assert (report["trials"], report["correct"], report["p_value"]) == (2, None, None)
    assert "is no key" in sinewright.run(*options, input="1\nyes\n", expect=2).stderr
    assert not list(sinewright.folder.iterdir())


@pytest.mark.parametrize("ending, code", [(b"x2", 0), (b"q", 130), (None, 130)])
def test_a_terminal_needs_no_return_and_gets_its_mode_back(sinewright, loopback, ending, code):
    far, near = os.openpty()
    mode = termios.tcgetattr(near)
    process = sinewright.start("listen", "--algorithm", "table", "--trials", 2, stdin=near, stderr=near)
    shown = bytearray()

    def shows(text):
        shown.extend(os.read(far, 4096) if select.select([far], [], [], 0)[0] else b"")
        return text in shown
    for expected, keys in [(b"Trial 1", b"1"), (b"hear X first", b"X1"), (b"Trial 2", ending)]:
        wait_until(lambda: shows(expected), expected)
        os.write(far, keys) if keys else process.send_signal(signal.SIGINT)
    assert process.wait(60) == code
    assert termios.tcgetattr(near) == mode
    os.close(far)
    os.close(near)


@pytest.mark.parametrize("options, cause", [
    ("", "nothing to tell apart"), ("--algorithm rotation", "cannot be matched"),
    ("--algorithm table,hrt", "one algorithm"), ("--algorithm table --against tabel", "--against"),
    ("--find volume", "table-bits"), ("--find order --algorithm table", "no meaning for table"),
    ("--algorithm table --trials 0", "1 to 1000"), ("--algorithm table --frequency 5", "20 to 20000 Hz"),
    ("--algorithm table --mute 1,2", "no channel")])
def test_what_cannot_be_tested_is_refused_before_a_device_is_looked_for(sinewright, options, cause):
    assert cause in sinewright.refusal("listen", *options.split())
