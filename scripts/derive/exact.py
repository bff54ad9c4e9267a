#!/usr/bin/python3
"""The double-double polynomial of the algorithm `exact`, and the proof of how far it is from the true sine.

Sollya finds the polynomial and bounds its error. Gappa bounds every rounding of
Source/vector/targets/ExactKernelsFor.h but the last, with its operations in the same order. Where the code
recovers the error of a product or of a sum exactly, the proof names that error as the real number it is.
"""

from generated import emit, hex_floats
from provers import gappa, sollya

TERMS = 12  # The next would mend 1e-28, far under the rounding.
WIDE_TERMS = 7  # The rest are under 2^-30, so a double holds them to 2^-83.


def approximate() -> tuple[list[float], list[float], float]:
    """The high and the low parts of the coefficients of x, x^3, ..., and the largest error."""
    powers = range(1, 2 * TERMS, 2)
    formats = ["DD"] * WIDE_TERMS + ["D"] * (TERMS - WIDE_TERMS)
    *parts, error = sollya(f"""
        f = sin(pi * x / 2);
        p = fpminimax(f, [|{", ".join(map(str, powers))}|], [|{", ".join(formats)}|], [2^-20; 1], absolute);
        {" ".join(f"c = coeff(p, {power}); D(c); c - D(c);" for power in powers)}
        round(sup(supnorm(p, f, [0; 1], absolute, 2^-20)), D, RU);""")
    return parts[0::2], parts[1::2], error


def sine_rounding(highs: list[float], lows: list[float]) -> tuple[float, float]:
    """Bounds on the rounding of gain * polynomial, for a gain of at most 1, and on its low part."""
    lines = ["x = rnd(X); xl = X - x; S = X * X; s = rnd(x * x); se = x * x - s;",
             "sl = rnd(se + rnd(2 * x * xl));"]
    hints = ["s + sl - S -> (sl - (se + 2 * x * xl)) - xl * xl;", "se -> -(s - x * x);", "xl -> -(x - X);"]
    rounded = exact = f"({highs[-1].hex()})"
    for high in reversed(highs[WIDE_TERMS:-1]):
        rounded, exact = f"rnd(rnd({rounded} * s) + ({high.hex()}))", f"({exact} * S + ({high.hex()}))"
    lines.append(f"h{WIDE_TERMS} = {rounded}; l{WIDE_TERMS} = 0; P{WIDE_TERMS} = {exact};")
    hints.append(f"h{WIDE_TERMS} + l{WIDE_TERMS} - P{WIDE_TERMS} -> h{WIDE_TERMS} - P{WIDE_TERMS};")
    conditions = []
    for n in reversed(range(WIDE_TERMS)):
        h, low, before = f"h{n + 1}", f"l{n + 1}", f"P{n + 1}"
        c, cl = f"({highs[n].hex()})", f"({lows[n].hex()})"
        lines.append(f"p{n} = rnd({h} * s); e{n} = -(p{n} - {h} * s);"
                     f"h{n} = rnd({c} + p{n}); r{n} = -(h{n} - ({c} + p{n}));"
                     f"l{n} = rnd(rnd(rnd(rnd({h} * sl) + rnd({low} * s)) + e{n}) + rnd(r{n} + {cl}));"
                     f"P{n} = {before} * S + ({c} + {cl});")
        hints.append(f"h{n} + l{n} - P{n} -> (l{n} - ((({h} * sl + {low} * s) + e{n}) + (r{n} + {cl})))"
                     f" - {low} * sl + ({h} + {low} - {before}) * (s + sl) + {before} * (s + sl - S);")
        conditions.append(f"|p{n}| <= {abs(highs[n]).hex()}")  # Or r would not be recovered exactly.
    lines += ["y = rnd(h0 * x); ye = -(y - h0 * x); yl = rnd(rnd(rnd(h0 * xl) + rnd(l0 * x)) + ye);",
              "z = rnd(y * g); ze = -(z - y * g); zl = rnd(rnd(yl * g) + ze);"]
    hints += ["y + yl - P0 * X -> (yl - ((h0 * xl + l0 * x) + ye)) - l0 * xl + (h0 + l0 - P0) * X;",
              "z + zl - P0 * X * g -> (zl - (yl * g + ze)) + (y + yl - P0 * X) * g;"]
    given = "X in [0, 1] /\\ g in [0, 1]"
    error, low_part = gappa(lines, given, ["z + zl - P0 * X * g", "zl"], conditions, hints)
    return error, low_part


def sum_rounding(sine_error: float, low_part: float) -> float:
    """A bound on the error of sin a cos b + cos a sin b before its last rounding.

    Each of the four factors is a head and a tail, made of a high and a low part whose sum is near the truth.
    """
    factors = ["sa", "ca", "sb", "cb"]
    lines = [f"{f}h = fixed<-26, ne>({f}); {f}t = rnd(-({f}h - {f}) + {f}l);" for f in factors]
    lines += ["saw = rnd(sah + sat); caw = rnd(cah + cat);",
              "heads = sah * cbh + cah * sbh;",
              "small = rnd(rnd(rnd(saw * cbt) + rnd(sat * cbh)) + rnd(rnd(caw * sbt) + rnd(cat * sbh)));"]
    hints = [f"{f}h + {f}t - {f}T -> ({f}t - (-({f}h - {f}) + {f}l)) + ({f} + {f}l - {f}T);" for f in factors]
    hints.append("heads + small - (saT * cbT + caT * sbT) ->"
                 " (small - (((sah + sat) * cbt + sat * cbh) + ((cah + cat) * sbt + cat * sbh)))"
                 " + (sah + sat - saT) * (cbh + cbt) + saT * (cbh + cbt - cbT)"
                 " + (cah + cat - caT) * (sbh + sbt) + caT * (sbh + sbt - sbT);")
    given = [f"|{f}T| <= 1 /\\ |{f}| <= 0x1.0000001p0 /\\ |{f}l| <= {low_part.hex()} /\\"
             f" |{f} + {f}l - {f}T| <= {sine_error.hex()}" for f in factors]
    # The heads' products and their sum are exact, so it is all one whether they are fused.
    exact = [f"rnd({term}) - ({term}) in [0, 0]" for term in ("sah * cbh", "cah * sbh", "heads")]
    return gappa(lines, " /\\ ".join([*given, "|heads| <= 1.5"]), ["heads + small - (saT * cbT + caT * sbT)"],
                 exact, hints)[0]


def main() -> None:
    highs, lows, approximation = approximate()
    rounding, low_part = sine_rounding(highs, lows)
    sine_error = (approximation + rounding) * (1 + 2.0**-20)  # Rounded up.
    # The kernels work in units of a power of two that is at most twice the gain.
    excess = 2 * max(sine_error, sum_rounding(sine_error, low_part))
    emit("Source/vector/detail/derived/ExactCoefficients.h", __file__,
         f"/// Of x, x^3, ... in sin(pi x / 2). Approximation error {approximation:.3g}, "
         f"rounding error {rounding:.3g}, at most.\n"
         f"inline constexpr std::array<double, {TERMS}> exactHighs{{\n{hex_floats(highs)}\n}};\n"
         f"inline constexpr std::array<double, {WIDE_TERMS}> exactLows{{\n"
         f"{hex_floats(lows[:WIDE_TERMS])}\n}};\n\n"
         "/// Before its one rounding, a sample is within this share of the gain of the truth: "
         f"{excess:.3g}.\n"
         f"inline constexpr double exactExcess = {excess.hex()};\n")


if __name__ == "__main__":
    main()
