#!/usr/bin/python3
"""The Maclaurin and Chebyshev series of sin(pi x / 2), in exact fractions and rounded once."""

from fractions import Fraction
from math import comb, factorial

from generated import emit, hex_floats

ORDERS = range(3, 17, 2)
TERMS = 30  # Of every infinite series here: what follows is under 1e-40.


def arccot(n: int) -> Fraction:
    return sum((Fraction((-1) ** k, (2 * k + 1) * n ** (2 * k + 1)) for k in range(TERMS)), Fraction())


HALF_PI = 8 * arccot(5) - 2 * arccot(239)  # Machin's formula.


def bessel(n: int) -> Fraction:
    """J_n(pi / 2)."""
    return sum(((-1) ** k * (HALF_PI / 2) ** (2 * k + n) / (factorial(k) * factorial(k + n))
                for k in range(TERMS)), Fraction())


def share(n: int, power: int) -> Fraction:
    """The coefficient of x^power in the Chebyshev polynomial T_n."""
    k = (n - power) // 2
    return Fraction((-1) ** k * n * comb(n - k, k) * 2 ** power, 2 * (n - k))


def chebyshev(order: int) -> list[float]:
    """2 (J_1 T_1 - J_3 T_3 + ...) up to T_order, gathered by powers of x."""
    weights = {n: 2 * (-1) ** (n // 2) * bessel(n) for n in range(1, order + 1, 2)}
    return [float(sum(weight * share(n, power) for n, weight in weights.items() if n >= power))
            for power in weights]


def main() -> None:
    taylor = [float((-1) ** (n // 2) * HALF_PI ** n / factorial(n)) for n in range(1, ORDERS[-1] + 1, 2)]
    rows = "".join(f"    {{{{\n{hex_floats(chebyshev(order), 8)}\n    }}}},\n" for order in ORDERS)
    emit("Source/algorithms/derived/SeriesCoefficients.h", __file__,
         "/// Of x, x^3, ... in the Maclaurin series of sin(pi x / 2).\n"
         f"inline constexpr std::array<double, 8> taylor{{\n{hex_floats(taylor)}\n}};\n\n"
         "/// Of x, x^3, ... in its Chebyshev series, cut off at orders 3, 5, ... 15.\n"
         f"inline constexpr std::array<std::array<double, 8>, {len(ORDERS)}> chebyshev{{{{\n{rows}}}}};\n")


if __name__ == "__main__":
    main()
