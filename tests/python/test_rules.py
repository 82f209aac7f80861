"""Teams, sequences, stores, splitting and stretching."""

import json
import pickle

import pytest
import tightspan
from program import EXAMPLES, ROOT
from tightspan import InputError, Mode, Need, Problem, ScheduledActivity, Splitting, Term

SAMPLE = ROOT / "tests/samples/problem-v2.json"


def joinery():
    problem = Problem("Every key for teams, sequences, stores and varying durations")
    problem.objective = [["makespan"], ["setup_time", Term("work_cost", 2)]]
    part_time = problem.add_calendar("part time", [(2, 4)])
    skills = ["wiring", "testing"]
    problem.add_resource("Zoe", 1, calendar=part_time, skills=skills, duration_percent=50, rate=7)
    problem.add_resource("trainees", 2, skills="wiring", duration_percent=150)
    saw = problem.add_resource("saw", 1, setups={("oak", "pine"): 2})
    sander = problem.add_resource("sander", 1, no_idle=True)
    boards = problem.add_store("boards", 2, most=6, deliveries={3: 2})
    problem.add_store("cash", least=-5)
    add = problem.add_activity
    door = add("cut door", 2, {saw: 1}, takes={boards: 2, "cash": 3}, family="oak")
    shelf = add("cut shelf", 1, {saw: 1}, takes={boards: 1}, family="pine")
    add("sand door", 1, {sander: 1}, max_duration=3, adds={"cash": 4}, after=door)
    add("sand shelf", 1, {sander: 1}, after=shelf)
    add("sand frame", modes=[Mode(1, {"sander": 1}, calendar="part time")])
    wire = add("wire", 4, needs={"wiring": 2}, splitting=Splitting(3, 2))
    add("test", 2, needs=Need(among=["Zoe", "trainees"]), after=wire)
    add("power off", 0, spans=[wire, "test"])
    problem.add_pair_setup(saw, shelf, door, 1)
    problem.add_directly_after("sander", "sand door", "sand shelf")
    jobs = [(door, "sand door"), (shelf, "sand shelf"), (None, "sand frame")]
    problem.add_same_order([saw, sander], jobs)
    return problem


def test_a_built_problem_equals_its_file_in_both_directions():
    assert joinery().to_json() == SAMPLE.read_text()
    assert tightspan.read(SAMPLE) == joinery() == pickle.loads(pickle.dumps(joinery()))


def test_a_change_after_reading_reaches_the_solver():
    problem = tightspan.read(SAMPLE)
    problem.stores[0].level = 5
    assert '"level": 5' in problem.to_json()
    problem.activities[5].modes[0].needs[0].count = 3
    assert '"count": 3' in problem.to_json()
    problem.same_orders.clear()
    assert "same_orders" not in problem.to_json()


def test_mistakes_are_named():
    problem = joinery()
    with pytest.raises(TypeError, match="go in its modes"):
        problem.add_activity("x", modes=[Mode(1)], needs={"wiring": 1})
    with pytest.raises(TypeError, match="a count for each skill"):
        problem.add_activity("x", 1, needs=["wiring"])
    with pytest.raises(InputError, match="unknown resource 'drill'"):
        problem.add_directly_after("drill", "wire", "test")
    problem.add_activity("x", 1, takes={"board": 1})
    with pytest.raises(InputError, match='unknown store "board"'):
        problem.validate()


def test_teams_and_pieces_reach_the_checker():
    rows = json.loads((ROOT / "tests/samples/result-teams.json").read_text())["schedule"]
    schedule = [ScheduledActivity(row["id"], row["start"], row["end"]) for row in rows]
    assert not tightspan.check(joinery(), schedule)
    team = (tightspan.TeamMember("trainees", "wiring"), ("trainees", "wiring"))
    schedule[5] = schedule[5]._replace(assigned=team, pieces=[(0, 2), tightspan.Piece(4, 8)])
    schedule[6] = schedule[6]._replace(assigned=["Zoe"])
    assert tightspan.check(joinery(), schedule).violations == []


def test_the_generator_takes_workers_and_skills():
    workers = [r for r in tightspan.generate(20, workers=7, skills=3).resources if r.skills]
    assert len(workers) == 7
    assert {skill for worker in workers for skill in worker.skills} == {"S1", "S2", "S3"}


def test_a_solved_schedule_says_who_does_what_and_can_be_started_from():
    result = tightspan.solve(joinery())
    assert [member.skill for member in result.schedule[5].assigned] == ["wiring", "wiring"]
    assert result.to_frame()["assigned"][5] == result.schedule[5].assigned
    assert tightspan.check(joinery(), result)
    assert tightspan.solve(joinery(), start_from=result).objective == result.objective


def test_a_solved_schedule_has_the_pieces_of_a_split_activity():
    result = tightspan.solve(EXAMPLES / "roadworks.json")
    assert (result.objective, result.schedule[0].pieces) == (13, ((0, 3), (4, 7)))
    assert list(result.to_frame()) == ["id", "mode", "start", "end", "pieces"]
