#!/usr/bin/env python3
"""Measures the event-based and the flexible models, and prints Markdown tables.

They match Tesch (2015), chapter 6 and Table C.1, and van der Beek et al. (2022), section 5.1.
The data folder holds j30/.
"""

import json
from collections.abc import Callable
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import Any

from runner import Runner, parser_for, print_header, print_row, runner_for

# One file from every fifth parameter group, which takes in every resource strength.
SAMPLE = [f"j30{group}_1.sm" for group in range(1, 49, 5)]
TABLE_C1 = [
    f"j30{group}_{k}.sm" for group in (5, 9, 13, 21, 25, 29, 37, 41, 45) for k in range(1, 11)
]
MODELS = [
    ("dt", "all"),
    ("ddt", "none"),
    ("ooe", "none"),
    ("ooe", "primal-dual"),
    ("see", "none"),
    ("see", "cover"),
    ("see", "primal-dual"),
    ("see", "primal-dual,cover"),
    ("dp", "none"),
    ("dp", "primal-dual"),
    ("hpf", "none"),
]
FACTORS = [1, 3, 10, 30, 100]
FLEXIBLE_METHODS = {
    "Basic": "none",
    "Cutting planes": "non-empty,max-one",
    "Variable reduction": "reduction",
    "Combined": "reduction,non-empty,max-one",
    "Constraint propagation": "all",
}
FLEXIBLE_SIZES = [30, 50, 70]
FLEXIBLE_SEEDS = range(8)


def run_all(
    runner: Runner, command: str, files: list[Path], formulation: str, cuts: str
) -> list[Any]:
    model = ("--formulation", formulation, "--cuts", cuts)
    return runner.each(lambda file: runner.published(command, file, *model), files)


def outcome(results: list[Any]) -> str:
    """The number proven, and the mean gap."""
    proven = sum(result["status"] == "optimal" for result in results)
    return f"{proven}, {fmean(1 - result['bound'] / result['objective'] for result in results):.1%}"


def models(runner: Runner, data: Path, _: Path) -> None:
    files = [data / "j30" / name for name in SAMPLE]
    optima = [runner.result("solve", file)["objective"] for file in files]
    print_header("Model", "Cuts", "Variables", "Rows", "LPs solved", "LP / optimum", "Proven, gap")
    for formulation, cuts in MODELS:
        roots = run_all(runner, "bound", files, formulation, cuts)
        sizes = [
            round(fmean(root["cutting"][key] for root in roots)) for key in ("variables", "rows")
        ]
        shares = [
            root["value"] / best
            for root, best in zip(roots, optima, strict=True)
            if "value" in root
        ]
        share = f"{fmean(shares):.1%}" if shares else ""
        trees = run_all(runner, "solve", files, formulation, cuts)
        print_row(formulation, cuts, *sizes, len(shares), share, outcome(trees))


def table_c1(runner: Runner, data: Path, _: Path) -> None:
    roots = run_all(
        runner, "bound", [data / "j30" / name for name in TABLE_C1], "see", "primal-dual"
    )
    print_header("Files", "Mean LP value of see", "Mean seconds")
    value = fmean(root.get("value", 0) for root in roots)
    print_row(len(roots), f"{value:.2f}", f"{fmean(root['seconds'] for root in roots):.1f}")


def scaling(runner: Runner, data: Path, folder: Path) -> None:
    print_header("Factor on durations", "ddt: proven, gap", "see: proven, gap")
    for factor in FACTORS:
        files = [folder / f"{name}.json" for name in SAMPLE]
        for name, file in zip(SAMPLE, files, strict=True):
            problem = runner.output("convert", data / "j30" / name)
            for activity in problem["activities"]:
                activity["duration"] *= factor
            file.write_text(json.dumps(problem))
        cells = []
        for formulation, cuts in [("ddt", "none"), ("see", "primal-dual")]:
            try:
                cells.append(outcome(run_all(runner, "solve", files, formulation, cuts)))
            except SystemExit:  # The program has said why.
                cells.append("refused")
        print_row(factor, *cells)


def flexible(runner: Runner, _: Path, folder: Path) -> None:
    print_header("Activities", *FLEXIBLE_METHODS, "Last / first")
    for size in FLEXIBLE_SIZES:
        files = [folder / f"{seed}.json" for seed in FLEXIBLE_SEEDS]
        for seed, file in zip(FLEXIBLE_SEEDS, files, strict=True):
            shape = ("--variant", "flexible", "--activities", size, "--seed", seed)
            file.write_text(json.dumps(runner.output("generate", *shape)))
        optima = [runner.result("solve", file)["objective"] for file in files]
        values = [
            [root.get("value", 0) for root in run_all(runner, "bound", files, "flexible", cuts)]
            for cuts in FLEXIBLE_METHODS.values()
        ]
        shares = [
            fmean(value / best for value, best in zip(each, optima, strict=True)) for each in values
        ]
        print_row(size, *(f"{share:.1%}" for share in shares), f"{shares[-1] / shares[0]:.2f}")


TABLES: dict[str, Callable[[Runner, Path, Path], None]] = {
    "models": models,
    "table-c1": table_c1,
    "scaling": scaling,
    "flexible": flexible,
}


def main() -> None:
    parser = parser_for(__doc__, time_limit=10)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", choices=TABLES, action="append", help="may be repeated")
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        for name in options.only or TABLES:
            TABLES[name](runner_for(options), options.data, Path(folder))
            print()


if __name__ == "__main__":
    main()
