#!/usr/bin/python3
"""The odd minimax polynomials for sin(pi x / 2) whose coefficients fit a 32-bit or a 24-bit mantissa.

Sollya searches among such coefficients, which does better than rounding those of the double polynomial.
"""

from generated import emit, hex_floats
from minimax import ORDERS, approximate


def table(name: str, bits: int) -> str:
    rows = ""
    for order in ORDERS:
        coefficients, error = approximate(order, bits)
        rows += (f"    // Order {order}: approximation error {error:.3g}, at most.\n"
                 f"    {{{{\n{hex_floats(coefficients, 8)}\n    }}}},\n")
    return (f"/// Of x, x^3, ... in sin(pi x / 2), for orders 3, 5, ... 15, with {bits}-bit mantissas.\n"
            f"inline constexpr std::array<std::array<double, 8>, {len(ORDERS)}> {name}{{{{\n{rows}}}}};\n")


if __name__ == "__main__":
    emit("Source/algorithms/derived/NarrowMinimaxCoefficients.h", __file__,
         table("minimaxF40", 32) + "\n" + table("minimaxF32", 24))
