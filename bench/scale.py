#!/usr/bin/env python3
"""Solves generated problems of growing size, and prints how soon the first schedule comes."""

import json
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

from runner import Runner, parser_for, print_header, print_row, runner_for

VARIANTS = ["plain", "multi-mode", "multi-project", "flexible", "windows", "lags"]
SIZES = [1000, 10_000, 100_000]


def measure(runner: Runner, problem: Path) -> list[object]:
    """All times count from the start of the process, so they include reading the file."""
    result = problem.with_name("result.json")
    limit = ["--time-limit", str(runner.time_limit)]
    command = [str(runner.program), "solve", str(problem), "--json", *limit]
    first: list[object] = ["none", ""]
    began = time.monotonic()
    with result.open("w") as output:
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.PIPE, text=True)
    for line in process.stderr or []:
        if first[0] == "none" and (best := re.search(r"best (-?\d+)", line)):
            first = [f"{time.monotonic() - began:.3f}", best[1]]
    usage = os.wait4(process.pid, 0)[2]
    seconds = time.monotonic() - began
    last = json.loads(result.read_text())
    return [*first, last["objective"], last["bound"], f"{seconds:.2f}", usage.ru_maxrss // 1024]


def main() -> None:
    parser = parser_for(__doc__, time_limit=10)
    parser.add_argument("--activities", type=int, action="append", help="may be repeated")
    options = parser.parse_args()
    runner = runner_for(options)
    print_header("Variant", "Activities", "First, s", "First", "Last", "Bound", "Exit, s", "MB")
    with tempfile.TemporaryDirectory() as folder:
        problem = Path(folder) / "problem.json"
        for variant in VARIANTS:
            for size in options.activities or SIZES:
                generate = ["generate", "--variant", variant, "--activities", str(size)]
                subprocess.run([runner.program, *generate, "-o", problem], check=True)
                print_row(variant, size, *measure(runner, problem))


if __name__ == "__main__":
    main()
