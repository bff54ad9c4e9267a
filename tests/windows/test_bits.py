"""Windows gives the very samples that Linux gives, on the same processor."""

import ctypes
import json
import re
from fractions import Fraction

import numpy as np
import pytest

from support.programs import CLI, run
from support.wine import TEST_PROGRAMS

ALGORITHMS = [one["algorithm"] for one in json.loads(run(CLI, "algorithms", "--json"))]
SIGNALS = re.findall(r"[\w-]+", re.search(r"The test signal:([^(]*)", run(CLI, "render", "--help"))[1])
NEEDS = {"tones": "--tone 1k:-6.5:90 --tone 3150.1:-17:11"}
# In f64 nothing is rounded away. The level and the fade go through pow and cos.
PLAIN = "--format f64 --level -13.3 --seconds 2 --fade 0.7"


def assert_same(sinewright, exe, options, ending="raw"):
    sinewright.run("render", f"linux.{ending}", "--force", *options.split())
    exe.run("render", f"windows.{ending}", "--force", *options.split())
    linux, windows = ((exe.folder / f"{system}.{ending}").read_bytes() for system in ("linux", "windows"))
    assert len(linux) > 10_000 and len(windows) == len(linux)
    assert np.count_nonzero(np.frombuffer(linux, np.uint8) != np.frombuffer(windows, np.uint8)) == 0


def test_none_is_left_out():
    assert len(ALGORITHMS) >= 23 and len(SIGNALS) >= 16


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm(sinewright, exe, algorithm):
    assert_same(sinewright, exe, f"{PLAIN} --algorithm {algorithm}")
    assert_same(sinewright, exe, f"--format f64 --algorithm {algorithm} --rate 44100 --frequency 1234.567 "
                                 "--phase 33 --seconds 1 --start 5000000")


@pytest.mark.parametrize("signal", SIGNALS)
def test_every_signal(sinewright, exe, signal):
    # The J-test is exact words, at a level of its own.
    plain = "--format s24 --level -3 --seconds 2" if signal == "jtest" else PLAIN
    for rate in (44100, 192000):
        assert_same(sinewright, exe, f"{plain} --signal {signal} --rate {rate} {NEEDS.get(signal, '')}")


@pytest.mark.parametrize("target", ["avx512", "avx2", "portable"])
def test_every_vector_target(sinewright, exe, target):
    sinewright.env["SINEWRIGHT_VECTOR"] = exe.env["SINEWRIGHT_VECTOR"] = target
    for options in ("", "--signal multitone", "--signal sweep"):
        assert_same(sinewright, exe, f"{PLAIN} {options}")


@pytest.mark.parametrize("options, ending", [
    (f"{PLAIN} --filter inverse-sinc --harmonic 3:-71.3:45", "raw"),
    (f"{PLAIN} --algorithm table --residual 37.1", "raw"),
    ("--format f64 --seconds 1 --level=-7.7dBu --full-scale 2.1Vrms", "raw"),
    ("--format f64 --seconds 1 --start 5000000000 --coherent 65536", "raw"),
    ("--format s16 --dither shaped --seed 4000000000 --seconds 1 --channels 3 --channel-phase 2:90", "wav"),
    ("--format s24 --seconds 1", "aiff"), ("--format f32 --seconds 1", "wav"),
    ("--format f64 --seconds 0.1", "csv"), ("--format s32 --seconds 0.1", "hex")])
def test_other_settings_and_whole_files(sinewright, exe, options, ending):
    assert_same(sinewright, exe, options, ending)


def applied(under_wine, name, arguments):
    program = under_wine(TEST_PROGRAMS / "apply-function.exe")
    arguments.tofile(program.folder / "in")
    program.run(name, "in", "out")
    return np.fromfile(program.folder / "out")


@pytest.mark.parametrize("name, signed, decades", [
    ("sin", True, 12), ("cos", True, 12), ("exp", True, 3), ("log", False, 320), ("log10", False, 320),
    ("asinh", True, 12), ("pow", False, 2)])
def test_each_function_under_the_samples_is_linuxs(under_wine, name, signed, decades):
    random = np.random.default_rng(997)
    arguments = random.uniform(0, 7, (200_000, 3))
    arguments[::2] = 10.0 ** random.uniform(-decades, min(decades, 308), (100_000, 3))
    arguments[:, 0 if signed else 1] *= random.choice([-1, 1], len(arguments))
    arguments[:4, 0] = [0, 1, np.inf, -1]
    function = getattr(ctypes.CDLL("libm.so.6"), name)
    function.restype, function.argtypes = ctypes.c_double, [ctypes.c_double] * 2
    assert np.array_equal(applied(under_wine, name, arguments), [function(x, y) for x, y, _ in arguments],
                          equal_nan=True)


@pytest.mark.parametrize("name", ["fma", "plain_fma"])
def test_fma_rounds_once(under_wine, name):
    random = np.random.default_rng(997)
    arguments = random.normal(size=(30_000, 3))
    arguments[:10_000, 2] = -arguments[:10_000, 0] * arguments[:10_000, 1]
    # Products that lie just half-way between two doubles, where the least addend decides.
    arguments[20_000:, :2] = (random.integers(2 ** 25, 2 ** 26, (10_000, 2)) * 2 + 1) * [1, -1]
    arguments[20_000:, 2] *= 1e-40
    exact = [float(Fraction(a) * Fraction(b) + Fraction(c)) for a, b, c in arguments]
    assert np.array_equal(applied(under_wine, name, arguments), exact)
