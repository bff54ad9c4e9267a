"""Bad values, settings files, locales and help."""

import os
import resource
import shlex
import subprocess

import pytest

from support.programs import SANITIZED


@pytest.mark.parametrize("command", [["render", "a.wav"], ["play"]])
@pytest.mark.parametrize("options, words", [
    ("--frequency 1,000", "--frequency ambiguous 1000 1.000"),
    ("--frequency nan", "--frequency 'nan' allowed"),
    ("--frequency 0", "--frequency allowed"),
    ("--frequency 24000", "--frequency Nyquist 24000"),
    ("--level abc", "--level 'abc' allowed"),
    ("--level 3", "--level '3' allowed"),
    ("--level 1Vrms", "--level --full-scale"),
    ("--level 3Vrms --full-scale 2Vrms", "--level +3.522 allowed"),
    ("--level -6 --signal pink", "--level clip -12.56"),
    ("--level -1 --frequency 20k --filter inverse-sinc", "--level clip -2.64"),
    ("--level -20 --signal jtest", "--level -6.02"),
    ("--rate 44100.5", "--rate whole"),
    ("--rate 0", "--rate allowed"),
    ("--channels 65", "--channels 64"),
    ("--format s8", "--format s16 f64"),
    ("--format f32 --dither tpdf", "--dither s24"),
    ("--seconds -1", "--seconds negative"),
    ("--seconds 1e-9", "--seconds sample"),
    ("--seconds 1e10", "--seconds 1000000000"),
    ("--seconds 1 --samples 5", "--seconds --samples"),
    ("--seconds 1 --fade 0.6", "--fade 0.5"),
    ("--accumulator-bits 7", "--accumulator-bits 8 64"),
    ("--accumulator-bits 16 --phase-bits 17", "--phase-bits 16"),
    ("--algorithm best", "--algorithm minimax"),
    ("--order 8", "--order 3 15"),
    ("--table-bits 40", "--table-bits allowed"),
    ("--mute 3", "--mute --channels"),
    ("--harmonic 25:-60", "--harmonic Nyquist 24"),
    ("--harmonic 3", "--harmonic ORDER:DBC"),
    ("--signal ccif --rate 32k", "Nyquist 16000"),
    ("--signal tones", "--tone"),
    ("--signal multitone --tone-count 3000", "--tone-count 2048"),
    ("--signal saw --frequency 1", "--frequency 2.4"),
    ("--frequency 23k --filter lowpass", "--filter 20000"),
    ("--frequncy 1k", "--frequncy --help"),
    ("--level", "--level"),
    ("--config nowhere.conf", "nowhere.conf")])
def test_a_bad_value_gets_one_line_and_no_sound_or_file(sinewright, command, options, words):
    message = sinewright.refusal(*command, *options.split())
    assert [word for word in words.split() if word not in message] == [], message
    assert not os.listdir(sinewright.folder)


@pytest.mark.parametrize("arguments, word", [
    ("a.mp3", ".wav"), ("a.flac --format f32", "s24"), ("a.hex --format f64", "s16"),
    ("a.aiff --seconds 10h", "4 GiB"), ("- --json", "--json"), ("", "OUT")])
def test_a_file_that_cannot_hold_the_signal_is_refused(sinewright, arguments, word):
    assert word in sinewright.refusal("render", *arguments.split())
    assert not os.listdir(sinewright.folder)


@pytest.mark.parametrize("options, warning", [
    ("--signal smpte --frequency 1k", "--frequency has no effect"), ("--to 5k", "--to has no effect"),
    ("--tone 1k", "--tone has no effect"), ("--signal saw --harmonic 2:-6", "--harmonic has no effect"),
    ("--signal white --channel-phase 1:90", "--channel-phase has no effect"),
    ("--level -97 --format s16 --dither none", "every sample is zero"),
    ("--signal white --level -2 --filter lowpass", "clipped")])
def test_what_is_not_as_asked_gets_a_warning(sinewright, options, warning):
    warnings = sinewright.json("render", "a.wav", "--samples", 1000, *options.split())["warnings"]
    assert sum(warning in text for text in warnings) == 1


def test_a_german_locale_changes_nothing(sinewright, tmp_path_factory):
    locales = tmp_path_factory.mktemp("locales")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", locales / "de_DE.UTF-8"], check=True)
    sinewright.env.update(LOCPATH=str(locales), LC_ALL="de_DE.UTF-8")
    assert subprocess.check_output(["locale", "decimal_point"], env=sinewright.env) == b",\n"
    for name, typed in ("Töne für später.csv", "997.5"), ("b.csv", "997,5"):
        report = sinewright.json("render", name, "--frequency", typed, "--format", "f64", "--seconds", "0,1")
        assert report["frequency_hz"] == 997.5
        assert (sinewright.folder / name).read_text().split()[1].startswith("0.0130")
    report = sinewright.json("analyze", "Töne für später.csv", "--rate", "48k")
    assert report["frequency_hz"] == pytest.approx(997.5)


def test_flags_override_a_settings_file(sinewright):
    (sinewright.folder / "rig.conf").write_text(
        "frequency = 1k\nlevel = -3\nseconds = 5\nno-odd-ftw\nharmonic = 2:-60\nharmonic = 3:-60\n"
        "device = USB  # For play; render passes over it.\n")
    alone = sinewright.json("render", "a.wav", "--config", "rig.conf")
    assert (alone["level_dbfs"], alone["samples"], len(alone["tones"])) == (-3, 240000, 3)
    assert alone["tuning_word"] == str(2 ** 64 // 48)
    mixed = sinewright.json("render", "b.wav", "--level", -9, "--config", "rig.conf", "--samples", 10,
                            "--harmonic", "5:-80")
    assert (mixed["frequency_hz"], mixed["level_dbfs"], mixed["samples"]) == (1000, -9, 10)
    assert len(mixed["tones"]) == 2


@pytest.mark.parametrize("text, words", [
    ("\nlevle = -3", "line 2: 'levle'"), ("level = loud", "line 1: level: 'loud'"),
    ("level = -3\nlevel = -6", "line 2: level is set twice"), ("config = a.conf", "'config'"), ("", "empty")])
def test_a_bad_settings_file_names_its_line(sinewright, text, words):
    (sinewright.folder / "a.conf").write_text(text)
    assert words in sinewright.refusal("render", "a.wav", "--config", "a.conf")


def test_an_endless_settings_file_is_refused(sinewright):
    assert "1 MiB" in sinewright.refusal("render", "a.wav", "--config", "/dev/zero")


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer reserves terabytes")
def test_the_largest_sizes_work_or_are_refused_under_a_memory_limit(sinewright):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))
    sinewright.run("render", "a.wav", "--channels", 64, "--signal", "multitone", "--tone-count", 2048,
                   "--seconds", 0.1, preexec_fn=limit)
    assert "space" in sinewright.refusal("render", "b.wav", "--seconds", "1e9", "--channels", 64, expect=3,
                                         preexec_fn=limit)
    with open(sinewright.folder / "long.raw", "wb") as sparse:
        sparse.truncate(100 << 20)
    assert "memory" in sinewright.refusal("analyze", "long.raw", "--format", "s16", "--rate", "48k",
                                          preexec_fn=limit)


def test_every_command_has_help_whose_examples_parse(sinewright):
    listing = sinewright.run("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    commands = [line.split()[0] for line in listing.splitlines() if line[2] != " "]
    assert {"render", "play", "devices", "analyze", "measure", "algorithms", "compare",
            "fpga"} <= set(commands)
    for command in commands:
        text = sinewright.run(command, "--help").stdout
        options, examples = text.split("Examples:\n")
        flags = [word for line in examples.splitlines() if line.startswith("  sinewright ")
                 for word in shlex.split(line.split("    ")[0]) if word.startswith("--")]
        assert "--json" in options and f"sinewright {command}" in examples
        assert [flag for flag in flags if flag not in options] == []
