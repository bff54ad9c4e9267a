"""`sinewright analyze`: its figures, reports, limits and plots."""

import re
import shlex
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from pytest import approx

from support.meter import measure_wav
from support.signals import codes, float_wav, noise, packed, sine, wav

DISTORTED = sine(48000, dbfs=-6) + sine(48000, 2991, -86, 30) + noise(48000, -106)


@pytest.fixture
def distorted(tmp_path):
    (tmp_path / "in.wav").write_bytes(float_wav(DISTORTED))
    return "in.wav"


def test_the_floor_is_below_our_purest_tone(sinewright):
    sinewright.run("render", "pure.wav", "--format", "f64", "--level", 0, "--seconds", 2)
    report = sinewright.json("analyze", "pure.wav")
    assert report["sinad_db"] > 315 and report["warnings"] == []
    sinewright.run("render", "spur.wav", "--format", "f64", "--seconds", 2, "--harmonic", "17:-270:0")
    report = sinewright.json("analyze", "spur.wav")
    assert report["sfdr_db"] == approx(270, abs=0.05)
    assert report["worst_spur_hz"] == approx(17 * 997, abs=0.01)


@pytest.mark.parametrize("form, dither, sinad", [("s16", "none", 98.1), ("s24", "none", 146.2),
                                                 ("s16", "tpdf", 93.3), ("s24", "tpdf", 141.5)])
def test_full_scale_tones_read_as_theory_says(sinewright, form, dither, sinad):
    sinewright.run("render", "t.wav", "--level", 0, "--format", form, "--dither", dither, "--seconds", 2)
    report = sinewright.json("analyze", "t.wav")
    assert report["sinad_db"] == approx(sinad, abs=0.1)
    assert report["level_dbfs"] == approx(0, abs=0.001) and report["warnings"] == []


def test_the_json_holds_every_figure(sinewright, distorted):
    report = sinewright.json("analyze", distorted, "--full-scale", "2Vrms")
    sinad = -10 * np.log10(1e-8 + 1e-10)
    expected = {"frequency_hz": 997, "level_dbfs": -6, "sinad_db": sinad, "thdn_db": -sinad, "snr_db": 100,
                "thd_db": -80, "sfdr_db": 80, "enob": (sinad + 6 - 1.761) / 6.0206, "dc": 0,
                "samples": 48000, "rate_hz": 48000, "level_vrms": 2 * 10 ** (-6 / 20),
                "noise_density_dbfs_hz": -106 - 10 * np.log10(24000)}
    assert {key: report[key] for key in expected} == approx(expected, abs=0.02)
    assert report["harmonics"][1] == {"order": 3, "frequency_hz": approx(2991), "aliased": False,
                                      "in_thd": True, "level_dbc": approx(-80, abs=0.02),
                                      "phase_deg": approx(30, abs=0.1)}
    assert [harmonic["order"] for harmonic in report["harmonics"]] == list(range(2, 11))


def test_the_report_shows_the_steady_part(sinewright, tmp_path):
    faded = DISTORTED * np.clip(np.minimum(np.arange(48000), np.arange(48000)[::-1]) / 2000, 0, 1)
    (tmp_path / "in.wav").write_bytes(float_wav(np.pad(faded, 10000)))
    report = sinewright.json("analyze", "in.wav")
    first, last = report["first_sample"], report["first_sample"] + report["samples"] - 1
    assert 12000 <= first < 14000 and 54000 < last <= 56000
    text = sinewright.run("analyze", "in.wav").stdout
    assert f"samples {first} to {last}" in text and "harmonic 3 at 2991 Hz" in text
    assert sinewright.json("analyze", "in.wav", "--part", "whole")["sinad_db"] < 10


def test_a_figure_that_cannot_be_had_is_null_with_its_reason(sinewright, tmp_path):
    (tmp_path / "high.wav").write_bytes(float_wav(sine(9000, 15000.5) + noise(9000, -100)))
    report = sinewright.json("analyze", "high.wav", "--band", "20:20k")
    assert report["thd_db"] is None and "THD" in report["warnings"][0]
    (tmp_path / "silence.wav").write_bytes(float_wav(np.zeros(9000)))
    report = sinewright.json("analyze", "silence.wav", "--plot", "silence.png")
    assert report["sinad_db"] is None and "no tone" in report["warnings"][0]
    sinewright.run("analyze", "silence.wav", "--require", "sinad_db<1000", expect=1)


@pytest.mark.parametrize("beside, cause, key, expected", [
    (np.linspace(0, 1e-3, 48000), "sub-sonic drift", "sinad_db", 90 + 10 * np.log10(24000 / 19980)),
    (sine(48000, 50, -70), "hum at 50 Hz", "sinad_db", 90 + 10 * np.log10(24000 / 19800)),
    (sine(48000, 50, -15), "taken for hum", "level_dbfs", -15),
    (sine(48000, 3100, -22), "a second tone", "tdn_db", -90 - 10 * np.log10(1 + 10 ** -0.2))])
def test_the_option_that_a_warning_names_deals_with_its_cause(sinewright, tmp_path, beside, cause, key,
                                                              expected):
    (tmp_path / "in.wav").write_bytes(float_wav(sine(48000, dbfs=-20) + beside + noise(48000, -110)))
    (warning,) = [text for text in sinewright.json("analyze", "in.wav")["warnings"] if cause in text]
    advice = re.search(r"--(band|carrier) \S+|--signal tones.*", warning).group()
    options = shlex.split(advice.replace(" with ", " "))
    assert sinewright.json("analyze", "in.wav", *options)[key] == approx(expected, abs=0.1)


def test_a_figure_that_cannot_be_trusted_fails_any_limit(sinewright, tmp_path):
    seconds = np.arange(48000) / 48000
    (tmp_path / "in.wav").write_bytes(float_wav(0.5 * np.sin(2 * np.pi * (1000 + 5 * seconds) * seconds)))
    report = sinewright.json("analyze", "in.wav", "--require", "sinad_db>-100", expect=1)
    assert [report[key] for key in ("sinad_db", "snr_db", "thdn_db", "sfdr_db", "enob")] == [None] * 5
    assert sinewright.json("analyze", "in.wav", "--method", "notch")["sinad_db"] > 100


def test_an_idle_converter_gives_its_noise_and_resolution(sinewright, tmp_path):
    words = np.round(32768 + np.random.default_rng(1).normal(0, 3, 20000))
    np.savetxt(tmp_path / "idle.txt", words, "%d")
    report = sinewright.json("analyze", "idle.txt", "--bits", 16, "--rate", "1k", "--plot", "idle.svg")
    assert report["sinad_db"] is None and report["idle_noise_rms"] == approx(words.std(), rel=1e-3)
    assert report["effective_resolution_bits"] == approx(np.log2(65536 / words.std()), abs=0.01)
    assert "Resolution" in (tmp_path / "idle.svg").read_text()


def test_an_undersampled_carrier_is_reported_with_its_alias(sinewright, tmp_path):
    (tmp_path / "in.wav").write_bytes(float_wav(sine(9000, 70100) + noise(9000, -100)))
    report = sinewright.json("analyze", "in.wav", "--carrier", "70k")
    assert (report["frequency_hz"], report["alias_hz"]) == approx((70100, 22100), abs=0.01)


@pytest.mark.parametrize("options", [
    "--level 0 --amplitude-bits 12 --format s24 --dither none", "--algorithm hybrid-quartic --level -6"])
def test_a_coarse_oscillator_is_not_clipped(sinewright, options):
    sinewright.run("render", "in.wav", "--seconds", 1, *options.split())
    assert sinewright.json("analyze", "in.wav")["warnings"] == []


def test_a_clipped_capture_is_a_warning(sinewright, tmp_path):
    (tmp_path / "in.wav").write_bytes(wav(packed(codes(sine(9000, dbfs=1), 16), 2), 2))
    assert "clipped" in sinewright.run("analyze", "in.wav").stderr


def test_require_decides_the_exit_code(sinewright, distorted):
    passed = sinewright.run("analyze", distorted, "--require", "sfdr_db>=79", "--require", "warnings == 0")
    assert passed.stdout.count("PASS") == 2
    report = sinewright.json("analyze", distorted, "--require", "sfdr_db>=79", "--require", "h3_dbc<-90",
                             expect=1)
    assert [limit["met"] for limit in report["requirements"]] == [True, False] and not report["passed"]


@pytest.mark.parametrize("arguments, cause", [
    ("--require sfdr>=1", "sfdr_db"), ("--require sfdr_db", "quotes"), ("--require inl_lsb<1", "inl_lsb"),
    ("--band 20k:20", "20:20k"), ("--band 30k:40k", "half the rate"), ("--weighting c", "468"),
    ("--harmonics 1", "2 to 500"), ("--plot a.jpg", ".png"), ("--channel 2", "no channel 2"),
    ("--histogram", "--bits"), ("--bits 12", "12-bit steps"), ("--start 1M", "48000"), ("--rate 0", "zero"),
    ("--full-scale 2", "2Vrms")])
def test_bad_options_are_refused(sinewright, distorted, arguments, cause):
    assert cause in sinewright.refusal("analyze", distorted, *arguments.split())


def test_the_histogram_finds_a_missing_code(sinewright, tmp_path):
    words = codes(sine(100000, 997.01, 0.2), 8)
    words[words == 9] = 10
    np.savetxt(tmp_path / "codes.txt", words + 128, "%d")
    report = sinewright.json("analyze", "codes.txt", "--bits", 8, "--histogram", "--plot", "p.svg",
                             "--require", "missing_codes==0", expect=1)
    assert report["missing_codes"] == [137] and report["inl_lsb"] == approx(1, abs=0.05)
    assert report["histogram"]["dnl_lsb"][136:138] == approx([-1, 1], abs=0.05)
    assert "Differential nonlinearity" in (tmp_path / "p.svg").read_text()


def test_text_from_the_file_stays_text(sinewright, tmp_path):
    name = "<b>&amp;\x1b[2J\uffff.csv"
    rows = "\n".join(f"{value:.9f}" for value in DISTORTED[:5000])
    (tmp_path / name).write_text("<script>\u009b</script>\n" + rows)
    result = sinewright.run("analyze", name, "--rate", "48k", "--plot", "p.svg")
    assert "\x1b" not in result.stdout and "\u009b" not in result.stdout
    texts = [element.text for element in ElementTree.parse(tmp_path / "p.svg").findall(".//{*}text")]
    assert "<b>&amp;\\x1b[2J\ufffd.csv" in texts and "SFDR 80.0 dB" in texts and "3" in texts
    sinewright.run("analyze", name, "--plot", "p.png")
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    sinewright.run("analyze", name, "--plot", "absent/p.png", expect=3)


@pytest.mark.parametrize("seed", range(6))
def test_sinad_agrees_with_an_independent_meter(sinewright, tmp_path, seed):
    random = np.random.default_rng(seed)
    count, hertz = int(random.integers(4000, 30000)), random.uniform(200, 20000)
    values = sine(count, hertz, -3) + noise(count, random.uniform(-200, -60), seed)
    for other in (2 * hertz, 3 * hertz, random.uniform(20, 23000)):
        values += sine(count, other, random.uniform(-200, -60), random.uniform(0, 360))
    (tmp_path / "in.wav").write_bytes(float_wav(values))
    expected = measure_wav(tmp_path / "in.wav").sinad_db
    assert sinewright.json("analyze", "in.wav")["sinad_db"] == approx(expected, abs=0.01)


def test_our_purest_tone_reads_as_on_an_independent_meter(sinewright, tmp_path):
    sinewright.run("render", "pure.wav", "--format", "f64", "--level", 0, "--seconds", 1)
    expected = measure_wav(tmp_path / "pure.wav").sinad_db
    assert sinewright.json("analyze", "pure.wav")["sinad_db"] == approx(expected, abs=0.01)


def test_the_settling_of_a_coupling_capacitor_is_no_break_but_a_click_in_it_is(sinewright):
    """Second-order distortion steps the DC as a tone begins, and a 5 Hz high-pass filter takes that away."""
    count = 48000
    settling = sine(count, 19997, -1) + noise(count, -126) + 1e-5 * np.exp(-np.arange(count) / 1528)
    clicked = settling + 1e-4 * (np.arange(count) == 1000)
    for samples, breaks in (settling, False), (clicked, True):
        (sinewright.folder / "in.wav").write_bytes(float_wav(samples))
        warnings = sinewright.json("analyze", "in.wav", "--part", "whole")["warnings"]
        assert any("breaks at sample" in warning for warning in warnings) == breaks
