"""A search that is under way."""

import contextlib
import json
import os
import pty
import re
import signal
from pathlib import Path

import pytest
from program import ENDLESS, PATIENCE, choices, interrupt_until_it_ends, run

PROGRESS = r" *\d+\.\d s  (best \d+  bound \d+  gap \d+\.\d\d%|no schedule yet  bound \d+)"
INTERRUPTED = "tightspan: interrupted; the result is the best so far"


def test_piped_progress_is_plain_lines_that_each_show_a_change(hard_problem):
    lines = run("solve", hard_problem, "--time-limit", 1.2, "--threads", 1).stderr.splitlines()
    assert lines
    assert all(re.fullmatch(PROGRESS, line) for line in lines)
    assert len({line.split(" s ")[1] for line in lines}) == len(lines)


def test_quiet_shows_no_progress(hard_problem):
    done = run("solve", hard_problem, "--time-limit", 0.2, "--quiet")
    assert (done.returncode, done.stderr) == (0, "")


def test_a_terminal_gets_one_live_line_that_is_removed_at_the_end(hard_problem, start):
    screen, terminal = pty.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    process = start(
        "solve", hard_problem, "--time-limit", ENDLESS, stderr=terminal, env=environment
    )
    os.close(terminal)
    shown = b""
    while shown.count(b"best") < 3:
        shown += os.read(screen, 4096)
    process.send_signal(signal.SIGINT)
    with contextlib.suppress(OSError):  # How a terminal signals its end.
        while more := os.read(screen, 4096):
            shown += more
    os.close(screen)
    assert re.fullmatch(rf"(\r\x1b\[K{PROGRESS})+\r\x1b\[K{INTERRUPTED}\r\n", shown.decode())


@pytest.mark.parametrize(
    "signals", [[signal.SIGINT], [signal.SIGTERM], [signal.SIGINT, signal.SIGTERM]]
)
def test_a_signal_ends_the_search_with_the_best_result(hard_problem, start, signals):
    process = start("solve", hard_problem, "--time-limit", ENDLESS, "--json", "-o", "r.json")
    assert any("best" in line for line in process.stderr)
    # The pause makes two signals arrive together, however slow this test is.
    for number in (signal.SIGSTOP, *signals, signal.SIGCONT):
        process.send_signal(number)
    output, _ = process.communicate(timeout=PATIENCE)
    assert process.returncode == 0
    assert json.loads(output)["status"] == "feasible"
    assert run("check", hard_problem, "r.json").returncode == 0


@pytest.mark.parametrize(
    "call",
    [
        "solve --what-if",
        *(f"solve --method {name}" for name in choices("solve", "--method")),
        *(f"bound --method {name}" for name in choices("bound", "--method")),
        *(f"solve --method mip --formulation {name}" for name in choices("solve", "--formulation")),
    ],
)
def test_each_method_answers_a_signal_with_a_result(start, call):
    run("generate", "--activities", 60, "--tightness", 0.9, "-o", "hard.sm")
    options = ("--time-limit", ENDLESS, "--threads", 2, "--json", "-o", "r.json")
    process = start(*call.split(), "hard.sm", *options)
    process.stderr.readline()
    process.send_signal(signal.SIGTERM)
    output, errors = process.communicate(timeout=PATIENCE)
    assert process.returncode == (1 if "solve" in call and '"unknown"' in output else 0), errors
    assert json.loads(output) == json.loads(Path("r.json").read_text())
    assert sorted(os.listdir()) == ["hard.sm", "r.json"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("call", ["solve - -o old.json", "convert - -o old.json", "check - x"])
def test_a_signal_ends_a_program_that_waits_for_input(start, call, number):
    Path("old.json").write_text("old")
    process = start(*call.split())
    process.stdin.write("\n" * 2**20)  # More than a pipe holds: it returns once reading has begun.
    process.stdin.flush()
    process.send_signal(number)
    assert process.wait(PATIENCE) == -number
    assert process.stderr.read() == "tightspan: interrupted\n"
    assert (os.listdir(), Path("old.json").read_text()) == (["old.json"], "old")


def test_signals_that_keep_coming_end_a_program_whose_output_is_stuck(hard_problem, start):
    os.mkfifo("unread.json")
    process = start("solve", hard_problem, "--time-limit", ENDLESS, "-o", "unread.json")
    process.stderr.readline()
    interrupt_until_it_ends(process)
    assert process.returncode == -signal.SIGINT
