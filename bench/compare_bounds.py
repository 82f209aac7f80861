#!/usr/bin/env python3
"""Runs the methods of `tightspan bound` on some files, and prints a Markdown table.

Each cell holds the bound, and the seconds that the method took to finish or to reach its limit.
"""

import argparse
import json
import subprocess
from pathlib import Path

METHODS = [
    "critical-path",
    "energy",
    "machines",
    "subsets",
    "carlier-neron",
    "brucker-knust:none",
    "brucker-knust",
    "best",
]


def cell(program: Path, file: Path, method: str, limit: float) -> str:
    name, _, cuts = method.partition(":")
    command = [str(program), "bound", str(file), "--json", "--quiet", "--method", name]
    command += ["--time-limit", str(limit), *(["--cuts", cuts] if cuts else [])]
    done = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    if not done.stdout:
        raise SystemExit(done.returncode)
    result = json.loads(done.stdout)
    if result["status"] == "infeasible":
        return "infeasible"
    return f"{result['bound']} ({result['seconds']:.1f})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--program", type=Path, default=Path("build/tightspan"))
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument(
        "--method", action="append", help="NAME or NAME:CUTS; may be repeated (default: all)"
    )
    options = parser.parse_args()
    methods = options.method or METHODS
    print("| File |", " | ".join(methods), "|")
    print("|---" * (len(methods) + 1) + "|")
    for file in options.files:
        cells = [cell(options.program, file, method, options.time_limit) for method in methods]
        print(f"| {file.stem} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
