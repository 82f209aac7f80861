#!/usr/bin/env python3
"""Runs the methods of `tightspan bound` on some files, and prints a Markdown table.

Each cell holds the bound, and the seconds that the method took to finish or to reach its limit.
"""

from functools import partial
from pathlib import Path

from runner import Runner, parser_for, print_header, print_row, runner_for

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


def cell(runner: Runner, file: Path, method: str) -> str:
    name, _, cuts = method.partition(":")
    result = runner.result("bound", file, "--method", name, "--cuts", cuts or "all")
    if result["status"] == "infeasible":
        return "infeasible"
    return f"{result['bound']} ({result['seconds']:.1f})"


def main() -> None:
    parser = parser_for(__doc__, time_limit=10)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument(
        "--method", action="append", help="NAME or NAME:CUTS; may be repeated (default: all)"
    )
    options = parser.parse_args()
    runner, methods = runner_for(options), options.method or METHODS
    print_header("File", *methods)
    for file in options.files:
        print_row(file.stem, *runner.each(partial(cell, runner, file), methods))


if __name__ == "__main__":
    main()
