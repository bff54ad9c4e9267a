"""Tables as scopes, loggers, spreadsheets and FPGA debuggers write them. Each holds the same tone."""

import numpy as np
import pytest
from pytest import approx

from support.signals import RATE, codes, noise, sine

COUNT = 1500
VOLTS = sine(COUNT, dbfs=-1, degrees=20) + noise(COUNT, -41)
CODES = codes(VOLTS, 12)
ROWS = list(zip(range(COUNT), np.arange(COUNT) / RATE, VOLTS, CODES))


def table(head, row, foot=""):
    """`row` formats n (index), t (seconds), v (volts), c (signed), u (offset) and w (two's complement)."""
    lines = (row.format(n=n, t=t, ms=1e3 * t, us=1e6 * t, v=v, mv=1e3 * v, c=c, u=c + 2048, w=c & 0xFFF)
             for n, t, v, c in ROWS)
    return head + "\n".join(lines) + "\n" + foot


def european(text):
    return text.replace(",", ";").replace(".", ",")


def one_row(values, separator, form):
    return separator.join(form.format(value) for value in values)


SCOPE = table("Time (s),CH1 (V)\n", "{t:.9e},{v:.6f}")
TIMED = {
    "scope": SCOPE,
    "titles": 'Bench 3, "unit 7"\n\nRecord Length,1500\nGain,2\n\n' + SCOPE,
    "semicolons": european(SCOPE),
    "tabs": european(SCOPE).replace(";", "\t"),
    "spaces": table("# time [ms]   out [V]\n", "  {ms:10.6f}   {v: .6f}"),
    "quoted": table('"t/us","U/mV"\n', '"{us:.3f}","{mv:.3f}"').replace(".", ","),
    "empty rows": table("Time (s),V\n", "{t:.9f},{v:.6f},\n,,\n", "\n\nEnd of data\n"),
    "rounded times": table("time_ms,volts\n", "{ms:.2f},{v:.6f}"),
    "whole microseconds": table("n,Time [µs],Voltage (mV)\n", "{n},{us:.0f},{mv:.1f}"),
    "unit row": table("x-axis,1\nsecond,Volt\n", "{t:+.6E},{v:+.5E}"),
    "units in cells": table("", "{ms:.6f} ms;{mv:.2f} mV"),
    "settings beside": "Record Length,1500,,-2.08333333e-5,-0.19\n" + table("", ",,,{t:.9e},{v:.5f},"),
    "increment": table("X,CH1,Start,Increment,\nSequence,Volt,0,2.083333333e-05\n", "{n},{v:.4e},"),
    "stated rate": table("Sample rate: 48 kHz\nvolts\n", "{v:.6f}"),
    "clock": table("Timestamp,Value\n", "2024-05-01 12:00:0{t:.7f},{v:.6f}"),
    "two decimal marks": "Time (s);V\n" + "\n".join(
        f"{t:.9e};" + european(f"{v:.6f}") for _, t, v, _ in ROWS),
    "note over two lines": table("t,mV,note\n", "{t:.9f},{mv:.2f},").replace(",\n", ',"one\nsecond"\n', 3),
    "newest first": "\n".join(["Time (s),V"] + SCOPE.splitlines()[:0:-1]),
    "two rows": "time (s)," + one_row(np.arange(COUNT) / RATE, ",", "{:.9f}")
                + "\nV," + one_row(VOLTS, ",", "{:.6f}"),
}
UNTIMED = {
    "one column": table("", "{v:.6f}"),
    "decimal commas": european(table("", "{v:.6f}")),
    "one row": one_row(VOLTS, ",", "{:.6f}"),
    "one row of decimal commas": european(one_row(VOLTS, ",", "{:.6f}")),
    "index": table("", "{n},{v:.6f}"),
    "brackets": "\n".join(f"({-v:.6f})" if v < 0 else f"{v:.6f}" for v in VOLTS),
    "typographic minus": table("", "{v:.6f}").replace("-", "\u2212"),
}
IN_CODES = {
    "signed": table("adc\n", "{c}"),
    "offset": table("", "{u}"),
    "indexed": table("", "{n},{u}"),
    "wrapped": table("", "{w}"),
    "as floats": table("", "{u:.1f}"),
    "thousands": table("", '"{u:,}"'),
    "thousands with points": table("n;code\n", "{n};{u:,}").replace(",", "."),
    "hex": table("adc\n", "{w:03x}"),
    "hex offset": table("// dump\n", "0x{u:04X}"),
    "verilog": table("", "12'h{w:03x}"),
    "binary": table("", "{w:012b}"),
    "row of hex": one_row(CODES & 0xFFF, " ", "{:03X}"),
    "logic analyser": table("Sample in Buffer,Sample in Window,TRIGGER,data[11:0]\n"
                            "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX\n", "{n},{n},0,{w:03x}"),
}


@pytest.fixture
def read(sinewright, tmp_path):
    def analyse(text, *options, encoding="utf-8", refused=False):
        (tmp_path / "in.csv").write_bytes(text.encode(encoding))
        return (sinewright.refusal if refused else sinewright.json)("analyze", "in.csv", *options)
    return analyse


def assert_is_the_tone(report, peak=1.0):
    assert report["samples_read"] - COUNT in (0, 1)
    assert report["cycles_per_sample"] == approx(997 / RATE, abs=1e-6)
    assert report["amplitude"] == approx(peak * 10 ** (-1 / 20), rel=0.002)
    assert report["sinad_db"] == approx(40, abs=0.1)


@pytest.mark.parametrize("kind", TIMED)
def test_a_table_that_gives_its_rate(read, kind):
    report = read(TIMED[kind])
    assert_is_the_tone(report)
    assert report["rate_hz"] == approx(RATE, rel=1e-9) and "uneven" not in " ".join(report["warnings"])


@pytest.mark.parametrize("kind", UNTIMED)
def test_a_table_that_does_not(read, kind):
    report = read(UNTIMED[kind])
    assert_is_the_tone(report)
    assert report["frequency_hz"] is None and "--rate" in report["warnings"][0]
    assert report["level_dbfs"] == approx(-1, abs=0.02) and "full scale" in report["assumed"][0]


@pytest.mark.parametrize("kind", IN_CODES)
def test_codes(read, kind):
    report = read(IN_CODES[kind], "--rate", RATE)
    assert_is_the_tone(report, 2047)
    assert report["bits"] == 12 and report["level_dbfs"] == approx(-1, abs=0.02)
    assert "word length" in " ".join(report["warnings"] + report["assumed"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_encodings_and_line_ends(read, encoding, ending):
    text = european(table("Zeit [µs],Spannung ± (V)\n", "{us:.4f},{v:.6f}")).replace("\n", ending)
    report = read(text, encoding=encoding)
    assert_is_the_tone(report)
    assert report["rate_hz"] == RATE and "Spannung ±" in report["capture"]


def test_volts_need_a_full_scale_for_dbfs(read):
    report = read(SCOPE)
    assert report["level_dbfs"] is None and report["enob"] is None and "--full-scale" in report["warnings"][0]
    assert report["level_vrms"] == approx(10 ** (-1 / 20) / np.sqrt(2), rel=0.002)
    assert read(SCOPE, "--full-scale", "4Vpp")["level_dbfs"] == approx(-7.02, abs=0.02)
    unipolar = one_row((CODES + 2048) * 3.3 / 4096, "\n", "{:.6f}")
    report = read(unipolar, "--full-scale", "3.3Vpp", "--bits", 12)
    assert report["level_dbfs"] == approx(-1, abs=0.02) and report["dc"] == approx(1.65, abs=0.002)


def test_columns_are_chosen_by_number_name_or_channel(read):
    text = table("Time (s),Trigger,CH1 (mV),CH2 (V)\n", "{t:.9f},0,{v:.6f},{v:.6f}")
    first = read(text)
    assert_is_the_tone(first, 0.001)
    assert "--column" in first["assumed"][0]
    for choice in (("--column", 4), ("--column", "ch2"), ("--channel", 2)):
        assert_is_the_tone(read(text, *choice))
    assert "more than one" in read(text, "--column", "CH", refused=True)


def test_a_dead_channel_keeps_its_number(read):
    text = table("", "0,{v:.6f},{mv:.3f}")
    assert read(text, "--channel", 1)["cycles_per_sample"] is None
    assert_is_the_tone(read(text, "--channel", 2))
    assert_is_the_tone(read(text, "--channel", 3), 1000)
    assert "column 2 is the first of 2" in read(text)["assumed"][0]
    assert "is the only one" in read(table("left,right\n", "0,{v:.6f}"))["assumed"][0]


@pytest.mark.parametrize("form, step, modulus", [("{}", 1, 256), ("{}", 1, 1024), ("{:x}", 1, 16),
                                                 ("{}", 1, 3), ("{}", -1, 256), ("{}", 20.83, 4096)])
def test_a_counter_that_wraps_is_no_signal(read, form, step, modulus):
    text = "seq,adc\n" + "\n".join(form.format(int(n * step) % modulus) + f",{c}" for n, _, _, c in ROWS)
    assert_is_the_tone(read(text), 2047)
    assert_is_the_tone(read(text, "--channel", 1), 2047)


@pytest.mark.parametrize("period", [3, 4, 5, 1024])
def test_a_tone_that_repeats_is_no_counter(read, period):
    words = np.round(160 * np.sin(2 * np.pi * np.arange(16 * 1024) / period))
    report = read("a,b\n" + one_row(words, "\n", "{:.0f},7"), "--channel", 1)
    assert report["cycles_per_sample"] == approx(1 / period, rel=1e-4)


def test_a_refusal_names_the_column(read):
    assert "column 2" in read(table("n,adc\n", "{n},{c}"), "--bits", 8, refused=True)


@pytest.mark.parametrize("words, form", [(CODES & 0xFFFF, "{:04X}"), (CODES & 0xFFFFFFFF, "{:08x}"),
                                         (CODES & 0xFFFF, "{}"), (CODES << 4, "{}"),
                                         ((CODES & 0xFFF) << 4, "{:04X}"), ((CODES + 2048) << 4, "{:04X}")])
def test_codes_in_a_longer_word(read, words, form):
    text = one_row(words, "\n", form)
    report = read(text, "--bits", 12)
    assert_is_the_tone(report, 2047)
    assert report["level_dbfs"] == approx(-1, abs=0.02)
    assert "do not fit in 11 bits" in read(text, "--bits", 11, refused=True)


def warnings_of_times(read, times, form):
    rows = (f"{form.format(float(t))}\t{v:.6f}" for t, v in zip(times, VOLTS))
    return " ".join(read("time\tV(out)\n" + "\n".join(rows))["warnings"])


@pytest.mark.parametrize("spread", [0.01, 0.3, 0.95])
def test_uneven_times_are_a_warning(read, spread):
    times = np.cumsum(np.random.default_rng(1).uniform(1 - spread, 1 + spread, COUNT)) / RATE
    assert "times are uneven" in warnings_of_times(read, times, "{:.9e}")


@pytest.mark.parametrize("form", ["{:.4f}", "{:.5f}", "{:.6f}", "{:.3e}", "{:.5g}", "{!r}"])
@pytest.mark.parametrize("start", [0, -0.02])
def test_rounded_times_are_not_uneven(read, form, start):
    times = (start + np.arange(COUNT) / RATE).astype(np.float32)
    assert "uneven" not in warnings_of_times(read, times, form)


@pytest.mark.parametrize("first, row", [("OVER", "{v:.6f}"), ("0.1.2", "{v:.6f}"),
                                        ("OVER;0.5", "{v:.6f};{v:.6f}")])
def test_a_heading_that_may_be_a_sample_is_quoted(read, first, row):
    notes = [note for note in read(table(first + "\n", row))["assumed"] if "is a heading" in note]
    assert len(notes) == 1 and first in notes[0] and "line 2" in notes[0]


def test_what_is_ambiguous_names_the_option_that_settles_it(read):
    pairs = table("", "{u},{u}").replace(",0", ",1")
    assert "--decimal" in read(pairs, refused=True)
    assert_is_the_tone(read(pairs, "--decimal", "point"), 2047)
    thousandths = european(one_row(2 + VOLTS, "\n", '"{:.3f}"'))
    assert "--decimal" in read(thousandths, refused=True)
    assert_is_the_tone(read(thousandths, "--decimal", "comma"))
    assert "semicolons" in read(table("", "{t:.6f},{v:.4f}").replace(".", ","), refused=True)
    scattered = one_row(np.random.default_rng(1).integers(0, 4096, 500), "\n", "{:03x}")
    assert "--coding" in read(scattered, refused=True)


@pytest.mark.parametrize("cell", ["NaN", "inf", "", "OVER", "#N/A", "1.2.3"])
@pytest.mark.parametrize("row", [1, 700])
def test_a_bad_cell_is_named_by_its_line(read, cell, row):
    lines = SCOPE.splitlines()
    lines[row] = lines[row].split(",")[0] + "," + cell
    assert f"line {row + 1}" in read("\n".join(lines), refused=True)


@pytest.mark.parametrize("heading", ["Voltage (mV)\n-\n", "Voltage\nmV\n",
                                     "U \uff08mV\uff09\n", "Supply 5 V\nmillivolts\n"])
def test_the_unit_is_found_in_any_heading(read, heading):
    assert_is_the_tone(read(table(heading, "{mv:.2f}")))


def test_times_alone_are_no_signal(read):
    assert "only times" in read(table("Time (s),CH1\n", "{t:.9f},"), refused=True)


def test_missing_rows_are_a_warning(read):
    lines = SCOPE.splitlines()
    report = read("\n".join(lines[:700] + lines[710:]))
    assert report["rate_hz"] == RATE and "jumps at sample 699" in report["warnings"][0]


@pytest.mark.parametrize("text, cause", [("Dear reader,\nno samples here.\n", "no column of numbers"),
                                         ("\n\n", "no column of numbers"),
                                         ("v\n0.1\n0.5\n0.2\n", "too short")])
def test_text_that_is_no_capture(read, text, cause):
    assert cause in read(text, refused=True)
