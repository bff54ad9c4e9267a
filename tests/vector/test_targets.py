"""Vector targets on processors other than this one, under qemu-user."""

import platform
import subprocess

import numpy as np
import pytest

from support.programs import BUILD, ROOT, SANITIZED

NATIVE = BUILD / "tests" / "vector" / "print-kernels"
pytestmark = pytest.mark.skipif(platform.machine() != "x86_64" or SANITIZED,
                                reason="emulates an x86-64 build with no sanitizer")


def kernels(*command):
    result = subprocess.run(command, capture_output=True, check=True)
    return result.stderr.decode().split()[-1], result.stdout


def test_neon_gives_the_bits_of_avx2(tmp_path):
    (tmp_path / "xsimd").symlink_to("/usr/include/xsimd")
    source = ROOT / "Source"
    subprocess.run(["aarch64-linux-gnu-g++", "-std=c++20", "-O3", "-ffp-contract=off", "-static", "-Wall",
                    "-Werror", "-isystem", tmp_path, f"-I{source}", f"-I{ROOT}/tests", "-o", tmp_path / "arm",
                    ROOT / "tests/vector/PrintKernels.cpp", *source.glob("vector/**/*.cpp")], check=True)
    neon, neon_samples = kernels("qemu-aarch64", tmp_path / "arm")
    avx2, avx2_samples = kernels("qemu-x86_64", "-cpu", "Haswell", NATIVE)
    assert (neon, avx2) == ("neon", "avx2")
    assert len(neon_samples) > 500_000 and neon_samples == avx2_samples


def test_an_old_processor_gets_the_portable_target():
    name, samples = kernels("qemu-x86_64", "-cpu", "core2duo", NATIVE)
    assert name == "portable"
    assert np.abs(np.frombuffer(samples) - np.frombuffer(kernels(NATIVE)[1])).max() < 1e-15
