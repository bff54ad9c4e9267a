#!/usr/bin/python3
"""Ten minutes of 24-bit WAV by `sinewright render`, SoX and ffmpeg, taking turns."""

import subprocess
import tempfile
import time
from pathlib import Path

CLI = Path(__file__).resolve().parents[1] / "build/bin/sinewright"
COMMANDS = {
    "sinewright": [str(CLI), *"render tone.wav --seconds 600".split()],
    "sox synth": "sox -n -r 48000 -b 24 -c 1 tone.wav synth 600 sine 997 gain -20 dither".split(),
    "ffmpeg sine": "ffmpeg -nostdin -f lavfi -i sine=997:r=48000:d=600 -c:a pcm_s24le tone.wav".split(),
}


def run_once(command: list[str]) -> tuple[float, float]:
    """Seconds by the clock, and peak megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        result = subprocess.run(["/usr/bin/time", "-f", "%M", *command], cwd=folder, check=True,
                                capture_output=True, text=True)
        return time.perf_counter() - began, int(result.stderr.split()[-1]) * 1024 / 1e6


def main() -> None:
    rounds = [{name: run_once(command) for name, command in COMMANDS.items()} for _ in range(7)]
    best = {name: min(each[name][0] for each in rounds) for name in COMMANDS}
    print("Ten minutes of 24-bit WAV: best seconds, time over ours, and peak MB")
    for name, seconds in best.items():
        memory = max(each[name][1] for each in rounds)
        print(f"  {name:<24}{seconds:8.3f}{seconds / best['sinewright']:8.2f}{memory:8.1f}")


if __name__ == "__main__":
    main()
