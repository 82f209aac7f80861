"""Result files, and output that fails."""

import csv
import json
import os
import resource
import shutil
from pathlib import Path

import pytest
from program import HOUSE, WORKSHOP, refusal, run, solve


def test_each_output_takes_the_format_of_its_suffix():
    result = solve("-o", "r.json", "-o", "r.csv", "-o", "r.txt", HOUSE)
    assert json.loads(Path("r.json").read_text()) == result
    rows = csv.DictReader(Path("r.csv").read_text().splitlines())
    starts = {entry["id"]: entry["start"] for entry in result["schedule"]}
    assert {row["id"]: int(row["start"]) for row in rows} == starts
    assert "Pour the foundation" in Path("r.txt").read_text()


@pytest.mark.parametrize("output", ["result.xml", "absent/result.json", "folder.json"])
def test_an_unusable_output_is_refused_before_the_search(hard_problem, output):
    Path("folder.json").mkdir()
    assert output in refusal("solve", hard_problem, "--time-limit", 3600, "-o", output)


@pytest.mark.parametrize("command", ["solve", "convert"])
@pytest.mark.parametrize("output", ["plan.json", "./plan.json", "soft.json", "hard.json"])
def test_the_problem_file_is_never_overwritten(command, output):
    shutil.copy(HOUSE, "plan.json")
    os.symlink("plan.json", "soft.json")
    os.link("plan.json", "hard.json")
    assert "this is the problem file" in refusal(command, "plan.json", "-o", output)
    assert Path("plan.json").read_bytes() == HOUSE.read_bytes()


def test_the_problem_file_is_recognised_on_standard_input(start):
    shutil.copy(HOUSE, "plan.json")
    with open("plan.json") as plan:
        process = start("solve", "-", "-o", "plan.json", stdin=plan)
    assert "this is the problem file" in process.stderr.read()


def test_the_result_is_printed_and_the_old_file_kept_when_a_write_fails():
    def allow_only_tiny_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (16, 16))

    Path("r.json").write_text("old")
    done = run("solve", WORKSHOP, "--json", "-o", "r.json", preexec_fn=allow_only_tiny_files)
    assert done.returncode == 2
    assert "r.json" in done.stderr
    assert json.loads(done.stdout)["status"] == "optimal"
    assert Path("r.json").read_text() == "old"


def test_a_closed_pipe_is_reported_and_the_files_still_written():
    reader, writer = os.pipe()
    os.close(reader)
    done = run("solve", WORKSHOP, "-o", "r.json", stdout=writer)
    os.close(writer)
    assert done.returncode == 2
    assert "cannot write to standard output: Broken pipe" in done.stderr
    assert run("check", WORKSHOP, "r.json").returncode == 0


def test_a_full_disk_is_reported():
    with open("/dev/full", "w") as full:
        done = run("convert", WORKSHOP, stdout=full)
    assert done.returncode == 2
    assert "No space left" in done.stderr
