"""The GIL, the progress callback and Ctrl-C."""

import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import tightspan
from program import ENDLESS, PATIENCE, interrupt_until_it_ends, logged, wait_until


def test_two_solves_run_at_once_and_are_both_right(hard_problem):
    problems = [tightspan.read(hard_problem), tightspan.generate(120, seed=1, tightness=0.8)]
    options = {"threads": 1, "work_limit": 300_000, "time_limit": ENDLESS}
    alone = [tightspan.solve(problem, **options) for problem in problems]
    both_have_begun = threading.Barrier(2)

    def solve(problem):
        calls = []

        def meet(progress):
            calls.append(progress)
            if len(calls) == 1:
                both_have_begun.wait(PATIENCE)

        return tightspan.solve(problem, on_progress=meet, **options)

    with ThreadPoolExecutor(2) as pool:
        for problem, first, second in zip(problems, alone, pool.map(solve, problems), strict=True):
            assert (second.schedule, second.bound) == (first.schedule, first.bound)
            assert tightspan.check(problem, second)


def test_the_callback_runs_on_the_calling_thread_and_can_stop_the_search(hard_problem):
    seen = []

    def enough(progress):
        seen.append((threading.current_thread(), progress.objective))
        return progress.objective is not None

    result = tightspan.solve(hard_problem, time_limit=ENDLESS, on_progress=enough)
    assert {thread for thread, _ in seen} == {threading.current_thread()}
    assert result.objective <= seen[-1][1]
    assert (result.status, result.interrupted) == ("feasible", False)


def test_an_exception_in_the_callback_reaches_the_caller(hard_problem):
    with pytest.raises(ZeroDivisionError):
        tightspan.solve(hard_problem, time_limit=ENDLESS, on_progress=lambda _: 1 / 0)


def test_other_threads_run_during_a_solve_and_ctrl_c_returns_the_best_so_far(hard_problem, start):
    script = f"""
import os, signal, threading, time, tightspan
problem = tightspan.read("hard.rcp")
threads_before = len(os.listdir("/proc/self/task"))

def interrupt_the_search():
    while len(os.listdir("/proc/self/task")) < threads_before + 3:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)

threading.Thread(target=interrupt_the_search).start()
result = tightspan.solve(problem, time_limit={ENDLESS}, threads=2)
print(result.status, result.interrupted, tightspan.check(problem, result).passed)
"""
    process = start("-c", script, program=sys.executable)
    assert process.communicate(timeout=PATIENCE) == ("feasible True True\n", "")


def test_ctrl_c_is_no_input_error_to_a_read_that_waits(start):
    process = start("-c", "import tightspan; tightspan.read('-')", program=sys.executable)
    process.stdin.write("\n" * 2**20)  # More than a pipe holds: it returns once reading has begun.
    process.stdin.flush()

    interrupt_until_it_ends(process)
    assert process.returncode == -signal.SIGINT
    assert "InputError" not in process.stderr.read()


def test_ctrl_c_ends_the_installed_command_with_a_result(hard_problem, start):
    call = ("solve", "hard.rcp", "--json", "--time-limit", ENDLESS)
    process = start("-m", "tightspan", *call, program=sys.executable)
    assert any("best" in line for line in process.stderr)
    process.send_signal(signal.SIGINT)
    assert '"feasible"' in process.communicate(timeout=PATIENCE)[0]
    assert process.returncode == 0


def test_ctrl_c_ends_a_batch_without_logging_a_search_that_it_cut_short(folder, start):
    script = f"import tightspan; tightspan.batch('set', 'log.jsonl', jobs=1, time_limit={ENDLESS})"
    process = start("-c", script, program=sys.executable)
    wait_until(lambda: len(logged()) == 8)
    process.send_signal(signal.SIGINT)
    assert "KeyboardInterrupt" in process.communicate(timeout=PATIENCE)[1]
    assert len(logged()) == 8
