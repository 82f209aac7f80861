#!/usr/bin/env python3
"""Reproduces Tables 2, 3 and 6 of Araujo et al. (2020) on a sample, and prints them as Markdown.

A gap is (best - LP value) / (best - critical path), with the best known makespan as the horizon.
The data folder holds mm30/, j60/ and best-known.csv, with the columns instance, lower and upper.
"""

import argparse
import csv
import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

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


def bound(program: Path, path: Path, *options: object) -> Any:
    command = [program, "bound", path, "--json", "--quiet", "--presolve", "off", *options]
    done = subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout)


def sample(program: Path, data: Path, folder: str) -> list[File]:
    """Evenly spaced among the files that have a delay, and for j60 among the open ones."""
    files = []
    with (data / "best-known.csv").open() as table:
        for row in csv.DictReader(table):
            if not row["instance"].startswith(f"{folder}/") or not row["upper"].isdigit():
                continue
            if folder == "j60" and row["lower"] == row["upper"]:
                continue
            path = data / row["instance"]
            length = bound(program, path, "--method", "critical-path")["bound"]
            if length < int(row["upper"]):
                files.append(File(path, length, int(row["upper"])))
    size = min(SAMPLE_SIZES[folder], len(files))
    return [files[k * len(files) // size] for k in range(size)]


def cell(options: argparse.Namespace, files: list[File], cuts: list[str]) -> str:
    def measure(file: File) -> tuple[float, float]:
        model = ["--method", "lp", "--cuts", ",".join(cuts), "--horizon", file.best]
        limits = ["--time-limit", options.time_limit, "--threads", 1]
        result = bound(options.program, file.path, *model, *limits)
        value = result.get("value", file.critical_path)
        return (file.best - value) / (file.best - file.critical_path), result["seconds"]

    with ThreadPoolExecutor(options.jobs) as pool:
        gaps, seconds = zip(*pool.map(measure, files), strict=True)
    return f"{fmean(gaps):.3f} | {fmean(seconds):.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--program", type=Path, default=Path("build/tightspan"))
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--jobs", type=int, default=1, help="files run at once, on a thread each")
    parser.add_argument("--only", default="", help="run only the rows whose title holds this")
    options = parser.parse_args()
    samples = {folder: sample(options.program, options.data, folder) for folder in SAMPLE_SIZES}
    titles = [f"{folder}, {len(files)} files | Seconds" for folder, files in samples.items()]
    print("| Cuts |", " | ".join(titles), "|")
    print("|---" * (2 * len(samples) + 1) + "|")
    for title, cuts in ROWS.items():
        if options.only in title:
            cells = [cell(options, files, cuts) for files in samples.values()]
            print(f"| {title} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
