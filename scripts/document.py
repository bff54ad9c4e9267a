#!/usr/bin/python3
"""Makes the manual's pictures and measured figures again, from the build that scripts/test leaves."""

import argparse
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))  # For its stand-ins.

from manual import algorithms, examples, figures, sheet, window, workspace  # noqa: E402
from support.programs import CLI, ROOT  # noqa: E402

PARTS = {"algorithms": algorithms.make, "examples": examples.make, "sheet": sheet.make, "window": window.make,
         "workspace": workspace.make, "fpga": figures.make_fpga, "plugin": figures.make_plugin,
         "speed": figures.make_speed}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default all)")
    parser.add_argument("--into", type=Path, default=ROOT, metavar="FOLDER",
                        help="rewrite a copy of README.md and docs/ that is in this folder")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part named {unknown.pop()}")
    if not CLI.exists():
        raise SystemExit(f"{CLI} is not there; scripts/test builds it")
    for part in arguments.parts or PARTS:
        print(f"Making: {part}", file=sys.stderr)
        PARTS[part](arguments.into.resolve() / "docs")


if __name__ == "__main__":
    main()
