"""`check`, on results that come from elsewhere."""

import json
from pathlib import Path

import pytest
from program import refusal, run


@pytest.fixture(autouse=True)
def _two_linked_activities_on_one_machine(tmp_path):
    (tmp_path / "pair.rcp").write_text("2 1\n1\n3 1 1 2\n2 1 0\n")


def check(second_start, *options, **claims):
    schedule = [
        {"id": "1", "mode": 1, "start": 0, "end": 3},
        {"id": "2", "mode": 1, "start": second_start, "end": second_start + 2},
    ]
    result = {"version": 1, "status": "feasible", "schedule": schedule, **claims}
    return run("check", "pair.rcp", "-", *options, stdin=json.dumps(result))


def test_a_valid_schedule_passes():
    done = check(3)
    assert done.returncode == 0
    assert done.stdout == "Passed: the schedule meets every constraint (makespan 5).\n"


def test_each_broken_constraint_is_named():
    done = check(2)
    assert done.returncode == 1
    assert done.stdout.startswith("Failed: 2 violations.\n")
    assert "R1" in done.stdout


def test_a_false_objective_fails():
    assert check(3, objective=4).returncode == 1


def test_the_verdict_is_available_as_json():
    passed = {"version": 1, "passed": True, "violations": [], "objective": 6, "makespan": 6}
    assert json.loads(check(4, "--json").stdout) == passed
    failed = json.loads(check(2, "--json").stdout)
    assert (failed["passed"], len(failed["violations"])) == (False, 2)


def test_an_unreadable_result_is_bad_input():
    Path("cut.json").write_text('{"schedule": [')
    assert "cut.json" in refusal("check", "pair.rcp", "cut.json")
