"""`hrt` and `hrt-24` as `sinewright render` writes them."""

import numpy as np
import pytest

from support.codes import purity, rendered_codes

WIDTHS = [("hrt", 16), ("hrt-24", 24)]


@pytest.mark.parametrize("algorithm, bits, least_sinad, least_sfdr",
                         [("hrt", 16, 97.5, 115), ("hrt-24", 24, 145.5, 160)])
@pytest.mark.parametrize("hertz", [20, 997, 19997, 23999])
def test_a_full_scale_tone_is_pure_and_within_one_code(sinewright, algorithm, bits, least_sinad, least_sfdr,
                                                       hertz):
    codes = rendered_codes(sinewright, bits, "--algorithm", algorithm, "--frequency", hertz, "--level", 0,
                           "--seconds", 1)
    ideal = (2 ** (bits - 1) - 1) * np.sin(2 * np.pi * (hertz * np.arange(48000) % 48000) / 48000)
    _, sinad, sfdr = purity(codes, hertz / 48000)
    assert np.abs(codes - ideal).max() < 1
    assert sinad >= least_sinad
    assert sfdr >= least_sfdr


@pytest.mark.parametrize("algorithm, bits", WIDTHS)
@pytest.mark.parametrize("origin", [0, 10**12])
def test_a_start_inside_a_block_gives_the_same_samples(sinewright, algorithm, bits, origin):
    options = ["--algorithm", algorithm, "--frequency", "17321.5", "--level", 0]
    whole = rendered_codes(sinewright, bits, *options, "--start", origin, "--samples", 20000)
    for skipped in [1, 63, 64, 4099]:
        part = rendered_codes(sinewright, bits, *options, "--start", origin + skipped,
                              "--samples", 20000 - skipped)
        assert np.array_equal(part, whole[skipped:])
