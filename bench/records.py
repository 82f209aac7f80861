#!/usr/bin/env python3
"""Runs open files on one thread each, and compares the results with a table of published ones."""

import json
from pathlib import Path

from best_known import best_known
from runner import parser_for, print_header, print_row, runner_for

SETS = ["j60", "j90", "j120"]
FILES_PER_SET = 10


def narrowest(known: dict[str, tuple[int, int]], folder: str) -> list[str]:
    gaps = [
        (1 - lower / upper, file)
        for file, (lower, upper) in known.items()
        if file.startswith(f"{folder}/") and lower < upper
    ]
    return [file for _, file in sorted(gaps)[:FILES_PER_SET]]


def main() -> None:
    parser = parser_for(__doc__, time_limit=60)
    parser.add_argument("data", type=Path, help="holds the sets and best-known.csv")
    parser.add_argument("files", nargs="*", help="default: the ten smallest gaps of each set")
    parser.add_argument("--output", type=Path, default=Path("build-records"))
    options = parser.parse_intermixed_args()
    runner, known = runner_for(options), best_known(options.data)
    options.output.mkdir(parents=True, exist_ok=True)

    def run(file: str) -> None:
        result = runner.result("solve", options.data / file, "--threads", 1)
        (options.output / f"{Path(file).stem}.json").write_text(json.dumps(result))
        lower, upper = known[file]
        is_better = {"bound": result["bound"] > lower, "schedule": result["objective"] < upper}
        record = ", ".join(name for name, holds in is_better.items() if holds)
        print_row(file, lower, upper, result["bound"], result["objective"], record)

    print_header("File", "Table's bound", "Table's schedule", "Bound", "Schedule", "Record")
    runner.each(run, options.files or [file for each in SETS for file in narrowest(known, each)])


if __name__ == "__main__":
    main()
