"""Runs Vst3Test.cpp, which opens the plugin's editor and so needs a display."""

import os
import subprocess

from support.display import display
from support.programs import BUILD


def test_the_built_vst3_in_juces_own_host(tmp_path):
    with display() as screen:
        result = subprocess.run([BUILD / "tests/plugin/test-plugin", "[.vst3]"], capture_output=True,
                                env={**os.environ, "DISPLAY": screen, "HOME": str(tmp_path)}, text=True,
                                timeout=600)
    print(result.stdout)
    assert result.returncode == 0, result.stderr
    assert "All tests passed" in result.stdout
