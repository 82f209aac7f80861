"""Outputs that fail, and memory or threads that run out."""

import fcntl
import json
import os
import shutil
import sys
import tempfile
import termios
from pathlib import Path

import pytest
from program import (
    ENDLESS,
    MEGABYTE,
    PATIENCE,
    PROGRAM,
    WORKSHOP,
    limited,
    refusal,
    run,
    wait_until,
)

NOBODY = 65534
# Each command that writes files, with a suffix that it takes. The searches would never end.
LONG_CALLS = {
    "solve": (["solve", "hard.rcp", "--time-limit", ENDLESS], ".html"),
    "bound": (["bound", "hard.rcp", "--time-limit", ENDLESS], ".json"),
    "export": (["export", "hard.rcp", "--time-limit", ENDLESS], ".mps"),
    "convert": (["convert", "hard.rcp"], ".json"),
    "generate": (["generate"], ".json"),
    "batch": (["batch", "hard.rcp", "--time-limit", ENDLESS], ".jsonl"),
}
QUICK_CALLS = {
    "solve": ["solve", WORKSHOP, "--json"],
    "bound": ["bound", WORKSHOP, "--method", "critical-path", "--json"],
    "export": ["export", WORKSHOP, "--cuts", "none", "--json"],
    "convert": ["convert", WORKSHOP],
    "generate": ["generate"],
    "check": ["check", WORKSHOP, "-"],
    "batch": ["batch", WORKSHOP, "-o", "log.jsonl"],
    "help": ["--help"],
}
WRITTEN = {
    "solve": [".json", ".txt", ".html", ".svg", ".csv", ".xlsx"],
    "bound": [".json", ".txt"],
    "export": [".mps", ".lp"],
    "convert": [".json", ".sm", ".rcp"],
    "generate": [".json", ".sm"],
}


@pytest.fixture
def run_as_a_user(hard_problem, monkeypatch):
    """Root may write anywhere, so another user runs a copy of the program in an open folder."""
    with tempfile.TemporaryDirectory() as place:
        os.chmod(place, 0o777)
        monkeypatch.chdir(place)
        shutil.copy(PROGRAM, "program")
        shutil.copy(hard_problem, ".")
        os.chmod("program", 0o755)
        os.chmod("hard.rcp", 0o644)
        user = {"user": NOBODY} if os.geteuid() == 0 else {}
        yield lambda *arguments: run(*arguments, executable="./program", **user)


@pytest.mark.parametrize("command", LONG_CALLS)
def test_a_path_that_leads_to_no_file_is_refused_before_the_work(hard_problem, command):
    call, suffix = LONG_CALLS[command]
    os.mkdir(f"folder{suffix}")
    os.symlink(f"absent/out{suffix}", f"dangling{suffix}")
    os.symlink(f"loop{suffix}", f"loop{suffix}")
    before = sorted(os.listdir())
    for name in ["absent/out", "hard.rcp/out", "folder", "dangling", "loop", "long" * 70]:
        assert name + suffix in refusal(*call, "-o", name + suffix)
    assert sorted(os.listdir()) == before


def test_what_a_user_may_not_write_is_refused_before_the_work(run_as_a_user):
    os.mkdir("closed", 0o555)
    for call, suffix in LONG_CALLS.values():
        kept = Path(f"kept{suffix}")
        kept.touch(0o444)
        for path in (kept, f"closed/out{suffix}"):
            done = run_as_a_user(*call, "-o", path)
            assert done.returncode == 2
            assert f"cannot write {path}" in done.stderr
            assert "Permission denied" in done.stderr
        assert kept.read_text() == ""


@pytest.mark.skipif(os.geteuid() != 0, reason="it takes two users")
def test_the_file_of_another_user_in_a_sticky_folder_is_refused_before_the_search(run_as_a_user):
    os.chmod(".", 0o1777)
    Path("theirs.html").touch()
    os.chmod("theirs.html", 0o666)
    done = run_as_a_user(*LONG_CALLS["solve"][0], "-o", "theirs.html")
    assert (done.returncode, "not permitted" in done.stderr) == (2, True)


@pytest.mark.parametrize("command", ["solve", "bound", "export", "batch"])
def test_a_disk_without_any_room_is_found_before_the_search(hard_problem, command):
    call, suffix = LONG_CALLS[command]
    assert "too large" in refusal(*call, "-o", f"out{suffix}", **limited(FSIZE=0))
    assert set(os.listdir()) - {"out.jsonl"} == {"hard.rcp"}


@pytest.mark.parametrize("command", WRITTEN)
def test_a_disk_that_fills_up_keeps_the_old_files_and_the_printed_result(command):
    names = [f"old{suffix}" for suffix in WRITTEN[command]]
    for name in names:
        Path(name).write_text("old")
    done = run(*QUICK_CALLS[command], *(f"--output={name}" for name in names), **limited(FSIZE=16))
    assert done.returncode == 2
    assert all(f"cannot write {name}: File too large" in done.stderr for name in names)
    assert {path.name: path.read_text() for path in Path().iterdir()} == dict.fromkeys(names, "old")
    if "--json" in QUICK_CALLS[command]:
        assert json.loads(done.stdout)["bound"] > 0


@pytest.mark.parametrize("command", WRITTEN)
def test_an_output_that_fails_does_not_stop_the_next(command):
    first, second, *_ = WRITTEN[command]
    os.symlink("/dev/full", f"full{first}")
    done = run(*QUICK_CALLS[command], "-o", f"full{first}", "-o", f"next{second}")
    assert done.returncode == 2
    assert f"cannot write full{first}: No space left" in done.stderr
    assert Path(f"next{second}").stat().st_size > 0


@pytest.mark.parametrize("command", QUICK_CALLS)
def test_standard_output_that_fails_is_reported(command, closed_pipe):
    call = QUICK_CALLS[command] + ["-o", "model.lp"] * (command == "export")
    with open("/dev/full", "w") as full:
        for reason, options in {
            "No space left": {"stdout": full},
            "Broken pipe": {"stdout": closed_pipe},
            "Bad file descriptor": {"preexec_fn": lambda: os.close(1)},
        }.items():
            done = run(*call, stdin='{"schedule": []}', **options)
            assert done.returncode == 2
            assert f"cannot write to standard output: {reason}" in done.stderr


def test_a_closed_pipe_stops_the_search_only_if_there_is_no_file_to_write(
    hard_problem, closed_pipe
):
    assert run(*LONG_CALLS["solve"][0], stdout=closed_pipe).returncode == 2
    assert run("solve", WORKSHOP, "-o", "r.json", stdout=closed_pipe).returncode == 2
    assert run("check", WORKSHOP, "r.json").returncode == 0


@pytest.mark.parametrize("command", ["solve", "bound", "batch"])
def test_standard_error_that_fails_costs_no_result(command, closed_pipe):
    done = run(*QUICK_CALLS[command], "--json", stderr=closed_pipe)
    assert (done.returncode, json.loads(done.stdout)["version"]) == (0, 1)


def test_a_pipe_that_does_not_block_still_gets_everything(start):
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    size = fcntl.fcntl(writer, fcntl.F_GETPIPE_SZ)
    process = start("generate", "--activities", size // 16, stdout=writer)
    os.close(writer)

    def is_full():
        waiting = fcntl.ioctl(reader, termios.FIONREAD, bytes(4))
        return int.from_bytes(waiting, sys.byteorder) == size

    wait_until(is_full)
    with open(reader) as pipe:
        assert len(json.load(pipe)["activities"]) == size // 16
    assert process.wait(PATIENCE) == 0


def test_running_out_of_memory_is_reported_and_keeps_the_old_file():
    Path("old.json").write_text("old")
    done = run("generate", "--activities", 10**6, "-o", "old.json", **limited(AS=80 * MEGABYTE))
    assert (done.returncode, "out of memory" in done.stderr) == (3, True)
    assert (os.listdir(), Path("old.json").read_text()) == (["old.json"], "old")


def test_a_batch_goes_on_past_a_file_that_is_too_large_for_its_memory():
    with open("a.rcp", "w") as huge:
        huge.truncate(200 * MEGABYTE)
    shutil.copy(WORKSHOP, "b.sm")
    done = run("batch", ".", "-o", "log.jsonl", "--json", **limited(AS=100 * MEGABYTE))
    summary = json.loads(done.stdout)
    assert (done.returncode, summary["errors"], summary["proven"]) == (2, 1, 1)


@pytest.mark.parametrize("call", ["solve", "bound --method lp --cuts cover,precedence"])
def test_threads_that_cannot_start_leave_the_work_to_the_first(call):
    # The limit on the stack is also the size of each new thread's.
    no_room = limited(STACK=1000 * MEGABYTE, AS=900 * MEGABYTE)
    done = run(*call.split(), WORKSHOP, "--threads", 4, "--json", **no_room)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["bound"] > 15
