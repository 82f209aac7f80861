"""Runs the built program as a user would."""

import json
import os
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("TIGHTSPAN_PROGRAM", ROOT / "build/tightspan")).resolve()
EXAMPLES = ROOT / "examples"
HOUSE = EXAMPLES / "house.json"
WORKSHOP = EXAMPLES / "workshop.sm"

# Only there to turn a hang into a failure; no test measures speed.
PATIENCE = 60


def run(*arguments, stdin="", **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(command, input=stdin, encoding="utf-8", timeout=PATIENCE, **options)


def solve(*arguments, **options):
    """The JSON result of a solve that must give a schedule."""
    done = run("solve", *arguments, "--json", **options)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def refusal(*arguments, **options):
    """The message of a call that must be refused."""
    done = run(*arguments, **options)
    assert (done.returncode, done.stdout) == (2, ""), done.stderr
    return done.stderr


def logged(path="log.jsonl"):
    """The whole lines of a batch's log."""
    text = Path(path).read_text() if Path(path).exists() else ""
    return [json.loads(line) for line in text.split("\n")[:-1]]


def wait_until(holds):
    end = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < end
        time.sleep(0.01)
