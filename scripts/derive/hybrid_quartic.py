#!/usr/bin/python3
"""The line and the quartic of the hybrid polynomial, refitted by least squares, in Q15.

With x in radians, the quartic is (w + A x + C)(w + D) + E, where w = (A x + B)^2. As in the paper, the line's
slope has 10 bits, and the change from quarter turns to radians is merged into that slope and into A.
"""

import numpy as np

from generated import emit

KNEE = 7 / 64  # Quarter turns: 7 pi / 128 radians.
ONE = 2 ** 15


def slope() -> float:
    x = np.linspace(0, KNEE * np.pi / 2, 20001)
    return float(x @ np.sin(x) / (x @ x))


def quartic() -> list[float]:
    """A to E, by matching powers of u = A x + B in u^4 + u^3 + (C - B + D) u^2 + D u + (C - B) D + E."""
    x = np.linspace(KNEE * np.pi / 2, np.pi / 2, 20001)
    a4, a3, *_ = fit = np.polyfit(x, np.sin(x), 4)
    a = -a4 ** 0.25
    b = (a3 / a ** 3 - 1) / 4
    _, _, u2, d, u0 = np.poly1d(fit)(np.poly1d([1 / a, -b / a])).coeffs
    return [a, b, u2 - d + b, d, u0 - (u2 - d) * d]


def main() -> None:
    a, b, c, d, e = quartic()
    constants = {"Knee": KNEE, "Slope": round(1024 * slope()) / 1024 * np.pi / 2,
                 "A": a * np.pi / 2, "B": b, "C": c, "D": d, "E": e}
    emit("Source/algorithms/derived/HybridCoefficients.h", __file__,
         "// In Q15, for x in quarter turns.\n" +
         "".join(f"inline constexpr int hybrid{name} = {round(ONE * value)}; // {value:.5f}\n"
                 for name, value in constants.items()))


if __name__ == "__main__":
    main()
