#!/usr/bin/python3
"""Builds one iCEstick bitstream with Yosys, nextpnr and IceStorm.

Beside OUT.bin it leaves OUT.json, with the tone, the resources and the speed, and the tools' logs in
OUT.work/. If any step fails, or timing does not close, it leaves no OUT.bin.
"""

import argparse
import json
import math
import re
import subprocess
import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

HERE = Path(__file__).resolve().parent
WORD_BITS = 40
LEVEL_BITS = 24
# Those that leave the rate a whole number of hertz, down to one that lets the DAC settle fully.
SPI_DIVIDERS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 24, 25, 30)


@dataclass(frozen=True)
class Board:
    sample_bits: int
    rate_hz: int
    required_mhz: float


BOARDS = {"max5216": Board(16, 1_500_000, 75), "i2s": Board(24, 46_875, 12)}


class BuildError(Exception):
    pass


def decimal(name: str, text: str) -> Fraction:
    if not re.fullmatch(r"[-+]?[0-9]{1,20}(\.[0-9]{1,40})?", text):
        raise BuildError(f"the {name} {text!r} must be a plain decimal number, such as 997 or -20.5")
    return Fraction(text)


def tuning_word(text: str, rate_hz: int) -> int:
    """The nearest word, made odd, as `sinewright fpga` has it."""
    hertz = decimal("frequency", text)
    if not 0 < 2 * hertz < rate_hz:
        raise BuildError(f"the frequency {text} must be above 0 and below {rate_hz / 2:g} Hz")
    nearest = math.floor(hertz / rate_hz * (1 << WORD_BITS) + Fraction(1, 2))
    return min(nearest, (1 << (WORD_BITS - 1)) - 1) | 1


def level_word(text: str, sample_bits: int) -> int:
    dbfs = decimal("level", text)
    full_scale = 2 ** (sample_bits - 1) - 1
    lowest = math.ceil(-20 * math.log10(full_scale))
    if not lowest <= dbfs <= 0:
        raise BuildError(f"the level {text} must be from {lowest} to 0 dBFS")
    return math.floor(math.ldexp(math.pow(10, dbfs / 20) * full_scale, LEVEL_BITS + 1 - sample_bits) + 0.5)


def run(*command: str | Path) -> None:
    """Runs a tool from this folder, so that the checkout's own path has no say in the bits."""
    try:
        result = subprocess.run(command, cwd=HERE, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        raise BuildError(f"{command[0]} is not installed; scripts/install-packages fpga adds it") from None
    if result.returncode != 0:
        raise BuildError(f"{command[0]} failed:\n{result.stdout}{result.stderr}")


def synthesise(top: str, parameters: dict[str, str], work: Path) -> dict[str, int]:
    """Writes work/netlist.json and counts its cells."""
    sources = sorted(str(path.relative_to(HERE)) for path in HERE.glob("*/*.v"))
    settings = " ".join(f"-set {name} {value}" for name, value in parameters.items())
    # Mapping each module apart keeps the multipliers at one LUT a bit.
    script = (f"read_verilog -defer {' '.join(sources)}; chparam {settings} {top}; "
              f"synth_ice40 -noflatten -top {top}; flatten")
    run("yosys", "-q", "-l", work / "yosys.log", "-p", script, "-o", work / "netlist.json")

    modules = json.loads((work / "netlist.json").read_text(encoding="utf-8"))["modules"]
    cells = [cell["type"] for cell in modules[top]["cells"].values()]
    kinds = {"luts": "SB_LUT4", "flip_flops": "SB_DFF", "block_rams": "SB_RAM"}
    return {name: sum(cell.startswith(prefix) for cell in cells) for name, prefix in kinds.items()}


def place_and_route(top: str, required_mhz: float, work: Path) -> dict[str, float]:
    """Writes work/routed.asc. nextpnr fails if the clock cannot run at the required speed."""
    run("nextpnr-ice40", "--quiet", "--hx1k", "--package", "tq144", "--pcf", f"boards/{top}.pcf",
        "--json", work / "netlist.json", "--asc", work / "routed.asc", "--freq", str(required_mhz),
        "--seed", "1", "--log", work / "nextpnr.log", "--report", work / "nextpnr.json")
    report = json.loads((work / "nextpnr.json").read_text(encoding="utf-8"))
    return {"logic_cells": report["utilization"]["ICESTORM_LC"]["used"],
            "fmax_mhz": round(min(clock["achieved"] for clock in report["fmax"].values()), 1)}


def build(options: argparse.Namespace) -> None:
    out: Path = options.out.resolve()
    summary, work = out.with_suffix(".json"), out.with_suffix(".work")
    out.unlink(missing_ok=True)
    summary.unlink(missing_ok=True)

    board, top = BOARDS[options.board], f"icestick_{options.board}"
    rate_hz = board.rate_hz // options.spi_divider
    word, level = tuning_word(options.frequency, rate_hz), level_word(options.level, board.sample_bits)
    parameters = {"INITIAL_WORD": f"{WORD_BITS}'d{word}", "INITIAL_LEVEL": f"{LEVEL_BITS}'d{level}"}
    if options.board == "max5216":
        parameters["SPI_DIVIDER"] = str(options.spi_divider)

    work.mkdir(parents=True, exist_ok=True)
    cells = synthesise(top, parameters, work)
    placed = place_and_route(top, options.required_mhz or board.required_mhz, work)
    run("icepack", work / "routed.asc", work / "packed.bin")

    facts = {"version": 1, "rate_hz": rate_hz, "tuning_word": str(word), "level_word": level,
             **cells, **placed}
    summary.write_text(json.dumps(facts, indent=2) + "\n", encoding="utf-8")
    (work / "packed.bin").replace(out)
    print(f"{out.name}: {cells['luts']} LUTs, {cells['flip_flops']} flip-flops, "
          f"{placed['logic_cells']} of 1280 cells, {placed['fmax_mhz']} MHz")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("board", choices=BOARDS)
    parser.add_argument("out", type=Path, metavar="OUT.bin")
    parser.add_argument("--frequency", default="997", help="at power-up, in Hz (997)")
    parser.add_argument("--level", default="-20", help="at power-up, in dBFS (-20)")
    parser.add_argument("--spi-divider", type=int, default=1, choices=SPI_DIVIDERS,
                        help="divides the MAX5216's SCLK and its rate (1)")
    parser.add_argument("--required-mhz", type=float, help="fail below this (75 for max5216, 12 for i2s)")
    options = parser.parse_args()
    if options.out.suffix != ".bin":
        parser.error("the output's name must end in .bin")
    if options.board != "max5216" and options.spi_divider != 1:
        parser.error("--spi-divider is for the max5216 board alone")
    try:
        build(options)
    except (BuildError, OSError) as error:
        sys.exit(f"{options.out.name}: {error}")


if __name__ == "__main__":
    main()
