"""The app's window, driven with real keys and clicks, and watched through its lines of JSON."""

import json
import subprocess

import pytest

from support.programs import wait_until


class Window:
    def __init__(self, process, env, log):
        self.process, self.env, self.log = process, env, log
        self.focus("Sinewright")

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

    def enter(self, key, text):
        self.press(key)
        self.xdotool("type", "--", text)
        self.press("Return")

    def reading(self, **wanted):
        """Waits until the meters' latest reading has these values, or meets these conditions."""
        def latest():
            assert self.process.poll() is None, "the app has ended"
            lines = self.log.read_text().split("\n")[:-1]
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
