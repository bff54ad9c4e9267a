"""What every derivation script shares: writing its header, or checking the committed one."""

import argparse
import re
import sys
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HEX_FLOAT = re.compile(r"-?0x[0-9a-f.]+p[-+]\d+")


def hex_floats(values: Iterable[float], indent: int = 4) -> str:
    """The values as the rows of a C++ initialiser."""
    words = [float(value).hex() + "," for value in values]
    return "\n".join(" " * indent + " ".join(words[at:at + 4]) for at in range(0, len(words), 4))


def integers(values: Iterable[int]) -> str:
    """The values as the rows of a C++ initialiser."""
    words = [f"{value}," for value in values]
    return "\n".join("    " + " ".join(words[at:at + 8]) for at in range(0, len(words), 8))


def _agree(one: str, other: str, tolerance: float) -> bool:
    pairs = zip(HEX_FLOAT.findall(one), HEX_FLOAT.findall(other))
    return HEX_FLOAT.sub("", one) == HEX_FLOAT.sub("", other) and all(
        abs(float.fromhex(a) - float.fromhex(b)) <= tolerance for a, b in pairs)


def emit(header: str, script: str, body: str, tolerance: float = 0) -> None:
    """Writes the header or, with --check, fails if its hex floats differ by more than the tolerance."""
    parser = argparse.ArgumentParser(description=f"Derives {header}.")
    parser.add_argument("--check", action="store_true", help="compare with the committed file")
    text = (f"// Written by scripts/derive/{Path(script).name}; change that, not this.\n"
            "// clang-format off\n#pragma once\n\n#include <array>\n\n"
            f"namespace sinewright::derived {{\n\n{body}\n}} // namespace sinewright::derived\n")
    if not parser.parse_args().check:
        (ROOT / header).write_text(text)
    elif not _agree(text, (ROOT / header).read_text(), tolerance):
        sys.exit(f"{header} differs from what {Path(script).name} derives")
