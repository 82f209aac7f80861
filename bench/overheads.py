#!/usr/bin/env python3
"""Measures what a call from Python adds to a solve, and what a second job gives a batch."""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import tightspan
from runner import print_header, print_row

CALLS = 21
BATCHES = 3


def added_milliseconds(file: Path) -> float:
    """The call's time, less the solver's own. That comes rounded, so the mean is taken."""
    problem = tightspan.read(file)
    added = []
    for seed in range(CALLS):
        before = time.perf_counter()
        result = tightspan.solve(problem, threads=1, seed=seed)
        added.append(time.perf_counter() - before - result.seconds)
    return 1000 * statistics.fmean(added)


def batch_seconds(folder: Path, jobs: int) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        arguments = ["batch", str(folder), "-q", "-o", f"{scratch}/log.jsonl", "--jobs", str(jobs)]
        before = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "tightspan", *arguments], capture_output=True, check=True
        )
        return time.perf_counter() - before


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds PSPLIB's j30 files")
    folder = parser.parse_args().folder
    added = [added_milliseconds(file) for file in sorted(folder.glob("*_2.sm"))]
    pairs = [(batch_seconds(folder, 1), batch_seconds(folder, 2)) for _ in range(BATCHES)]
    print_header("Measure", "Least", "Median", "Most")
    for name, values in {
        "Milliseconds that Python adds": added,
        "Seconds on 1 job": [one for one, _ in pairs],
        "Seconds on 2 jobs": [two for _, two in pairs],
        "Their ratio": [one / two for one, two in pairs],
    }.items():
        print_row(name, *(f"{pick(values):.2f}" for pick in (min, statistics.median, max)))


if __name__ == "__main__":
    main()
