"""Measures every registered algorithm, and rewrites the table and the spectra of docs/algorithms.md."""

import json
import platform
import re
from pathlib import Path
from typing import Any

from manual.pages import put
from support.programs import CLI, run

TABLE = re.compile(r"(<!-- Written by scripts/document.py -->\n).*?(<!-- End -->)", re.DOTALL)
HEAD = ("| Algorithm | Published SFDR | Promised | SFDR | SINAD | Largest error | Bytes | Multiplies | ns |\n"
        "|---|---|--:|--:|--:|--:|--:|--:|--:|\n")
RATE = 48000


def ask(*arguments: object) -> Any:
    return json.loads(run(CLI, *arguments, "--json"))


def line(name: str, published: Any, promised: object, row: Any) -> str:
    cells = [name, f"{published['sfdr_db']:g} ({published['source']})" if published else "", promised,
             f"{row['sfdr_db']:.1f}", f"{row['sinad_db']:.1f}", f"{row['largest_error']:.1e}",
             row["memory_bytes"], f"{row['multiplies']:.3g}", f"{row['ns_per_sample']:.2f}"]
    return "| " + " | ".join(map(str, cells)) + " |\n"


def lines(facts: Any, row: Any) -> str:
    """An algorithm's line, and another if its paper's figure is for one period alone."""
    name, published = facts["algorithm"], facts["published"]
    period = published and published["period_samples"]
    text = line(f"`{name}`", None if period else published, f"{facts['promised_sfdr_db']:g}", row)
    if period:
        (there,) = ask("compare", "--algorithm", name, "--frequency", RATE / period)["algorithms"]
        text += line(f"`{name}`, {period} samples a period", published, "", there)
    return text


def processor() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    return named[1] if named else platform.machine()


def make(docs: Path) -> None:
    page = docs / "algorithms.md"
    if not TABLE.search(text := page.read_text()):
        raise SystemExit(f"{page} has lost the two comments round its table")

    registry = ask("algorithms")
    (docs / "images").mkdir(exist_ok=True)
    rows: dict[str, Any] = {}
    for family, fixed in ("floating", False), ("fixed", True):
        names = [facts["algorithm"] for facts in registry if (facts["output_bits"] is not None) == fixed]
        report = ask("compare", "--algorithm", ",".join(names),
                     "--plot", docs / f"images/algorithms-{family}.png")
        rows.update(zip(names, report["algorithms"]))
    table = "".join(lines(facts, rows[facts["algorithm"]]) for facts in registry)
    body = f"\n{HEAD}{table}\nThe times are for one sample, on one core of this processor: {processor()}.\n\n"
    page.write_text(TABLE.sub(lambda found: found[1] + body + found[2], text))
    put(docs.parent / "README.md", "in f64 | {:.1f} dB", rows["minimax"]["sinad_db"])
    put(docs.parent / "README.md", "to doubles | {:.1f} dB", rows["exact"]["sinad_db"])
