#!/usr/bin/python3
"""The time and memory of `sinewright analyze`, as the record grows tenfold. Exits with 1 on a missed target.

    bench/analyze.py [path/to/sinewright]
"""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

RUNS = 5
MILLION = 1_000_000


@dataclass
class Cost:
    seconds: float  # On the processor, which other programs disturb less than they do the clock.
    elapsed: float
    megabytes: float


def run_once(command: list[str], expected_code: int) -> Cost:
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != expected_code:
        sys.exit(f"{' '.join(command)} ended with {process.returncode}")
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - began, usage.ru_maxrss / 1024)


def cost_of(program: str, path: Path, samples: int, *options: str, expected_code: int = 0) -> Cost:
    """The best of several runs on a dithered 24-bit tone."""
    subprocess.run([program, "render", str(path), "--samples", str(samples), "--force"], check=True,
                   stderr=subprocess.DEVNULL)
    runs = [run_once([program, "analyze", str(path), *options], expected_code) for _ in range(RUNS)]
    cost = min(runs, key=lambda run: run.seconds)
    label = f"{samples:>9} samples, {path.suffix} {' '.join(options)}"
    print(f"{label:<62}{cost.seconds:7.3f} s CPU{cost.elapsed:7.3f} s{cost.megabytes:6.0f} MB")
    return cost


def main() -> int:
    program = sys.argv[1] if len(sys.argv) > 1 else str(Path(__file__).parents[1] / "build/bin/sinewright")
    with tempfile.TemporaryDirectory() as folder:
        tone = Path(folder) / "tone.wav"
        small = cost_of(program, tone, MILLION)
        large = cost_of(program, tone, 10 * MILLION)
        others = [cost_of(program, tone, 1_000_003),
                  cost_of(program, tone, MILLION, "--method", "notch", "--weighting", "a"),
                  cost_of(program, tone.with_suffix(".csv"), MILLION)]
        refusal = cost_of(program, tone, 2**26 + 1, expected_code=2)
    targets = [("Seconds for a million, at worst", max(cost.seconds for cost in [small, *others]), 1.0),
               ("Time for ten times the samples", large.seconds / small.seconds, 13.0),
               ("Memory for ten times the samples", large.megabytes / small.megabytes, 10.0),
               ("Seconds to refuse too many", refusal.seconds, 0.1)]
    for name, value, limit in targets:
        print(f"{name:<42}{value:7.3f}  (at most {limit:g}){'' if value <= limit else '  MISSED'}")
    return int(any(value > limit for _, value, limit in targets))


if __name__ == "__main__":
    sys.exit(main())
