"""What `solve` finds and prints."""

import json
import re
import time
from pathlib import Path

import pytest
from program import ENDLESS, HOUSE, PATIENCE, WORKSHOP, refusal, run, solve

# Two projects share one crew. Running the short one first delays the other by 2.
TWO_PROJECTS = {
    "version": 1,
    "objective": "total_delay",
    "resources": [{"name": "crew", "capacity": 1}],
    "projects": [{"name": "long"}, {"name": "short"}],
    "activities": [
        {"id": "a", "project": "long", "duration": 5, "demands": {"crew": 1}},
        {"id": "b", "project": "short", "duration": 2, "demands": {"crew": 1}},
    ],
}


def test_the_summary_is_followed_by_the_schedule_in_order_of_start():
    done = run("solve", WORKSHOP)
    summary, table = done.stdout.split("\n\n")
    assert done.returncode == 0
    for line in ["Status +optimal", r"Gap +0\.00%", "Checked +the schedule meets"]:
        assert re.search(line, summary)
    starts = [int(row.split()[1]) for row in table.splitlines()[1:]]
    assert len(starts) == 12
    assert starts == sorted(starts)


def test_names_are_shown():
    assert "Pour the foundation" in run("solve", HOUSE).stdout


def test_standard_input_is_recognised_by_its_content():
    assert solve("-", stdin=WORKSHOP.read_text())["objective"] == solve(WORKSHOP)["objective"]


@pytest.mark.parametrize("method", ["auto", "cp", "heuristic"])
def test_each_method_gives_a_schedule_that_passes(method):
    solve(WORKSHOP, "--method", method, "--work-limit", 100_000, "-o", "result.json")
    assert run("check", WORKSHOP, "result.json").returncode == 0


def test_the_objective_can_be_chosen():
    problem = json.dumps(TWO_PROJECTS)
    assert solve("-", stdin=problem)["objective"] == 2
    assert solve("-", "--objective", "makespan", stdin=problem)["objective"] == 7
    assert re.search(r"long +7 +2\nshort +2 +0\n", run("solve", "-", stdin=problem).stdout)


def test_an_infeasible_problem_exits_with_1_and_says_why():
    Path("tight.rcp").write_text("2 1\n3\n1 1 1 2\n1 4 0\n")
    done = run("solve", "tight.rcp")
    assert done.returncode == 1
    assert re.search(r"Status +infeasible.*Why:.*R1", done.stdout, re.DOTALL)


def test_control_characters_in_names_do_not_reach_the_terminal():
    name = "\x1b[2J\x9b\x07"
    problem = {
        "version": 1,
        "name": name,
        "activities": [{"id": name, "name": name, "duration": 1}],
    }
    for arguments in [["solve", "-"], ["solve", "-", "--json"], ["convert", "-"]]:
        done = run(*arguments, stdin=json.dumps(problem))
        assert done.returncode == 0, done.stderr
        assert not set("\x1b\x9b\x07") & set(done.stdout + done.stderr)


def test_a_time_limit_of_zero_still_gives_a_schedule(hard_problem):
    assert solve(hard_problem, "--time-limit", 0)["status"] == "feasible"


def test_the_seconds_include_waiting_for_the_input(start):
    process = start("solve", "-", "--json")
    # More than a pipe holds, so that the program is known to be reading when the pause begins.
    process.stdin.write("\n" * 2**20)
    process.stdin.flush()
    time.sleep(0.3)
    output, _ = process.communicate(WORKSHOP.read_text(), timeout=PATIENCE)
    assert json.loads(output)["seconds"] >= 0.3


def test_one_thread_and_a_work_limit_repeat_exactly(hard_problem):
    options = ["--threads", 1, "--seed", 5, "--work-limit", 200_000, "--time-limit", ENDLESS]
    first, second = (solve(hard_problem, *options) | {"seconds": 0} for _ in range(2))
    assert first == second


def test_several_threads_repeat_exactly_on_request(hard_problem):
    options = ["--threads", 4, "--repeatable", "--work-limit", 100_000, "--time-limit", ENDLESS]
    first, second = (solve(hard_problem, *options) | {"seconds": 0} for _ in range(2))
    assert first == second


def test_a_warm_start_is_never_lost_and_can_be_updated_in_place(hard_problem):
    first = solve(hard_problem, "--work-limit", 200_000, "-o", "best.json")
    second = solve(hard_problem, "--time-limit", 0, "--start-from", "best.json", "-o", "best.json")
    assert second["objective"] <= first["objective"]
    assert json.loads(Path("best.json").read_text()) == second


def test_a_warm_start_for_another_problem_is_refused():
    solve(HOUSE, "-o", "house-result.json")
    message = refusal("solve", WORKSHOP, "--start-from", "house-result.json")
    assert "house-result.json: the schedule does not fit" in message


def test_a_hint_keeps_its_quality_after_a_duration_has_changed(hard_problem):
    first = solve(hard_problem, "--work-limit", 200_000, "-o", "best.json")
    lines = hard_problem.read_text().splitlines()
    duration, rest = lines[-1].split(maxsplit=1)
    Path("changed.rcp").write_text("\n".join([*lines[:-1], f"{int(duration) + 1} {rest}", ""]))
    cold = solve("changed.rcp", "--time-limit", 0)
    warm = solve("changed.rcp", "--time-limit", 0, "--hint", "best.json")
    assert warm["objective"] - first["objective"] < cold["objective"] - warm["objective"]


def test_a_hint_needs_only_ids_and_starts():
    entry = solve(HOUSE)["schedule"][0]
    Path("hint.json").write_text(json.dumps({"schedule": [{"id": entry["id"], "start": 999}]}))
    assert solve(HOUSE, "--hint", "hint.json")["status"] == "optimal"
    assert "the hint names no activity" in refusal("solve", WORKSHOP, "--hint", "hint.json")
    assert "expected a result" in refusal("solve", HOUSE, "--hint", HOUSE)


def test_no_deduction_excludes_a_known_optimum():
    best = solve(WORKSHOP, "-o", "best.json")
    assert solve(WORKSHOP, "--known-optimum", "best.json")["objective"] == best["objective"]
