"""The app's window, driven with real keys and clicks, and watched through its lines of JSON."""

import json
import subprocess

import pytest

from support.desktop import Desktop
from support.programs import wait_until

METERS = '{"source":"output"', '{"source":"input"'
BACKGROUND = 0x0F1217


class Window:
    def __init__(self, process, env, log):
        self.process, self.env, self.log = process, env, log
        self.id = self.focus("Sinewright")

    def xdotool(self, *arguments):
        return subprocess.run(["xdotool", *arguments], env=self.env, capture_output=True, text=True,
                              timeout=60)

    def find(self, title):
        assert self.process.poll() is None, "the app has ended"
        return self.xdotool("search", "--onlyvisible", "--name", f"^{title}$").stdout.split()

    def focus(self, title):
        window = wait_until(lambda: self.find(title), title)[0]
        self.xdotool("windowfocus", "--sync", window)
        return window

    def press(self, *keys):
        self.xdotool("key", *keys)

    def type(self, text):
        self.xdotool("type", "--", text)

    def enter(self, key, text):
        self.press(key)
        self.type(text)
        self.press("Return")

    def click(self, x, y):
        self.xdotool("mousemove", "--window", self.id, str(x), str(y), "click", "1")

    def fill(self, x, y, text):
        """Types into the field that is there."""
        self.click(x, y)
        self.enter("ctrl+a", text)

    def choose(self, x, y, steps):
        """Opens the menu that is there, and takes the item that is this many further down."""
        with self.desktop() as desktop:
            def under():
                return desktop.pixels(x, y + 16, 1, 60)
            closed = under()
            self.click(x, y)
            wait_until(lambda: under() != closed, "a menu")
            words = desktop.pixels(x - 90, y, 90, 1)
            self.press(*["Down"] * steps, "Return")
            wait_until(lambda: desktop.pixels(x - 90, y, 90, 1) != words, "the choice")

    def name_file(self, name, key=None):
        """Answers the file dialog, which `key` opens, or which is on its way. It dims the window."""
        if key:
            self.press(key)
        with self.desktop() as desktop:
            wait_until(lambda: desktop.pixels(2, 2) != [BACKGROUND], f"the dialog for {name}")
            self.enter("ctrl+a", name)
            wait_until(lambda: desktop.pixels(2, 2) == [BACKGROUND], f"the dialog to take {name}")

    def desktop(self):
        return Desktop(self.env["DISPLAY"], self.id)

    def drop(self, path):
        with self.desktop() as desktop:
            desktop.drop(path)

    def lines(self):
        return [json.loads(line) for line in self.log.read_text().split("\n")[:-1]]

    def results(self):
        """The lines of finished captures and runs."""
        return [json.loads(line) for line in self.log.read_text().split("\n")[:-1]
                if not line.startswith(METERS)]

    def result(self, count=1):
        """Waits until there are this many, and gives the last."""
        def enough():
            ended = self.process.poll() is not None
            results = self.results()
            assert len(results) >= count or not ended, "the app has ended"
            return results[count - 1:]
        (last,) = wait_until(enough, f"result {count}", 240)
        return last

    def reading(self, **wanted):
        """Waits until the meters' latest reading has these values, or meets these conditions."""
        def latest():
            assert self.process.poll() is None, "the app has ended"
            lines = [line for line in self.log.read_text().split("\n")[:-1] if line.startswith(METERS)]
            seen = json.loads(lines[-1]) if lines else None
            matches = seen and all(want(seen[key]) if callable(want) else seen[key] == want
                                   for key, want in wanted.items())
            return matches and seen
        return wait_until(latest, f"a reading with {wanted}")

    def quit(self):
        self.press("ctrl+q")
        assert self.process.wait(60) == 0


def near(value, within=1e-3):
    return pytest.approx(value, abs=within)


def mention(words):
    return lambda warnings: words in " ".join(warnings)


def remember(sinewright, **choices):
    """As if the Device page had been left so."""
    memory = sinewright.folder / "config/sinewright/app.conf"
    memory.parent.mkdir(parents=True, exist_ok=True)
    lines = {"state": 1, **choices, "end": "state"}
    memory.write_text("".join(f"{name.replace('_', '-')} = {value}\n" for name, value in lines.items()))
