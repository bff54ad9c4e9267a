"""Takes the pictures of the app's window, on a private display and a private loopback."""

import tempfile
import time
from pathlib import Path

from support.display import display, running
from support.programs import APP, Program, run, wait_until
from support.pulse import Loopback

TONE = "frequency = 996.826171875\nlevel = -6\nfull-scale = 2Vrms\nalgorithm = hybrid-quartic\n"
METERS = "algorithm = chebyshev\nband = 20:20k\nweighting = a\naverages = 16\n"
SPUR, METERS_TAB = (1032, 490), (245, 192)


def photograph(window: str, env: dict[str, str], picture: Path) -> None:
    run("ffmpeg", "-nostdin", "-y", "-f", "x11grab", "-draw_mouse", 0, "-window_id", window,
        "-i", env["DISPLAY"], "-frames:v", 1, "-pix_fmt", "rgb24", "-compression_level", 9, picture, env=env)


def take(picture: Path, settings: str, ready: str, keys: list[str], pointer: list[object]) -> None:
    """Once the app has printed `ready`."""
    with tempfile.TemporaryDirectory() as name, Loopback() as loopback, display() as screen:
        file, log = Path(name) / "tone.conf", Path(name) / "log"
        file.write_text(settings)
        env = {**Program(name).env, **loopback.env, "DISPLAY": screen, "XDG_CONFIG_HOME": name}
        with log.open("w") as out, running([APP, "--json", "--config", file], env=env, stdout=out):
            window = run("xdotool", "search", "--sync", "--onlyvisible", "--name", "^Sinewright$", env=env,
                         timeout=60).split()[0]
            run("xdotool", "windowfocus", "--sync", window, "key", *keys, env=env)
            wait_until(lambda: ready in log.read_text(), ready)
            run("xdotool", "mousemove", "--window", window, *pointer, env=env)
            time.sleep(1)
            photograph(window, env, picture)


def make(docs: Path) -> None:
    take(docs / "images/window.png", TONE, '"samples_read":32768', ["ctrl+p"], [*SPUR])
    take(docs / "images/meters.png", METERS, '"averages":16', ["ctrl+p", "ctrl+i"],
         [*METERS_TAB, "click", 1, "mousemove_relative", 0, 500])
