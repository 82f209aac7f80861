#!/usr/bin/env python3
"""Runs many seeded random problems through every method, and compares each with exhaustive search.

The seeds go in blocks, one process for each, so that a crash costs one block. The reports of the
blocks that passed are kept, and the same command goes on where it stopped.
"""

import argparse
import json
import os
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# What the test takes at a seed factor of 1.
BLOCK = 200


def run_block(tests: Path, first: int, reports: Path) -> bool:
    report = reports / f"{first}.json"
    if report.exists():
        return True
    draft = report.with_suffix(".draft")
    done = subprocess.run(
        [tests, "--gtest_filter=EveryMethodOracle.*", f"--gtest_output=json:{draft}"],
        env=os.environ | {"TIGHTSPAN_FIRST_SEED": str(first), "TIGHTSPAN_SEED_FACTOR": "1"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    if done.returncode != 0:
        print(f"The block from seed {first} failed:\n{done.stdout}", flush=True)
        return False
    draft.rename(report)
    return True


def print_totals(reports: list[Path]) -> None:
    totals: dict[str, list[float]] = defaultdict(lambda: [0, 0, 0])
    for report in reports:
        (test,) = json.loads(report.read_text())["testsuites"][0]["testsuite"]
        for method in (key for key in test if "/" in key):
            for column, figure in enumerate(test[method].split()):
                totals[method][column] += float(figure)
    print(f"{'method':24}{'runs':>10}{'bound = optimum':>17}{'CPU seconds':>13}")
    for method, (runs, tight, seconds) in sorted(totals.items()):
        print(f"{method:24}{runs:10.0f}{tight:17.0f}{seconds:13.1f}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", type=Path, help="tightspan_tests, best built with assertions")
    parser.add_argument("problems", type=int)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()

    tests = options.tests.resolve()
    # A report counts only for the build that wrote it.
    reports = tests.parent / f"hunt-{int(tests.stat().st_mtime)}"
    reports.mkdir(exist_ok=True)
    firsts = range(options.first_seed, options.first_seed + options.problems, BLOCK)
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(lambda first: run_block(tests, first, reports), firsts))
    passed = [reports / f"{first}.json" for first, ok in zip(firsts, outcomes, strict=True) if ok]
    print_totals(passed)
    print(f"{len(passed) * BLOCK} problems passed; {outcomes.count(False)} blocks failed")
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
