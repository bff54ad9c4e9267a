"""`algorithms`, `compare`, and the table in the manual."""

import re
import shutil
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.integrate import trapezoid

from support.meter import measure_wav
from support.programs import ROOT, run
from support.purity import decibels, read_wav

# DAW sessions store positions in this list.
FIRST = """minimax minimax-f40 minimax-f32 taylor chebyshev parabola table table-linear sunderland
    sunderland-3 sunderland-1984 sunderland-block rotation resonator cordic piecewise taylor-segments
    hybrid-quartic rt hrt-paper hrt hrt-24 exact""".split()


def rows(sinewright, *arguments):
    return {row["label"]: row for row in sinewright.json("compare", *arguments)["algorithms"]}


def test_the_list_keeps_its_order_with_a_line_on_each(sinewright):
    listed = sinewright.json("algorithms")
    names = [row["algorithm"] for row in listed]
    assert names[:len(FIRST)] == FIRST and len(set(names)) == len(names)
    assert [line.split()[0] for line in sinewright.run("algorithms").stdout.splitlines()[1:]] == names
    assert all(row["summary"] and row["promised_sfdr_db"] > 0 for row in listed)
    costs = {row["algorithm"]: (row["memory_bytes"], row["multiplies"]) for row in listed}
    assert costs["table"] == (4096 * 2, 0) and costs["sunderland"] == (4 * 64 * 2, 2)


@pytest.mark.parametrize("name, peak", [("taylor", 1), ("parabola", 1), ("cordic", 32767 / 32768)])
def test_the_figures_are_those_of_the_rendered_tone(sinewright, name, peak):
    sinewright.run("render", "tone.raw", "--algorithm", name, "--format", "f64", "--level", 0, "--seconds", 1)
    tone = np.fromfile(sinewright.folder / "tone.raw") / peak
    lines = np.abs(np.fft.rfft(tone))
    rest = np.delete(lines, [0, 997])
    row = rows(sinewright, "--algorithm", name)[name]
    assert row["sfdr_db"] == pytest.approx(decibels(lines[997] / rest.max()), abs=0.1)
    assert row["sinad_db"] == pytest.approx(decibels(lines[997] / np.linalg.norm(rest)), abs=0.02)
    ideal = np.sin(2 * np.pi * 997 * np.arange(48000) / 48000)
    assert row["largest_error"] == pytest.approx(np.abs(tone - ideal).max(), rel=1e-4)
    assert row["ns_per_sample"] > 0


def test_tuning_goes_to_the_algorithms_that_have_it(sinewright):
    report = sinewright.json("compare", "--algorithm", "table:8, table,minimax", "--algorithm", "parabola",
                             "--order", 7)
    assert [row["label"] for row in report["algorithms"]] == ["table:8", "table", "minimax:7", "parabola"]
    small = report["algorithms"][0]
    assert small["memory_bytes"] == 512 and small["sfdr_db"] == pytest.approx(decibels(255), abs=0.1)
    assert report["warnings"] == []


def test_all_are_compared_and_drawn_unless_some_are_named(sinewright):
    names = [row["algorithm"] for row in sinewright.json("algorithms")]
    result = sinewright.run("compare", "--seconds", 0.1, "--plot", "all.svg")
    assert [line.split()[0] for line in result.stdout.splitlines()[3:]] == names
    assert "rt cannot make 997 Hz" in result.stderr
    words = ElementTree.parse(sinewright.folder / "all.svg").getroot().itertext()
    assert {word.split(",")[0] for word in words} >= set(names)


def test_a_record_too_short_has_no_figures_and_says_why(sinewright):
    report = sinewright.json("compare", "--algorithm", "table", "--frequency", 1, "--samples", 100,
                             "--plot", "short.png")
    assert report["algorithms"][0]["sfdr_db"] is None and "table:" in report["warnings"][0]


@pytest.mark.parametrize("level", [-20, 0])
def test_the_turns_are_at_one_level_and_free_of_clicks(sinewright, level):
    report = sinewright.json("compare", "--algorithm", "minimax,parabola,taylor:3,hrt",
                             "--listen", "turns.wav", "--each", 1.2, "--level", level)
    listen = report["listen"]
    rate, codes = read_wav(sinewright.folder / "turns.wav")
    sound = codes / (256 * 8388607)
    assert listen["dither"] == "tpdf" and len(sound) == round(rate * (4 * 1.2 + 3 * 0.25))
    # No turn is raised past full gain, so at the top all come down to the fundamental of x - x^3 / 6.
    x = np.linspace(0, np.pi / 2, 20001)
    weakest = decibels(4 / np.pi * trapezoid((x - x ** 3 / 6) * np.sin(x), x))
    assert listen["level_dbfs"] == pytest.approx(min(level, weakest), abs=1e-4)
    assert bool(report["warnings"]) == (level == 0) and "clipped" not in str(report["warnings"])
    for start, row in zip(listen["start_seconds"], report["algorithms"], strict=True):
        first, last = round(start * rate), round((start + 1.2) * rate)
        lines = np.abs(np.fft.rfft(sound[first + 4800:last - 4800])) * 2 / rate
        assert decibels(lines[997]) == pytest.approx(listen["level_dbfs"], abs=1e-4)
        if row["sfdr_db"] < 100:
            assert decibels(lines[997] / lines[3 * 997]) == pytest.approx(row["sfdr_db"], abs=0.1)
        edges = np.concatenate([sound[first:first + 24], sound[last - 24:last + 12000]])
        assert np.abs(edges).max() < 1e-3 * lines[997]


def test_a_residual_that_would_clip_is_refused_with_the_gain_that_fits_all(sinewright):
    arguments = "compare", "--algorithm", "table,parabola,hrt", "--listen", "errors.wav", "--each", 0.3
    fits = float(re.search(r"fits is ([\d.]+) dB", sinewright.refusal(*arguments, "--residual", 80))[1])
    assert not list(sinewright.folder.iterdir())
    sinewright.run(*arguments, "--residual", fits)
    assert 0.97 < np.abs(read_wav(sinewright.folder / "errors.wav")[1] / 2 ** 31).max() <= 1


def test_a_sound_file_is_replaced_only_by_force(sinewright):
    arguments = "compare", "--algorithm", "table", "--listen", "mine.wav"
    (sinewright.folder / "mine.wav").write_text("mine")
    assert "--force" in sinewright.refusal(*arguments)
    assert (sinewright.folder / "mine.wav").read_text() == "mine"
    sinewright.run(*arguments, "--force")


@pytest.mark.parametrize("arguments, says", [
    ("--algorithm tabel", "sunderland-block"),
    ("--algorithm table,", "allowed"),
    ("--algorithm parabola:3", "no order"),
    ("--algorithm table:20", "2 to 16"),
    ("--algorithm " + ",".join(["table"] * 65), "up to 64"),
    ("--frequency 24000", "Nyquist"),
    ("--seconds 1h", "4194304"),
    ("--plot spectra.jpg", ".png"),
    ("--listen turns.mp3", ".wav"),
    ("--listen -", "standard output"),
    ("--listen turns.wav --each 10ms", "0.2"),
], ids=lambda value: value[:24])
def test_bad_arguments_are_refused_and_leave_nothing(sinewright, arguments, says):
    assert says in sinewright.refusal("compare", *arguments.split())
    assert not list(sinewright.folder.iterdir())


def test_the_manuals_table_is_what_its_command_makes(sinewright):
    def figures(page):
        cells = [line.split("|") for line in page.split("<!--")[1].splitlines() if line.startswith("| `")]
        return {row[1].strip(" `"): float(row[4]) for row in cells}

    committed = (ROOT / "docs/algorithms.md").read_text()
    page = sinewright.folder / "docs/algorithms.md"
    page.parent.mkdir()
    shutil.copy(ROOT / "README.md", sinewright.folder)
    page.write_text(re.sub(r"(?m)^\| `.*\n", "", committed))
    run(ROOT / "scripts/document.py", "algorithms", "--into", sinewright.folder)
    made = figures(page.read_text())
    assert set(made) >= {row["algorithm"] for row in sinewright.json("algorithms")}
    assert len(figures(committed)) >= len(FIRST)
    for name, sfdr in figures(committed).items():
        # The last bit of a double depends on whether the processor fuses its multiplies.
        assert made[name] == pytest.approx(sfdr, abs=0.11 if sfdr < 300 else 6), name
    for image in re.findall(r"\((images/[^)]+)\)", committed):
        assert (page.parent / image).stat().st_size > 10000


def test_an_independent_meter_agrees(sinewright):
    for name, least in ("minimax-f40", 186), ("sunderland-block", 312), ("hybrid-quartic", 90):
        sinewright.run("render", f"{name}.wav", "--algorithm", name, "--format", "f64", "--level", 0,
                       "--seconds", 1)
        assert measure_wav(sinewright.folder / f"{name}.wav").sfdr_db >= least
