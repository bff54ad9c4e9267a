#!/usr/bin/python3
"""The time and memory of `sinewright analyze`, beside scipy's periodogram. Exits with 1 on a missed target.

    bench/analyze.py [path/to/sinewright]

Ours is the whole command, from the start of its process to its report. The peer only reads the same file and
takes one periodogram, in this interpreter, which is already running. All take turns on one core, and the best
processor time counts, as other programs disturb that less than they do the clock.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from scipy import signal  # type: ignore[import]
from scipy.io import wavfile  # type: ignore[import]

TURNS = 15
MILLION = 1_000_000
KAISER_BETA = 38  # Its side lobes lie under the rounding of doubles, as a 24-bit tone's distortion may need.

PEER = "scipy: read, and a Kaiser periodogram"
USUAL = "2^20 samples"
SMALL = "1,000,000 samples"
LARGE = "10,000,000 samples"
REFUSAL = "2^26 + 1 samples, refused"
# Each record's file, its options for `render`, and those for `analyze`. The default is 24 bits with dither.
RECORDS = {
    USUAL: ("usual.wav", f"--samples {2**20}", ""),
    SMALL: ("small.wav", f"--samples {MILLION}", ""),
    "1,000,003 samples": ("prime.wav", "--samples 1000003", ""),
    "2^20, 16 bits": ("s16.wav", f"--samples {2**20} --format s16", ""),
    "2^20, doubles": ("f64.wav", f"--samples {2**20} --format f64", ""),
    "2^20, with harmonics": ("bent.wav", f"--samples {2**20} --harmonic 2:-100 --harmonic 3:-90", ""),
    "2^20, by notch, A-weighted": ("notch.wav", f"--samples {2**20}", "--method notch --weighting a"),
    "2^20, as CSV": ("table.csv", f"--samples {2**20}", ""),
    LARGE: ("large.wav", f"--samples {10 * MILLION}", ""),
    REFUSAL: ("huge.wav", f"--samples {2**26 + 1}", ""),
}


def seconds_of_peer(path: Path) -> float:
    began = time.process_time()
    rate, codes = wavfile.read(path)
    signal.periodogram(codes / 2.0**31, rate, window=("kaiser", KAISER_BETA))
    return time.process_time() - began


def seconds_of(command: list[str], expected_code: int) -> float:
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != expected_code:
        sys.exit(f"{' '.join(command)} ended with {process.returncode}")
    return float(usage.ru_utime + usage.ru_stime)


def peak_bytes_of(command: list[str]) -> int:
    """By `time`, as a child of this process would count the interpreter's own memory."""
    result = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, text=True)
    return int(result.stderr.split()[-1]) * 1024


def measure(program: str, folder: Path) -> tuple[dict[str, float], dict[str, int]]:
    """The best seconds of the peer and of each record, and each record's peak of memory."""
    runs: dict[str, Callable[[], float]] = {PEER: partial(seconds_of_peer, folder / RECORDS[USUAL][0])}
    peaks = {}
    for name, (file, to_render, to_analyze) in RECORDS.items():
        subprocess.run([program, "render", folder / file, *to_render.split()], check=True,
                       capture_output=True)
        command = [program, "analyze", str(folder / file), *to_analyze.split()]
        runs[name] = partial(seconds_of, command, 2 if name == REFUSAL else 0)
        peaks[name] = peak_bytes_of(command)
    turns = [{name: run() for name, run in runs.items()} for _ in range(TURNS)]
    return {name: min(turn[name] for turn in turns) for name in runs}, peaks


def main() -> int:
    program = sys.argv[1] if len(sys.argv) > 1 else str(Path(__file__).parents[1] / "build/bin/sinewright")
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as folder:
        seconds, peaks = measure(program, Path(folder))
    print("The analyser: best seconds on the processor, and peak MB")
    for name, best in seconds.items():
        print(f"  {name:<42}{best:7.3f}" + (f"{peaks[name] / 1e6:8.1f}" if name in peaks else ""))
    slowest = max(seconds[name] for name in RECORDS if name not in (LARGE, REFUSAL))
    targets = [("Speed over scipy's", seconds[PEER] / seconds[USUAL], "least", 1.5),
               ("Bytes a sample, of ten million", peaks[LARGE] / (10 * MILLION), "most", 28.0),
               ("Time for ten times the samples", seconds[LARGE] / seconds[SMALL], "most", 13.0),
               ("Memory for ten times the samples", peaks[LARGE] / peaks[SMALL], "most", 10.0),
               ("Seconds for a million, at worst", slowest, "most", 1.0),
               ("Seconds to refuse too many", seconds[REFUSAL], "most", 0.1)]
    misses = 0
    for name, value, side, limit in targets:
        missed = value < limit if side == "least" else value > limit
        misses += missed
        print(f"{name:<44}{value:7.3f}  (at {side} {limit:g}){'  MISSED' if missed else ''}")
    return int(misses > 0)


if __name__ == "__main__":
    sys.exit(main())
