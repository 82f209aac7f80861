#!/usr/bin/env python3
"""Reproduces Tables 2, 3 and 6 of Araujo et al. (2020) on a sample, and prints them as Markdown.

A gap is (best - LP value) / (best - critical path), with the best known makespan as the horizon.
A cell holds the mean gap, and the mean seconds in brackets.
The data folder holds mm30/, j60/ and best-known.csv, with the columns instance, lower and upper.
"""

from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from best_known import best_known
from runner import Runner, parser_for, print_header, print_row, runner_for

FAMILIES = ["cover", "precedence", "clique", "odd-hole", "chvatal-gomory"]
PAPER = ["strengthen", *FAMILIES]
ROWS = {
    "Table 2: no cuts": ["none"],
    "Table 2: strengthened": ["strengthen"],
    **{f"Table 3: with {name}": ["strengthen", name] for name in FAMILIES},
    "Table 6: all five": PAPER,
    **{f"Table 6: without {name}": [each for each in PAPER if each != name] for name in FAMILIES},
    "All five and subsets": ["all"],
}
SAMPLE_SIZES = {"mm30": 41, "j60": 10}


@dataclass
class File:
    path: Path
    critical_path: int
    best: int


def sample(runner: Runner, data: Path, folder: str) -> list[File]:
    """Evenly spaced among the files that have a delay, and for j60 among the open ones."""
    files = []
    for name, (lower, upper) in best_known(data).items():
        if not name.startswith(f"{folder}/") or upper == 0 or (folder == "j60" and lower == upper):
            continue
        path = runner.result("bound", data / name, "--method", "critical-path", "--presolve", "off")
        if path["bound"] < upper:
            files.append(File(data / name, path["bound"], upper))
    size = min(SAMPLE_SIZES[folder], len(files))
    return [files[k * len(files) // size] for k in range(size)]


def cell(runner: Runner, files: list[File], cuts: list[str]) -> str:
    def measure(file: File) -> tuple[float, float]:
        result = runner.published(
            "bound", file.path, "--cuts", ",".join(cuts), "--horizon", file.best
        )
        value = result.get("value", file.critical_path)
        return (file.best - value) / (file.best - file.critical_path), result["seconds"]

    gaps, seconds = zip(*runner.each(measure, files), strict=True)
    return f"{fmean(gaps):.3f} ({fmean(seconds):.1f})"


def main() -> None:
    parser = parser_for(__doc__, time_limit=30)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", default="", help="run only the rows whose title holds this")
    parser.add_argument("--set", choices=SAMPLE_SIZES, help="run only this column")
    options = parser.parse_args()
    runner = runner_for(options)
    folders = [options.set] if options.set else SAMPLE_SIZES
    samples = {folder: sample(runner, options.data, folder) for folder in folders}
    print_header("Cuts", *(f"{folder}, {len(files)} files" for folder, files in samples.items()))
    for title, cuts in ROWS.items():
        if options.only in title:
            print_row(title, *(cell(runner, files, cuts) for files in samples.values()))


if __name__ == "__main__":
    main()
