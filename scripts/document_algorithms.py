#!/usr/bin/python3
"""Measures every registered algorithm, and rewrites the table and the spectra of docs/algorithms.md."""

import argparse
import json
import platform
import re
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
TABLE = re.compile(r"(<!-- Written by scripts/document_algorithms.py -->\n).*?(<!-- End -->)", re.DOTALL)
HEAD = ("| Algorithm | Published SFDR | Promised | SFDR | SINAD | Largest error | Bytes | Multiplies | ns |\n"
        "|---|---|--:|--:|--:|--:|--:|--:|--:|\n")
RATE = 48000


def ask(program: Path, *arguments: object) -> Any:
    command = [str(part) for part in (program, *arguments, "--json")]
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        raise SystemExit(result.stderr)
    return json.loads(result.stdout)


def line(name: str, published: Any, promised: object, row: Any) -> str:
    cells = [name, f"{published['sfdr_db']:g} ({published['source']})" if published else "", promised,
             f"{row['sfdr_db']:.1f}", f"{row['sinad_db']:.1f}", f"{row['largest_error']:.1e}",
             row["memory_bytes"], f"{row['multiplies']:.3g}", f"{row['ns_per_sample']:.2f}"]
    return "| " + " | ".join(map(str, cells)) + " |\n"


def lines(program: Path, facts: Any, row: Any) -> str:
    """An algorithm's line, and another if its paper's figure is for one period alone."""
    name, published = facts["algorithm"], facts["published"]
    period = published and published["period_samples"]
    text = line(f"`{name}`", None if period else published, f"{facts['promised_sfdr_db']:g}", row)
    if period:
        (there,) = ask(program, "compare", "--algorithm", name, "--frequency", RATE / period)["algorithms"]
        text += line(f"`{name}`, {period} samples a period", published, "", there)
    return text


def processor() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    return named[1] if named else platform.machine()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", nargs="?", type=Path, default=ROOT / "docs/algorithms.md")
    parser.add_argument("--program", type=Path, default=ROOT / "build/bin/sinewright")
    arguments = parser.parse_args()
    program, page = arguments.program, arguments.page
    if not program.exists():
        raise SystemExit(f"{program} is not there; scripts/run builds it")
    if not TABLE.search(text := page.read_text()):
        raise SystemExit(f"{page} has lost the two comments round its table")

    registry = ask(program, "algorithms")
    (page.parent / "images").mkdir(exist_ok=True)
    rows: dict[str, Any] = {}
    for family, fixed in ("floating", False), ("fixed", True):
        names = [facts["algorithm"] for facts in registry if (facts["output_bits"] is not None) == fixed]
        report = ask(program, "compare", "--algorithm", ",".join(names),
                     "--plot", page.parent / f"images/algorithms-{family}.png")
        rows.update(zip(names, report["algorithms"]))
    table = "".join(lines(program, facts, rows[facts["algorithm"]]) for facts in registry)
    body = f"\n{HEAD}{table}\nThe times are for one sample, on one core of this processor: {processor()}.\n\n"
    page.write_text(TABLE.sub(lambda found: found[1] + body + found[2], text))


if __name__ == "__main__":
    main()
