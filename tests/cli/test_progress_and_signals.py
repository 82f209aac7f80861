"""A search that is under way."""

import contextlib
import json
import os
import pty
import re
import signal

import pytest
from program import PATIENCE, run

PROGRESS = r" *\d+\.\d s  (best \d+  bound \d+  gap \d+\.\d\d%|no schedule yet  bound \d+)"


def test_piped_progress_is_plain_lines_that_each_show_a_change(hard_problem):
    lines = run("solve", hard_problem, "--time-limit", 1.2).stderr.splitlines()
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
        "solve", hard_problem, "--time-limit", PATIENCE, stderr=terminal, env=environment
    )
    os.close(terminal)
    shown = b""
    while shown.count(b"best") < 3:
        shown += os.read(screen, 4096)
    process.send_signal(signal.SIGINT)
    process.communicate(timeout=PATIENCE)
    with contextlib.suppress(OSError):  # How a terminal signals its end.
        while more := os.read(screen, 4096):
            shown += more
    os.close(screen)
    assert re.fullmatch(rf"(\r\x1b\[K{PROGRESS})+\r\x1b\[K", shown.decode())


@pytest.mark.parametrize(
    "signals", [[signal.SIGINT], [signal.SIGTERM], [signal.SIGINT, signal.SIGTERM]]
)
def test_a_signal_ends_the_search_with_the_best_result(hard_problem, start, signals):
    process = start("solve", hard_problem, "--time-limit", 3600, "--json", "-o", "r.json")
    assert any("best" in line for line in process.stderr)
    for number in signals:
        process.send_signal(number)
    output, _ = process.communicate(timeout=PATIENCE)
    assert process.returncode == 0
    assert json.loads(output)["status"] == "feasible"
    assert run("check", hard_problem, "r.json").returncode == 0


def test_ctrl_c_ends_a_program_that_waits_for_input(start):
    # A shell's background job, as these tests may be, inherits an ignored SIGINT.
    process = start("solve", "-", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    process.stdin.write("\n" * 2**20)  # More than a pipe holds: it returns once reading has begun.
    process.stdin.flush()
    process.send_signal(signal.SIGINT)
    assert process.wait(PATIENCE) == -signal.SIGINT
