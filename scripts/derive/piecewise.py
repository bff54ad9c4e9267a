#!/usr/bin/python3
"""The least-squares line over each segment of a quadrant of the sine, in 16-bit codes."""

import numpy as np

from generated import emit, integers

SEGMENTS = 32
PEAK = 32767


def line(segment: int) -> tuple[int, int]:
    """Its value where the segment begins, and its slope. The first goes through zero."""
    along = np.linspace(0, 1 / SEGMENTS, 2049)
    sine = PEAK * np.sin(np.pi / 2 * (segment / SEGMENTS + along))
    start = round(float(np.polyfit(along, sine, 1)[1])) if segment > 0 else 0
    # The slope is fitted last, so that it takes up some of the rounding of the start.
    return start, round(float(along @ (sine - start) / (along @ along)))


def main() -> None:
    starts, slopes = zip(*map(line, range(SEGMENTS)))
    array = f"inline constexpr std::array<unsigned short, {SEGMENTS}>"
    emit("Source/algorithms/derived/PiecewiseLines.h", __file__,
         f"/// Codes, where each segment begins.\n{array} piecewiseStarts{{\n{integers(starts)}\n}};\n\n"
         f"/// Codes for each quarter turn.\n{array} piecewiseSlopes{{\n{integers(slopes)}\n}};\n")


if __name__ == "__main__":
    main()
