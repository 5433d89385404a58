#!/usr/bin/env python3
"""Rewrites startup.txt, the functions that `implicant solve` runs on a small problem.

Usage: scripts/startup.py, after `cargo build --release`. It needs valgrind and nm.

build.rs has the linker put them side by side. A program is brought in from its file as it is first
touched, and for a small problem that is most of its time. A stale list costs only that gain.
"""

import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROGRAM = HERE.parent / "target/release/implicant"
SMALL_PLA = ".i 3\n.o 1\n00- 1\n-10 1\n1-1 1\n.e\n"
LARGER_PLA = ".i 9\n.o 1\n00------1 1\n-10-----1 1\n1-1-----1 1\n---11-0-- 1\n111-1---- -\n.e\n"


def pattern(symbol: str) -> str:
    """The name without the hashes that change from build to build."""
    symbol = re.sub(r"17h[0-9a-f]{16}E.*|\.llvm\.\d+", "*", symbol)
    return re.sub(r"Cs[0-9A-Za-z]{9,12}_", "Cs*_", symbol)


def executed(source: str, *flags: str) -> set[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "small.pla").write_text(SMALL_PLA)
        Path(folder, "larger.pla").write_text(LARGER_PLA)
        tool = ["--tool=callgrind", "--demangle=no", "--compress-strings=no"]
        command = ["valgrind", *tool, "--callgrind-out-file=calls", str(PROGRAM), "solve"]
        subprocess.run([*command, source, *flags], cwd=folder, capture_output=True, check=True)
        names = re.findall(r"^fn=([^'\n]+)", Path(folder, "calls").read_text(), re.MULTILINE)
    return set(map(pattern, names))


def main() -> None:
    sizes: Counter[str] = Counter()
    for line in subprocess.check_output(["nm", "-S", PROGRAM], text=True).splitlines():
        if len(fields := line.split()) == 4:
            sizes[pattern(fields[3])] += int(fields[1], 16)
    used = executed("m(1,2,3)") | executed("small.pla")
    used |= executed("larger.pla", "--limit", "1", "--format", "json")
    # A generic function's pattern brings all its copies, so the bulky ones go last.
    ordered = sorted(used & sizes.keys(), key=lambda name: (sizes[name].bit_length() // 3, name))
    (HERE / "startup.txt").write_text("".join(f"{name}\n" for name in ordered))


if __name__ == "__main__":
    main()
