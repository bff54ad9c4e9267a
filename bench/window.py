#!/usr/bin/python3
"""What the app's window costs, and how soon it answers a key, on a private display and a private loopback."""

import json
import os
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from support.desktop import Desktop  # noqa: E402
from support.display import display, running  # noqa: E402
from support.programs import APP, Program, run, wait_until  # noqa: E402
from support.pulse import Loopback  # noqa: E402

HOLD = 1048, 186  # A corner of that button, in a window of the usual size.
SECONDS = 20


def processor_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")")[-1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def slowest_answer(window: str, env: dict[str, str]) -> float:
    """From a key to its button's new colour, xdotool's own time included."""
    slowest, end = 0.0, time.monotonic() + SECONDS
    with Desktop(env["DISPLAY"], window) as desktop:
        while time.monotonic() < end:
            before, began = desktop.pixels(*HOLD, 1, 1), time.monotonic()
            run("xdotool", "key", "ctrl+h", env=env)
            wait_until(lambda: desktop.pixels(*HOLD, 1, 1) != before, "the button")
            slowest = max(slowest, time.monotonic() - began)
            time.sleep(0.1)
    return slowest


def measure(settings: str, keys: list[str], samples: int) -> tuple[float, float, int]:
    """The share of a core, the slowest answer in seconds, and the dropouts."""
    with tempfile.TemporaryDirectory() as name, Loopback() as loopback, display() as screen:
        file, log = Path(name) / "tone.conf", Path(name) / "log"
        file.write_text(settings)
        env = {**Program(name).env, **loopback.env, "DISPLAY": screen, "XDG_CONFIG_HOME": name}
        with log.open("w") as out, running([APP, "--json", "--config", file], env=env, stdout=out) as app:
            window = run("xdotool", "search", "--sync", "--onlyvisible", "--name", "^Sinewright$", env=env,
                         timeout=60).split()[0]
            run("xdotool", "windowfocus", "--sync", window, "key", *keys, env=env)
            wait_until(lambda: f'"samples_read":{samples},' in log.read_text(), "a whole record")
            before = processor_seconds(app.pid)
            time.sleep(SECONDS)
            share = (processor_seconds(app.pid) - before) / SECONDS
            slowest = slowest_answer(window, env)
            return share, slowest, json.loads(log.read_text().split("\n")[-2])["dropouts"]


def main() -> None:
    print("The app's window: share of a core, slowest answer to a key in ms, and dropouts")
    for name, settings, keys, samples in [
            ("the defaults", "level = -20", ["ctrl+p"], 32768),
            ("1048576 samples of the loop", "record-length = 1Mi", ["ctrl+p", "ctrl+i"], 1048576)]:
        share, slowest, dropouts = measure(settings, keys, samples)
        print(f"  {name:<32}{share:8.1%}{1000 * slowest:8.0f}{dropouts:8}")


if __name__ == "__main__":
    main()
