"""Outputs that fail, and memory or threads that run out, as Python sees them."""

import os
import sys
from pathlib import Path

import pytest
import tightspan
from program import ENDLESS, MEGABYTE, PATIENCE, WORKSHOP, limited, logged


@pytest.fixture
def python(start):
    """Runs a script. Gives its exit status, and its last line on standard error."""

    def execute(script, **options):
        process = start("-c", f"import tightspan; {script}", program=sys.executable, **options)
        _, errors = process.communicate(timeout=PATIENCE)
        return process.returncode, (errors or "\n").splitlines()[-1]

    return execute


def test_a_result_outlasts_a_write_that_fails():
    os.symlink("/dev/full", "full.json")
    result = tightspan.solve(WORKSHOP)
    with pytest.raises(tightspan.OutputError, match="No space left"):
        result.write("full.json")
    result.write("result.json")
    assert tightspan.check(WORKSHOP, "result.json")


def test_an_unwritable_output_is_refused_before_the_search(hard_problem):
    with pytest.raises(OSError, match="folder 'absent'"):
        tightspan.export(hard_problem, "absent/model.lp", time_limit=ENDLESS)
    with pytest.raises(OSError, match=r"absent/log\.jsonl"):
        tightspan.batch(hard_problem, "absent/log.jsonl", time_limit=ENDLESS)


def test_a_disk_that_fills_up_keeps_the_old_file(python):
    Path("old.json").write_text("old")
    _, error = python("tightspan.generate().write('old.json')", **limited(FSIZE=16))
    assert error.endswith("OutputError: cannot write old.json: File too large")
    assert (os.listdir(), Path("old.json").read_text()) == (["old.json"], "old")


def test_a_batch_does_without_standard_error(python, folder, closed_pipe):
    python("tightspan.batch('set/easy', 'pipe.jsonl')", stderr=closed_pipe)
    python("tightspan.batch('set/easy', 'none.jsonl')", preexec_fn=lambda: os.close(2))
    assert len(logged("pipe.jsonl")) == len(logged("none.jsonl")) == 8


def test_running_out_of_memory_raises_memory_error(python):
    status, error = python("tightspan.generate(10**6)", **limited(AS=150 * MEGABYTE))
    assert (status, error.split(":")[0]) == (1, "MemoryError")


def test_a_thread_that_cannot_start_is_named(python):
    # The limit on the stack is also the size of each new thread's.
    no_room = limited(STACK=1000 * MEGABYTE, AS=900 * MEGABYTE)
    _, error = python("tightspan.solve(tightspan.generate())", **no_room)
    assert error.startswith("RuntimeError: cannot start a thread for the search")
