#!/usr/bin/python3
"""Butler's 99-tap equiripple output filter, and its inverse-sinc form, by Lawson's reweighted least squares.

The band edges are shares of the sample rate, so one design serves every rate.
"""

import numpy as np

from generated import emit, hex_floats

HALF = 49
PASS_EDGE, STOP_EDGE = 20 / 48, 23.5 / 48
PASS_ERROR, STOP_ERROR = 10 ** (0.0001 / 2 / 20) - 1, 10 ** (-150 / 20)


def design(undo_droop: bool) -> list[float]:
    """The taps from the centre outwards."""
    passband, stopband = np.linspace(0, PASS_EDGE, 1500), np.linspace(STOP_EDGE, 0.5, 200)
    wanted = 1 / np.sinc(passband) if undo_droop else np.ones(len(passband))
    allowed = np.concatenate([wanted * PASS_ERROR, np.full(len(stopband), STOP_ERROR)])
    target = np.concatenate([wanted, np.zeros(len(stopband))]) / allowed
    angles = 2 * np.pi * np.outer(np.concatenate([passband, stopband]), np.arange(HALF + 1))
    basis = np.cos(angles) * np.where(np.arange(HALF + 1) == 0, 1, 2) / allowed[:, None]
    weights = np.ones(len(target))
    for _ in range(100):
        root = np.sqrt(weights / weights.max())
        taps = np.linalg.lstsq(basis * root[:, None], target * root, rcond=None)[0]
        error = np.abs(basis @ taps - target)
        weights = weights * error
    if error.max() > 1:
        raise SystemExit(f"the design misses its limits by a factor of {error.max():.2f}")
    return [float(tap) for tap in taps]


def main() -> None:
    body = (f"inline constexpr double filterPassEdge = {PASS_EDGE.hex()}; ///< Cycles a sample.\n\n"
            "// Symmetric filters, from the centre tap outwards.\n")
    for name, undo_droop in ("lowpassTaps", False), ("inverseSincTaps", True):
        taps = hex_floats(design(undo_droop))
        body += f"inline constexpr std::array<double, {HALF + 1}> {name}{{\n{taps}\n}};\n"
    # Linear algebra libraries round differently.
    emit("Source/output/derived/FilterTaps.h", __file__, body, tolerance=1e-10)


if __name__ == "__main__":
    main()
