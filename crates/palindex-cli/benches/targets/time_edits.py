"""Prints the seconds that a script of substitutions takes from Python, and the last answer."""

import sys
import time
from pathlib import Path

import palindex


def main(bases: Path, script: Path) -> None:
    index = palindex.Index(bases.read_text(), "dna")
    steps = [line.split() for line in script.read_text().splitlines()]
    edits = [(int(position), base) for _, position, base in steps]
    start = time.perf_counter()
    for position, base in edits:
        index[position] = base
        index.longest()
    print(time.perf_counter() - start, index.longest().start, index.longest().end)


main(*map(Path, sys.argv[1:]))
