"""Many files in one run, and what becomes of its log."""

import json
import os
import shutil
import signal
from pathlib import Path

import pytest
from program import ENDLESS, EXAMPLES, PATIENCE, ROOT, limited, logged, refusal, run, wait_until

LOG = Path("log.jsonl")
LIMITS = ("--work-limit", 5000, "--time-limit", 900)
QUICK = ("-o", LOG, *LIMITS)
WITHOUT_END = ("-o", LOG, "--time-limit", ENDLESS, "--jobs", 1)


def batch(*arguments, status=0):
    done = run("batch", *arguments, "--json")
    assert done.returncode == status, done.stderr
    return json.loads(done.stdout)


def children(process):
    path = Path(f"/proc/{process.pid}/task/{process.pid}/children")
    return [int(word) for word in path.read_text().split()]


def test_each_line_is_a_result_that_passes_the_check():
    summary = batch(EXAMPLES, "-o", LOG, "--jobs", 2)
    assert summary["files"] == summary["proven"] == len(logged()) == len(list(EXAMPLES.iterdir()))
    for line in logged():
        assert run("check", line["file"], "-", stdin=json.dumps(line)).returncode == 0


def test_the_summary_has_a_row_for_each_folder_and_the_bar_counts_to_the_end(folder):
    done = run("batch", folder, *QUICK)
    rows = [line.split()[:3] for line in done.stdout.splitlines()[1:]]
    assert rows == [["set/easy", "8", "8"], ["set/hard", "4", "0"], ["All", "12", "8"]]
    assert " left\n" in done.stderr
    assert done.stderr.endswith("#] 12/12\n")
    assert {line["file"]: line["objective"] for line in logged()}["set/easy/4.rcp"] == 7


def test_bad_files_do_not_stop_the_rest_and_are_tried_again_on_request(folder):
    Path("set/easy/0.rcp").write_text("2 1\n1\n")
    Path("set/easy/notes.md").write_text("no problem")
    Path("set/easy/.hidden.rcp").write_text("no problem")
    done = run("batch", "set/easy", *QUICK)
    assert done.returncode == 2
    assert "set/easy/0.rcp" in done.stderr
    assert "skipped for their suffix: 1" in done.stderr
    assert sorted(line["status"] for line in logged()) == ["error"] + ["optimal"] * 7
    assert batch("set/easy", *QUICK, status=2)["errors"] == 1
    assert len(logged()) == 8
    assert batch("set/easy", *QUICK, "--retry-errors", status=2)["files"] == 8
    assert len(logged()) == 9


def test_a_crash_costs_only_its_file(folder, start):
    shutil.copy("set/hard/0.rcp", "set/easy/0.rcp")
    process = start("batch", "set/easy", *WITHOUT_END)
    wait_until(lambda: children(process))
    os.kill(children(process)[0], signal.SIGKILL)
    assert process.wait(PATIENCE) == 2
    assert [line["status"] for line in logged()] == ["error"] + ["optimal"] * 7


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT, signal.SIGTERM])
def test_the_same_command_resumes_with_nothing_lost_or_repeated(folder, start, number):
    process = start("batch", folder, *WITHOUT_END)
    wait_until(lambda: len(logged()) == 8 and children(process))
    process.send_signal(number)
    _, errors = process.communicate(timeout=PATIENCE)  # It waits for the search's process too.
    if number != signal.SIGKILL:
        assert (process.returncode, "interrupted" in errors) == (1, True)
    before = logged()
    assert len(before) == 8
    for path in Path("set/hard").iterdir():
        shutil.copy("set/easy/0.rcp", path)
    assert batch(folder, *WITHOUT_END, "--jobs", 2)["left"] == 0
    assert logged()[:8] == before
    assert len({line["file"] for line in logged()}) == len(logged()) == 12


@pytest.mark.parametrize("stream", [0, 1, 2])
def test_the_log_does_not_take_the_place_of_a_closed_stream(folder, stream):
    done = run("batch", "set/easy", *QUICK, preexec_fn=lambda: os.close(stream))
    assert done.returncode == (2 if stream == 1 else 0)
    assert len(logged()) == 8


@pytest.mark.parametrize("lost", [1, 2, 40, "all but 3"])
def test_a_last_line_that_is_cut_short_is_written_again(folder, lost):
    batch("set/easy", *QUICK)
    text = LOG.read_text()
    last = len(text.splitlines()[-1])
    LOG.write_text(text[: -(lost if isinstance(lost, int) else last - 2)])
    batch("set/easy", *QUICK)
    assert len({line["file"] for line in logged()}) == len(logged()) == 8


def test_a_full_disk_ends_the_batch_and_leaves_a_log_that_resumes(folder):
    assert "cannot write log.jsonl" in refusal("batch", "set/easy", *QUICK, **limited(FSIZE=1000))
    batch("set/easy", *QUICK)
    assert len(logged()) == 8


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--time-limit", 2], "time_limit was 900, and is 2 now"),
        (["--command", "bound"], "command"),
        (["--seed", 1], "seed"),
        (["--threads", 2], "threads"),
        (["--presolve", "off"], "presolve was not given"),
        (["--start", "2027-03-01"], "start"),
    ],
)
def test_other_options_are_refused(folder, options, words):
    batch("set/easy", *QUICK)
    before = LOG.read_text()
    assert words in refusal("batch", folder, *QUICK, *options)
    assert LOG.read_text() == before


def test_a_mistyped_option_does_not_spoil_the_log(folder):
    batch("set/easy", *QUICK, "--format", "rpc", status=2)
    assert batch("set/easy", *QUICK)["proven"] == 8


def test_a_changed_or_new_file_is_solved_and_no_other(folder):
    batch("set/easy", *QUICK)
    Path("set/easy/0.rcp").write_text("2 1\n1\n9 1 0\n2 1 0\n")
    Path("set/easy/1.rcp").touch()
    shutil.copy("set/easy/2.rcp", "set/easy/new.rcp")
    assert batch("./set/easy/", "set/easy/3.rcp", *QUICK)["files"] == 9
    news = {line["file"]: line["objective"] for line in logged()[8:]}
    assert news == {"set/easy/0.rcp": 11, "set/easy/new.rcp": 5}


def test_a_change_in_a_file_that_another_names_is_noticed():
    for name in ("sheds.txt", "shed.mm"):
        shutil.copy(ROOT / "tests/samples" / name, name)
    batch("sheds.txt", *QUICK)
    part = json.loads(run("convert", "shed.mm").stdout)
    part["activities"][1]["modes"][0]["duration"] += 1
    assert run("convert", "-", "-o", "shed.mm", stdin=json.dumps(part)).returncode == 0
    batch("sheds.txt", *QUICK)
    assert len({line["input"] for line in logged()}) == 2


def test_a_path_that_is_no_utf8_resumes():
    for name in (b"caf\xe9.sm", b"caf\xe8.sm"):
        shutil.copy(EXAMPLES / "workshop.sm", os.fsdecode(name))
    for _ in range(2):
        assert batch(".", *QUICK)["files"] == len(logged()) == 2


@pytest.mark.parametrize("indices", [(0, 1, 2), (1, 2, 3)])
def test_shards_cover_each_file_once_and_their_logs_can_be_joined(folder, indices):
    for index in indices:
        batch("set/easy", *LIMITS, "-o", f"{index}.jsonl", "--shard", f"{index}/3")
    LOG.write_text("".join(Path(f"{index}.jsonl").read_text() for index in indices))
    assert batch("set/easy", *QUICK)["files"] == len(logged()) == 8


def test_the_summary_compares_with_a_table(folder):
    rows = ["easy/0.rcp;3;3", "1;4;5", "set/easy/2.rcp;4;5", "easy/3.rcp;infeasible;infeasible"]
    Path("set/easy/known.csv").write_text("\n".join(["\ufeffInstance;Lower;Upper", *rows]))
    summary = batch("set/easy", *QUICK, "--best-known", "set/easy/known.csv")
    assert (summary["files"], summary["not_in_table"]) == (8, 4)
    assert (summary["excess"], summary["shortfall"]) == (-6.67, -8.33)
    assert [text.split(" against")[0] for text in summary["records"]] == [
        "set/easy/1.rcp: schedule 4",
        "set/easy/2.rcp: bound 5",
    ]
    assert [text.split(":")[0] for text in summary["contradictions"]] == ["set/easy/3.rcp"]


def test_bounds_alone(folder):
    batch("set/easy/4.rcp", *QUICK, "--command", "bound", "--method", "critical-path")
    assert [(line["bound"], line["objective"]) for line in logged()] == [(5, None)]


def test_two_batches_cannot_share_a_log(folder, start):
    start("batch", folder, *WITHOUT_END)
    wait_until(logged)
    assert "another batch" in refusal("batch", folder, "-o", LOG)


@pytest.mark.parametrize("text", ["my notes", '{"status": "optimal"}\n', "2 1\n1\n1 1 0\n2 1 0\n"])
def test_a_file_that_is_no_log_is_left_alone(folder, text):
    LOG.write_text(text)
    assert "no line of a batch log" in refusal("batch", folder, *QUICK)
    assert LOG.read_text() == text


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["absent"], "no such file or folder"),
        (["set", "--shard", "4/3"], "--shard"),
        (["set", "--shard", "3"], "--shard"),
        (["set", "-o", "other.jsonl"], "--output"),
        (["set", "--method", "subsets"], "--method"),
        (["set", "--best-known", "set/easy/0.rcp"], "headings"),
    ],
)
def test_a_bad_call_leaves_no_log(folder, arguments, words):
    assert words in refusal("batch", *arguments, *QUICK)
    assert not LOG.exists()


def test_a_cluster_needs_the_python_package(folder):
    assert "pip install" in refusal("batch", folder, *QUICK, "--cluster", "tcp://127.0.0.1:1")


def test_a_log_of_version_1_resumes():
    for name in ("batch-v1.jsonl", "fence.rcp", "glue.sch"):
        shutil.copy(ROOT / "tests/samples" / name, name)
    Path("empty.sm").touch()
    summary = batch("fence.rcp", "glue.sch", "empty.sm", "-o", "batch-v1.jsonl", status=2)
    assert (summary["proven"], summary["errors"], len(logged("batch-v1.jsonl"))) == (2, 1, 3)
