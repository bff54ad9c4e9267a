#!/usr/bin/python3
"""The angles of the CORDIC's turns, and the starting length that undoes their gain."""

from math import atan, hypot, pi, prod

from generated import emit, integers

ITERATIONS = 20
FRACTION_BITS = 20
PEAK = 1 - 2 ** -15  # The largest 16-bit code.


def main() -> None:
    one = 2 ** FRACTION_BITS
    angles = [round(one * atan(2 ** -i) / (pi / 2)) for i in range(ITERATIONS)]
    lengths = [round(one * PEAK / prod(hypot(1, 2 ** -i) for i in range(count)))
               for count in range(1, ITERATIONS + 1)]
    emit("Source/algorithms/derived/CordicConstants.h", __file__,
         f"inline constexpr int cordicFractionBits = {FRACTION_BITS};\n\n"
         "/// atan(2^-i), in quarter turns.\n"
         f"inline constexpr std::array<int, {ITERATIONS}> cordicAngles{{\n{integers(angles)}\n}};\n\n"
         "/// The length that 1, 2, ... iterations stretch to the largest 16-bit code.\n"
         f"inline constexpr std::array<int, {ITERATIONS}> cordicLengths{{\n{integers(lengths)}\n}};\n")


if __name__ == "__main__":
    main()
