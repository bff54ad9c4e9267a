"""Audio files and raw samples, whole and damaged."""

import numpy as np
import pytest
from pytest import approx

from support.signals import codes, float_wav, noise, packed, sine, wav

TONE = sine(6000, dbfs=-3) + noise(6000, -33)
WORDS = packed(codes(TONE, 16), 2)


@pytest.fixture
def save(tmp_path):
    def write(data, name="in.wav"):
        (tmp_path / name).write_bytes(data)
        return name
    return write


def assert_is_the_tone(report, bits):
    assert report["frequency_hz"] == approx(997, abs=0.01) and report["bits"] == bits
    rounding = 1 / (6 * (2 ** (bits - 1) - 1) ** 2) if bits else 0
    assert report["sinad_db"] == approx(-3 - 10 * np.log10(10**-3.3 + rounding), abs=0.1)
    assert report["level_dbfs"] == approx(-3, abs=0.02)


@pytest.mark.parametrize("style", [{}, {"extensible": True}, {"rf64": True}, {"size": 0xFFFFFFFF}])
@pytest.mark.parametrize("bits", [8, 16, 24, 32])
def test_integer_wav(sinewright, save, bits, style):
    words = codes(TONE, bits) + (128 if bits == 8 else 0)
    name = save(wav(packed(words, bits // 8), bits // 8, **style))
    assert_is_the_tone(sinewright.json("analyze", name), bits)


def test_long_words_floats_and_channels(sinewright, save):
    assert_is_the_tone(sinewright.json("analyze", save(wav(packed(codes(TONE, 40) << 24, 8), 8))), 40)
    pair = np.stack([sine(6000, 5000), TONE], axis=1).astype("<f4").tobytes()
    assert_is_the_tone(sinewright.json("analyze", save(wav(pair, 4, 2, floats=True)), "--channel", 2), None)


def test_short_codes_at_either_end_of_a_word(sinewright, save):
    twelve = codes(TONE, 12)
    assert_is_the_tone(sinewright.json("analyze", save(wav(packed(twelve << 4, 2), 2))), 12)
    for words in (twelve, twelve + 2048, twelve & 0xFFF):
        assert_is_the_tone(sinewright.json("analyze", save(wav(packed(words, 2), 2)), "--bits", 12), 12)
    assert_is_the_tone(sinewright.json("analyze", save(float_wav(twelve / 2048)), "--bits", 12), 12)


@pytest.mark.parametrize("form, data, bits", [
    ("s16", WORDS, 16), ("s24", packed(codes(TONE, 24), 3), 24), ("f64", TONE.tobytes(), None),
    ("s16be", codes(TONE, 16).astype(">i2").tobytes(), 16), ("u8", packed(codes(TONE, 8) + 128, 1), 8)],
    ids=lambda value: value if isinstance(value, str) else "")
def test_raw_samples(sinewright, save, form, data, bits):
    report = sinewright.json("analyze", save(data, "in.raw"), "--format", form, "--rate", "48k")
    assert_is_the_tone(report, bits)


@pytest.mark.parametrize("extension", ["wav", "flac", "aiff", "raw", "csv", "hex"])
def test_every_file_that_render_writes(sinewright, extension):
    sinewright.run("render", f"t.{extension}", "--seconds", 0.5, "--channels", 2, "--mute", 1)
    command = ("analyze", f"t.{extension}", "--format", "s24", "--channels", 2, "--rate", 48000, "--channel")
    muted = sinewright.json(*command, 1)
    assert muted["frequency_hz"] is None and not muted["dc"]
    report = sinewright.json(*command, 2)
    assert report["level_dbfs"] == approx(-20, abs=1e-4) and report["sinad_db"] == approx(121.5, abs=0.15)


@pytest.mark.parametrize("option, value", [("--column", 2), ("--radix", "hex"), ("--decimal", "comma"),
                                           ("--coding", "offset")])
def test_options_for_tables_are_refused(sinewright, save, option, value):
    for file in ([save(wav(WORDS, 2, 2))], [save(WORDS, "in.raw"), "--format", "s16"]):
        assert f"{option} is for a text table" in sinewright.refusal("analyze", *file, option, value)


def test_standard_input(sinewright):
    assert_is_the_tone(sinewright.json("analyze", "-", input=wav(WORDS, 2), text=False), 16)


def test_too_long_a_file_says_how_to_pick_a_part(sinewright, save, tmp_path):
    size = 2 * (2**26 + 1)
    with open(tmp_path / save(wav(WORDS, 2, size=size)), "r+b") as file:
        file.truncate(44 + size)
    assert "--start and --samples" in sinewright.refusal("analyze", "in.wav")
    report = sinewright.json("analyze", "in.wav", "--start", 100, "--samples", 5900)
    assert_is_the_tone(report, 16)
    assert (report["first_sample"], report["samples"]) == (100, 5900)


@pytest.mark.parametrize("name, data, cause", [
    ("a.wav", b"", "empty"), ("a.wav", wav(b"", 2), "no samples"), ("a.wav", wav(WORDS, 2)[:30], "truncated"),
    ("a.wav", wav(WORDS, 2)[:5001], "truncated"), ("a.wav", wav(WORDS, 2, rf64=True)[:5000], "truncated"),
    ("a.wav", wav(WORDS[:20], 2), "too short"), ("a.wav", wav(WORDS, 2, channels=0), "damaged"),
    ("a.wav", np.random.default_rng(1).bytes(9000), "--format"), ("a.raw", WORDS, "--format"),
    ("a.xlsx", b"PK\x03\x04" + bytes(99), "CSV"), ("a.flac", b"fLaC" + bytes(99), "damaged"),
    ("a.wav", float_wav(np.where(np.arange(6000) == 77, np.nan, TONE)), "sample 77")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_a_bad_file_gets_a_clear_error(sinewright, save, name, data, cause):
    message = sinewright.refusal("analyze", save(data, name))
    assert cause in message


@pytest.mark.parametrize("extension", ["flac", "aiff"])
def test_other_truncated_files(sinewright, save, tmp_path, extension):
    sinewright.run("render", f"t.{extension}", "--seconds", 1)
    whole = (tmp_path / f"t.{extension}").read_bytes()
    assert "truncated" in sinewright.refusal("analyze", save(whole[:len(whole) // 2], f"cut.{extension}"))


def test_what_is_no_file(sinewright):
    assert "No such file" in sinewright.refusal("analyze", "absent.wav")
    assert "directory" in sinewright.refusal("analyze", ".")
