"""decompile.py IN.bin OUT.v: turns a bitstream back into Verilog, with ports named by package pin."""

import re
import subprocess
import sys
from pathlib import Path


def decompile(bitstream, unpacked):
    subprocess.run(["iceunpack", bitstream, unpacked], check=True)
    text = subprocess.run(["icebox_vlog", "-s", "-l", "-d", "tq144", "-n", "chip", unpacked],
                          check=True, capture_output=True, text=True).stdout

    # The ports are declared again as wires, which is legal only after a header of the older style.
    header = re.search(r"module chip \((.*?)\);", text)
    ports = header[1].split(", ")
    names = ", ".join(port.split()[1] for port in ports)
    declarations = "".join(f"{port};\n" for port in ports)
    return f"module chip ({names});\n{declarations}{text[header.end():]}"


if __name__ == "__main__":
    out = Path(sys.argv[2])
    out.write_text(decompile(sys.argv[1], out.with_suffix(".asc")))
