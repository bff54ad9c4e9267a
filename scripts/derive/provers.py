"""Runs Sollya and Gappa for the derivation scripts."""

import math
import re
import subprocess
from collections.abc import Sequence


def sollya(script: str) -> list[float]:
    """The doubles that the script prints."""
    script = f"prec = 300!; verbosity = 0!; display = hexadecimal!; {script} quit;"
    printed = subprocess.run(["sollya"], input=script, capture_output=True, text=True, check=True).stdout
    return [float.fromhex(word) for word in printed.split()]


def gappa(definitions: Sequence[str], given: str, bounded: Sequence[str], claims: Sequence[str] = (),
          hints: Sequence[str] = ()) -> list[float]:
    """Proves the claims, and returns a bound on the magnitude of each term. `rnd` rounds to a double."""
    goals = " /\\ ".join([*(f"|{term}| in ?" for term in bounded), *claims])
    script = "\n".join(["@rnd = float<ieee_64, ne>;", *definitions, f"{{ {given} -> {goals} }}", *hints])
    result = subprocess.run(["gappa"], input=script, capture_output=True, text=True)
    bounds = re.findall(r"(\d+)b(-\d+) \{[^}]*\}\]$", result.stderr, re.MULTILINE)
    # Gappa takes a hint on trust, and only warns if its two sides differ.
    if result.returncode != 0 or len(bounds) != len(bounded) or "not trivially equal" in result.stderr:
        raise ValueError(f"Gappa found no proof:\n{result.stderr}")
    return [math.nextafter(math.ldexp(int(digits), int(power)), math.inf) for digits, power in bounds]
