#!/usr/bin/python3
"""The odd minimax polynomials for sin(pi x / 2) on [-1, 1], with proven error bounds.

Sollya finds the best coefficients that are doubles and bounds the approximation error. Gappa bounds the
rounding error of the fused Horner evaluation, the rounding of the phase included.
"""

from generated import emit, hex_floats
from provers import gappa, sollya

ORDERS = range(3, 17, 2)


def approximate(order: int, bits: int = 53) -> tuple[list[float], float]:
    """The coefficients of x, x^3, ..., with mantissas of this many bits, and the largest error."""
    powers = range(1, order + 1, 2)
    *coefficients, error = sollya(f"""
        f = sin(pi * x / 2);
        p = fpminimax(f, [|{", ".join(map(str, powers))}|], [|{bits}...|], [2^-20; 1], absolute);
        {" ".join(f"coeff(p, {power});" for power in powers)}
        round(sup(supnorm(p, f, [0; 1], absolute, 2^-20)), D, RU);""")
    return coefficients, error


def rounding_error(coefficients: list[float]) -> float:
    rounded, exact = coefficients[-1].hex(), coefficients[-1].hex()
    for coefficient in reversed(coefficients[:-1]):
        rounded = f"rnd({rounded} * square + ({coefficient.hex()}))"
        exact = f"({exact} * (X * X) + ({coefficient.hex()}))"
    definitions = f"x = rnd(X); square = rnd(x * x); y = rnd({rounded} * x); Y = {exact} * X;"
    return gappa([definitions], "X in [0, 1]", ["y - Y"], hints=["$ X in 64;"])[0]


def main() -> None:
    rows = ""
    for order in ORDERS:
        coefficients, error = approximate(order)
        rows += (f"    // Order {order}: approximation error {error:.3g}, "
                 f"rounding error {rounding_error(coefficients):.3g}, at most.\n"
                 f"    {{{{\n{hex_floats(coefficients, 8)}\n    }}}},\n")
    emit("Source/algorithms/derived/MinimaxCoefficients.h", __file__,
         "/// Of x, x^3, ... in sin(pi x / 2), for orders 3, 5, ... 15.\n"
         f"inline constexpr std::array<std::array<double, 8>, {len(ORDERS)}> minimax{{{{\n{rows}}}}};\n")


if __name__ == "__main__":
    main()
