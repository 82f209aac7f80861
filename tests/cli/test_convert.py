"""`convert`."""

import json
from pathlib import Path

import pytest
from program import WORKSHOP, refusal, run, solve


def test_json_is_printed_by_default():
    assert len(json.loads(run("convert", WORKSHOP).stdout)["activities"]) == 12


@pytest.mark.parametrize("output", ["copy.json", "copy.rcp"])
def test_a_converted_problem_accepts_the_same_result(output):
    done = run("convert", WORKSHOP, "-o", output)
    assert (done.returncode, done.stdout) == (0, "")
    best = solve(WORKSHOP, "-o", "best.json")
    assert run("check", output, "best.json").returncode == 0
    assert solve(output)["objective"] == best["objective"]


def test_the_format_of_standard_output_can_be_chosen():
    assert run("convert", WORKSHOP, "--to", "patterson").stdout.split()[:4] == ["12", "2", "4", "3"]


def test_the_format_option_overrides_the_content():
    assert "workshop.sm" in refusal("convert", WORKSHOP, "--format", "json")


@pytest.mark.parametrize(("output", "reason"), [("copy.doc", "suffix"), ("copy.rcp", "deadline")])
def test_nothing_is_written_in_a_format_that_is_unknown_or_too_poor(output, reason):
    problem = {"version": 1, "activities": [{"id": "a", "duration": 1, "deadline": 5}]}
    assert reason in refusal("convert", "-", "-o", output, stdin=json.dumps(problem))
    assert not Path(output).exists()
