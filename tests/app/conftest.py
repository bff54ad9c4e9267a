"""Fixtures that open the app on a private display."""

import contextlib

import pytest

from support.display import display, running
from support.programs import APP
from support.window import Window


@pytest.fixture(scope="module")
def screen():
    with display() as name:
        yield name


@pytest.fixture
def app(sinewright, screen):
    """Opens the app, with whatever sound server `sinewright` has at that moment."""
    folder = sinewright.folder
    with contextlib.ExitStack() as stack:
        def start(*arguments):
            env = {**sinewright.env, "DISPLAY": screen, "XDG_CONFIG_HOME": str(folder / "config"),
                   "HOME": str(folder)}
            # With no PATH, JUCE finds no desktop's file dialog and shows its own.
            process = stack.enter_context(running([APP, "--json", *arguments], cwd=folder,
                                                  env={**env, "PATH": str(folder)},
                                                  stdout=stack.enter_context((folder / "log").open("w"))))
            return Window(process, env, folder / "log")
        yield start
