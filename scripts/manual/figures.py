"""Copies into the manual what the build, the tests and the benchmarks measure."""

import json
import sys
from pathlib import Path

from manual.pages import put, read
from support.programs import BUILD, ROOT, run


def printed_by_tests(*arguments: str) -> str:
    return str(run(sys.executable, "-B", "-m", "pytest", "-s", *arguments, cwd=ROOT))


def make_fpga(docs: Path) -> None:
    page, printed = docs / "fpga.md", printed_by_tests("tests/fpga/test_board.py", "-k", "full_level")
    for board in "max5216", "i2s":
        built = json.loads((BUILD / f"fpga/icestick-{board}.json").read_text())
        name = f"| `icestick-{board}.bin` |"
        counts = [built[key] for key in ("luts", "flip_flops", "logic_cells", "block_rams")]
        clock = read(page.read_text(), name + " {} | {} | {} | {} | {}")[-1]
        put(page, name + " {} | {} | {} | {} | {:g} | {:.1f}", *counts, clock, built["fmax_mhz"])
        count, sinad, sfdr = read(printed, board + ": {} samples, SINAD {} dB, SFDR {} dB")
        put(page, name + " {:.0f} | {:.1f} | {:.1f} |\n", count, sinad, sfdr)
        if board == "max5216":
            put(docs.parent / "README.md", "{:.1f} dB SINAD in {} LUTs", sinad, built["luts"])


def make_plugin(docs: Path) -> None:
    page, printed = docs / "plugin.md", printed_by_tests("tests/plugin/test_ardour.py", "-k", "new_instance")
    put(page, "SINAD {:.1f} dB, the limit of float32",
        min(read(printed, f"{rate} Hz: {{}} Hz off, SINAD {{}}")[1] for rate in (44100, 96000)))
    put(page, "doubles | SINAD {:.1f} dB", *read(printed_by_tests("tests/plugin/test_vst3.py"), "SINAD {}"))


def put_kernels(page: Path, readme: Path, printed: str) -> None:
    """The benchmark runs twice: with the widest vectors, which must be AVX-512, and with AVX2."""
    runs = [printed[printed.index(f"Kernel ({target})"):] for target in ("avx512", "avx2")]
    rows = {f"`{name}`": name for name in ("sunderland-block", "exact", "minimax-f32", "minimax")}
    rows |= {"VOLK `32f_sin`, in single precision": "VOLK 32f_sin (float)",
             "glibc libmvec `sin`": "libmvec sin", "SLEEF `sin`, 3.5 ULP": "SLEEF sin u35",
             "`exact`, retuned at every block": "exact, retuned each block",
             "`juce::dsp::Oscillator<double>`": "juce::dsp::Oscillator",
             "The nine multiplies of `minimax`, and nothing else": "nine multiply-adds alone"}
    for row, name in rows.items():
        figures = [figure for target in runs for figure in read(target, name + " {} {}")]
        put(page, f"| {row} |" + " {:.3f} | {:.2f} |" * 2, *figures)
    put(readme, "with AVX-512 | {:.1f} and {:.1f} times",
        *(read(runs[0], name + " {} {}")[1] for name in ("minimax", "exact")))


def put_analyser(page: Path, readme: Path, printed: str) -> None:
    put(page, "by scipy | {:.3f} |", *read(printed, "Kaiser periodogram {}"))
    for record in "2^20 samples", "1,000,003 samples", "10,000,000 samples":
        put(page, f"| {record} | {{:.3f}} | {{:.0f}} |", *read(printed, record + " {} {}"))
    put(readme, "periodogram | {:.1f} times", *read(printed, "Speed over scipy's {}"))


def make_speed(docs: Path) -> None:
    page, readme, printed = docs / "performance.md", docs.parent / "README.md", run(ROOT / "scripts/bench")
    print(printed, file=sys.stderr)
    put_kernels(page, readme, printed)
    put_analyser(page, readme, printed)
    put(page, "| 1,920,000 | {:.0f} | {:.3f} dB", *read(printed, "{} are not the nearest, and it is {} dB"))

    rows = {"`sinewright render`": "sinewright", "`sox synth`": "sox synth", "ffmpeg `sine`": "ffmpeg sine"}
    commands = {row: read(printed, name + " {} {} {}") for row, name in rows.items()}
    for row, figures in commands.items():
        put(page, f"| {row} | {{:.3f}} | {{:.1f}} | {{:.1f}} |", *figures)
    put(readme, "ffmpeg | {:.0f} and {:.1f} times", commands["`sox synth`"][1], commands["ffmpeg `sine`"][1])

    put(page, "dithered to 24 bits | {:.1f}%", *read(printed, "1000 at once {}%"))
    put(page, "its costliest setting | {:.2f}%", *read(printed, "at {}% of a core"))
    for row, name in {"default settings": "the defaults", "1048576 samples": "samples of the loop"}.items():
        put(page, row + " | {:.1f}% | {:.0f} ms | {:.0f} |", *read(printed, name + " {}% {} {}"))
