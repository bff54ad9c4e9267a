"""Fixtures for the end-to-end tests."""

import pytest

from support.programs import ROOT, Program
from support.pulse import Loopback


@pytest.fixture
def sinewright(tmp_path):
    """The built CLI, run in an empty folder, with no sound server in reach."""
    return Program(tmp_path)


@pytest.fixture
def loopback(sinewright):
    """A private sound server whose output comes back as its input. `sinewright` uses it."""
    with Loopback() as server:
        sinewright.env.update(server.env)
        yield server


@pytest.fixture
def shared():
    """The optional folder of reference material beside the checkout."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("there is no ../shared folder of reference files")
    return folder
