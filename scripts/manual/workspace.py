"""Takes the picture of the Test workspace, with a level curve of the tests' simulated stereo converter."""

import shlex
import tempfile
import time
from pathlib import Path

from manual.window import photograph
from support.display import display, running
from support.programs import APP, Program
from support.pulse import Loopback
from support.stereo import Converter
from support.window import Window


def make(docs: Path) -> None:
    program, *faults = Converter().command()
    with tempfile.TemporaryDirectory() as name, Loopback() as loopback, display() as screen:
        script, log = Path(name) / "converter", Path(name) / "log"
        script.write_text(f'#!/bin/sh\nexec {shlex.quote(program)} "$1" "$2" {" ".join(faults)}\n')
        script.chmod(0o755)
        env = {**Program(name).env, **loopback.env, "DISPLAY": screen}
        with log.open("w") as file, running([APP, "--json"], cwd=name, env=env, stdout=file) as process:
            window = Window(process, env, log)
            window.reading()
            window.press("ctrl+r")
            time.sleep(1)
            window.choose(250, 74, 1)
            window.choose(250, 110, 2)
            window.fill(250, 146, "./converter {in} {out}")
            window.enter("Tab", "-1")
            window.press("ctrl+r")
            window.result()
            time.sleep(1)
            photograph(window.id, env, docs / "images/test.png")
