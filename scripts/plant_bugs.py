#!/usr/bin/env python3
"""Plants each bug of tests/planted_bugs.toml in a copy of the project, and runs the tests on it."""

import argparse
import re
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COPY = ROOT / "build-planted"
TESTS = COPY / "build/tightspan_tests"
PARTS = (
    "CMakeLists.txt",
    "CMakePresets.json",
    "cmake",
    "docs",
    "examples",
    "include",
    "src",
    "tests",
)
# A bug that makes the tests hang is caught as well.
PATIENCE_SECONDS = 900


@dataclass
class Bug:
    name: str
    file: str
    right: str
    wrong: str
    tests: str


def copy_project() -> None:
    COPY.mkdir(exist_ok=True)
    for part in PARTS:
        if (ROOT / part).is_dir():
            shutil.rmtree(COPY / part, ignore_errors=True)
            shutil.copytree(ROOT / part, COPY / part, copy_function=shutil.copy)
        else:
            shutil.copy(ROOT / part, COPY)
    configure = ["cmake", "--preset", "checked", "-B", "build", "--log-level=WARNING"]
    subprocess.run(configure, cwd=COPY, check=True, stdout=subprocess.DEVNULL)


def first_failure(pattern: str) -> str | None:
    """Builds the copy, and names the first of these tests that fails."""
    build = ["cmake", "--build", str(TESTS.parent), "--target", TESTS.name]
    built = subprocess.run(build, capture_output=True, text=True)
    if built.returncode != 0:
        sys.exit(f"the copy does not build:\n{built.stdout}{built.stderr}")
    command = [str(TESTS), f"--gtest_filter={pattern}", "--gtest_fail_fast"]
    try:
        done = subprocess.run(command, capture_output=True, timeout=PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        return "a test that hangs"
    lines = done.stdout.decode(errors="replace")
    begun: list[str] = re.findall(r"\[ RUN +\] (\S+)", lines)
    if not begun:
        sys.exit(f"no test matches {pattern}")
    failed: list[str] = re.findall(r"\[ +FAILED +\] ([^\s,]+)", lines)
    return None if done.returncode == 0 else [*failed, begun[-1]][0]


def is_caught(bug: Bug) -> bool:
    source = COPY / bug.file
    text = source.read_text()
    if text.count(bug.right) != 1:
        sys.exit(f"{bug.name}: {bug.file} does not have `{bug.right}` exactly once")
    source.write_text(text.replace(bug.right, bug.wrong))
    failure = first_failure(bug.tests)
    source.write_text(text)
    print(f"{bug.name}: {f'caught by {failure}' if failure else 'MISSED'}", flush=True)
    return failure is not None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only the bugs whose name contains one of these")
    names = parser.parse_args().names or [""]
    table = tomllib.loads((ROOT / "tests/planted_bugs.toml").read_text())
    bugs = [Bug(**entry) for entry in table["bug"] if any(name in entry["name"] for name in names)]
    if not bugs:
        parser.error("no bug has such a name")
    copy_project()
    if failure := first_failure(":".join(bug.tests for bug in bugs)):
        sys.exit(f"{failure} fails without any planted bug")
    caught = sum(map(is_caught, bugs))
    print(f"{caught} of {len(bugs)} caught")
    return 0 if caught == len(bugs) else 1


if __name__ == "__main__":
    sys.exit(main())
