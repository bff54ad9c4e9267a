"""The committed constants are those that their scripts derive."""

import os
import subprocess

import pytest

from support.programs import ROOT

SCRIPTS = [path for path in sorted((ROOT / "scripts/derive").glob("*.py")) if os.access(path, os.X_OK)]


def test_the_minimax_script_is_among_them():
    assert "minimax.py" in [script.name for script in SCRIPTS]


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_constants_match(script):
    result = subprocess.run([script, "--check"], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
