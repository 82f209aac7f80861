"""Runs the built program as a user would."""

import functools
import json
import os
import re
import resource
import signal
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("TIGHTSPAN_PROGRAM", ROOT / "build/tightspan")).resolve()
EXAMPLES = ROOT / "examples"
HOUSE = EXAMPLES / "house.json"
WORKSHOP = EXAMPLES / "workshop.sm"
COMMANDS = ["solve", "bound", "check", "export", "convert", "generate", "batch"]
MEGABYTE = 2**20

# Only there to turn a hang into a failure; no test measures speed.
PATIENCE = 180
# A time limit that no test reaches: a signal, a callback or a work limit ends the search.
ENDLESS = 20 * PATIENCE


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


def limited(**limits):
    """The option of `run` that sets limits, such as `FSIZE=16`."""

    def set_limits():
        for name, most in limits.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (most, most))

    return {"preexec_fn": set_limits}


@functools.cache
def options_of(command):
    """What the command's help says of each option, by its long name."""
    text = run(command, "--help").stdout.split("\nExamples:")[0]
    entries = re.findall(r"^  (?:-\w,)?(--[\w-]+)(.*(?:\n   .*)*)", text, re.MULTILINE)
    return dict(entries)


def choices(command, option):
    """The names that the help lists under an option."""
    return re.findall(r"\n {32}(\S+)  ", options_of(command)[option])


def output(*command):
    """What another program prints, which must succeed."""
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def logged(path="log.jsonl"):
    """The whole lines of a batch's log."""
    text = Path(path).read_text() if Path(path).exists() else ""
    return [json.loads(line) for line in text.split("\n")[:-1]]


def wait_until(holds):
    end = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < end
        time.sleep(0.01)


def interrupt_until_it_ends(process):
    def has_ended():
        process.send_signal(signal.SIGINT)
        return process.poll() is not None

    wait_until(has_ended)
