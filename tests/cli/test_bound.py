"""`bound`, and the way of its certificates through `check`."""

import json
from pathlib import Path

import pytest
from program import HOUSE, WORKSHOP, refusal, run, solve

PATH = ("--method", "critical-path")


def bound(*arguments):
    done = run("bound", *arguments, "--json")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def check(problem, result, *options):
    return run("check", problem, "-", *options, stdin=json.dumps(result))


@pytest.fixture
def one_machine(tmp_path):
    path = tmp_path / "machine.rcp"
    path.write_text("20 1\n1\n" + "3 1 0\n" * 20)
    return path


@pytest.mark.parametrize("example", [HOUSE, WORKSHOP], ids=["house", "workshop"])
def test_the_critical_path_passes_the_check_and_no_higher_bound_does(example):
    result = bound(example, *PATH)
    assert (result["status"], result["schedule"]) == ("unknown", [])
    assert result["certificate"]["kind"] == "path"
    verified = f"Passed: the bound {result['bound']} is verified by its certificate.\n"
    assert check(example, result).stdout == verified
    tampered = check(example, {**result, "bound": result["bound"] + 1})
    assert tampered.returncode == 1
    assert "proves only" in tampered.stdout


def test_the_summary_says_the_certificate_and_misses_no_schedule():
    done = run("bound", WORKSHOP, *PATH, "-o", "bound.txt")
    assert "The critical path cannot end before" in done.stdout
    assert "schedule" not in done.stdout + done.stderr
    assert Path("bound.txt").read_text() == done.stdout


def test_solve_names_a_machine_and_shortens_its_list(one_machine):
    summary = run("solve", one_machine).stdout
    assert "These 20 activities cannot overlap and take 60 periods together: 1, 2," in summary
    assert "10, … (9 more), 20." in summary


def test_the_verdict_says_whether_the_bound_was_verified(one_machine):
    result = solve(one_machine)
    assert json.loads(check(one_machine, result, "--json").stdout)["bound_verified"]
    result["certificate"]["activities"].pop()
    assert check(one_machine, result).returncode == 1
    del result["certificate"]
    assert not json.loads(check(one_machine, result, "--json").stdout)["bound_verified"]
    assert "not verified" in check(one_machine, result).stdout


def test_a_horizon_that_no_schedule_meets_is_exceeded_by_one():
    result = bound(WORKSHOP, "--horizon", 3)
    assert result["bound"] == 4
    assert "nothing to verify" in check(WORKSHOP, result).stdout


def test_an_infeasible_problem_exits_with_1():
    Path("big.rcp").write_text("1 1\n1\n3 2 0\n")
    done = run("bound", "big.rcp")
    assert done.returncode == 1
    assert "infeasible" in done.stdout


def test_a_schedule_to_start_from_can_be_proven_optimal():
    best = solve(WORKSHOP, "-o", "best.json")
    result = bound(WORKSHOP, "--start-from", "best.json", "--known-optimum", "best.json")
    assert (result["status"], result["bound"]) == ("optimal", best["objective"])


def test_the_time_limit_ends_a_hard_problem_with_a_bound(hard_problem):
    assert bound(hard_problem, "--time-limit", 0.2)["bound"] > 0


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--method", "auto"], "one of best, critical-path"),
        ([*PATH, "--cuts", "a,b"], "has no cuts"),
        (["--cuts", "a,,b"], "names separated by commas"),
        (["--horizon", "1e3"], "--horizon"),
        (["-o", "bound.csv"], "no bound; use one of .json, .txt"),
    ],
)
def test_a_bad_call_is_refused(options, expected):
    assert expected in refusal("bound", WORKSHOP, *options)
