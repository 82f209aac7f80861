"""Result files, and the files that they must not replace."""

import csv
import json
import os
import shutil
from pathlib import Path

import pytest
from program import ENDLESS, HOUSE, WORKSHOP, refusal, run, solve


def test_each_output_takes_the_format_of_its_suffix():
    result = solve("-o", "r.json", "-o", "r.csv", "-o", "r.txt", HOUSE)
    assert json.loads(Path("r.json").read_text()) == result
    rows = csv.DictReader(Path("r.csv").read_text().splitlines())
    starts = {entry["id"]: entry["start"] for entry in result["schedule"]}
    assert {row["id"]: int(row["start"]) for row in rows} == starts
    assert "Pour the foundation" in Path("r.txt").read_text()


def test_a_format_that_needs_another_input_is_refused_before_the_search(hard_problem):
    assert "result.xml" in refusal(
        "solve", hard_problem, "--time-limit", ENDLESS, "-o", "result.xml"
    )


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


@pytest.mark.parametrize("call", ["bound --start-from", "solve --known-optimum"])
def test_a_given_schedule_is_not_replaced_by_less(call):
    best = solve(WORKSHOP, "-o", "best.json")
    assert "another path" in refusal(*call.split(), "best.json", WORKSHOP, "-o", "best.json")
    assert json.loads(Path("best.json").read_text()) == best


def test_a_link_to_standard_output_adds_to_the_file_behind_that():
    os.symlink("/dev/stdout", "out.csv")
    Path("notes").write_text("earlier\n")
    with open("notes", "a") as notes:
        assert run("solve", WORKSHOP, "-o", "out.csv", stdout=notes).returncode == 0
    assert Path("notes").read_text().startswith("earlier\nid,name")
