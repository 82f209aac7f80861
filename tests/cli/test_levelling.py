"""Calendars, deadlines and what-if, and random plans against exhaustive search on real dates."""

import datetime
import itertools
import json
import random
from pathlib import Path

import pytest
from plans import (
    MONDAY,
    assignment,
    calendar,
    dates,
    element,
    level,
    level_xml,
    note,
    resource,
    task,
    warning,
)
from program import ROOT, WORKSHOP, refusal, run, solve

ONE_DAY = datetime.timedelta(1)
FIRST = datetime.date(2027, 3, 1)
CASES = ROOT / "tests/cases"
BOB_AWAY = ("--resources", CASES / "ff-days-off-resources.csv")


def test_the_working_week_hours_and_holidays_can_be_set():
    text = "Task,Duration\nA,6\n"
    assert level(text)["finish_date"] == "2027-03-08"
    assert level(text, "--workdays", "mon-sat")["finish_date"] == "2027-03-06"
    assert level(text, "--holiday", "2027-03-02..2027-03-03")["finish_date"] == "2027-03-10"
    assert dates(level("Task,Duration\nA,12h\n", "--hours", "7-17")) == {
        "A": ("03-01 07:00", "03-02 09:00")
    }
    assert "--holiday" in refusal("solve", "plan.csv", "--holiday", "2027-02-30")


@pytest.mark.parametrize(("duration", "seconds"), [("2", 28800), ("4h", 14400), ("50 min", 600)])
def test_a_period_is_the_longest_that_is_exact(duration, seconds):
    assert level(f"Task,Duration\nA,4\nB,{duration}\n")["period_seconds"] == seconds


def test_an_elapsed_lag_runs_through_the_weekend():
    result = level("Task,Duration,After\nPour,5,\nBuild,1,Pour+2 edays\n")
    assert dates(result)["Build"] == ("03-08 08:00", "03-08 17:00")


def test_a_deadline_is_met_even_if_the_plan_then_takes_longer():
    text = "Task,Duration,After,Who,Deadline\nA,1,,Ann,\nB,3,A,Bob,\nC,1,,Ann,{}\n"
    assert level(text.format(""))["objective"] == 4
    result = level(text.format("2027-03-01"))
    assert (result["objective"], dates(result)["C"]) == (5, ("03-01", "03-01"))


def test_deadlines_that_cannot_be_met_are_reported_and_the_others_kept():
    result = level("Task,Duration,Who,Deadline\nA,2,Ann,3\nB,2,Ann,2\nC,1,Ann,3\nD,9,,1\n")
    assert note(result, "even without limits")["tasks"] == ["D"]
    assert note(result, "with the resources at hand")["tasks"] == ["A"]
    assert [entry["id"] for entry in result["schedule"] if entry.get("late")] == ["A", "D"]


def test_what_one_more_unit_saves():
    result = level("Task,Duration,Who\nA,3,Ann\nB,2,Ann\nC,1,Bob\n", "--what-if")
    assert result["what_if"] == [
        {"resource": "Ann", "saves": 2, "saves_at_most": 2},
        {"resource": "Bob", "saves": 0, "saves_at_most": 0},
    ]
    assert max(each["saves"] for each in solve(WORKSHOP, "--what-if")["what_if"]) > 0


@pytest.mark.parametrize("link", ["AFF", "BSF"])
def test_a_link_to_a_finish_does_not_reach_across_a_leave(link):
    rows = f"A,8,,Ann\nB,1,A,Cy\nC,1,{link[0]} {link[1:]},Bob\n"
    result = level(f"Task,Duration,After,Who\n{rows}", *BOB_AWAY)
    assert (result["status"], dates(result)["C"]) == ("optimal", ("03-15", "03-15"))


def test_a_link_to_a_finish_does_not_reach_across_a_leave_of_everyone():
    result = level("Task,Duration,After,Who\nA,3,,Bob\nB,1,A,Bob\nC,1,B SF,Cy\n", *BOB_AWAY)
    assert (dates(result)["B"][0], dates(result)["C"][1]) == ("03-15", "03-12")


def test_a_milestone_during_a_leave_of_everyone_keeps_its_day():
    result = level("Task,Duration,Who,Not before\nA,3,Bob,\nB,0,,2027-03-09\n", *BOB_AWAY)
    assert result["finish_date"] == "2027-03-09"


def daily(uid, first, last):
    """A calendar with the same hours on all days."""
    hours = element("WorkingTime", FromTime=f"{first:02}:00:00", ToTime=f"{last:02}:00:00")
    week = [element("WeekDay", DayType=k, DayWorking=1, WorkingTimes=hours) for k in range(1, 8)]
    return element("Calendar", element("WeekDays", *week), UID=uid, IsBaseCalendar=1)


def level_in_shifts(hours, **fields):
    """One task of 16 hours, with a resource for each pair of hours."""
    uids = range(2, len(hours) + 2)
    return level_xml(
        [task(1, 16, **fields)],
        [resource(uid, CalendarUID=uid) for uid in uids],
        [assignment(1, uid) for uid in uids],
        [calendar(1), *(daily(uid, *own) for uid, own in zip(uids, hours, strict=True))],
    )


@pytest.mark.parametrize(
    ("hours", "finish", "words"),
    [
        ([(6, 14), (14, 22)], "03-02 08:00", "no hours in common"),
        ([(6, 15), (14, 23)], "03-02 07:00", "taken for shifts"),
        ([(6, 14), (14, 22), (10, 18)], "03-02 18:00", "taken for shifts"),
        ([(8, 16), (12, 20)], "03-04 16:00", "overlap only in part"),
    ],
)
def test_resources_that_may_be_shifts_get_a_warning(hours, finish, words):
    result = level_in_shifts(hours)
    assert (dates(result)["1"][1], warning(result, words)["tasks"]) == (finish, ["1"])


def test_hours_that_lie_within_others_are_clear():
    result = level_in_shifts([(8, 16), (6, 22)])
    assert (dates(result)["1"][1], result.get("warnings")) == ("03-02 16:00", None)


def test_a_tasks_own_calendar_limits_its_shifts():
    assert dates(level_in_shifts([(6, 14), (14, 22)], CalendarUID=2))["1"][1] == "03-03 08:00"


def test_a_plan_of_many_decades_gets_a_warning():
    assert "--duration-unit" in warning(level("Task,Days\nA,14400\n"), "55 years")["text"]
    assert "warnings" not in level("Task,Days\nA,12000\n")


def violations(result, plan, *options):
    done = run("check", plan, "-", "--json", *options, stdin=json.dumps(result))
    found = json.loads(done.stdout)["violations"]
    assert done.returncode == bool(found)
    return " ".join(found)


def test_check_finds_a_link_that_is_broken_in_dates():
    options = (CASES / "ff-days-off.csv", "--start", MONDAY, *BOB_AWAY)
    result = solve(*options)
    assert (result["finish_date"], violations(result, *options)) == ("2027-03-22", "")
    result["schedule"][1].update(start=2, end=3, start_date="2027-03-03", end_date="2027-03-03")
    assert '"2" finishes at 2027-03-03 17:00, before its pred' in violations(result, *options)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda result: result["schedule"][0].update(end_date="2027-03-03"), "24 h of work"),
        (lambda result: result["schedule"][1].update(start_date="2027-03-03T09:00"), "7 h of work"),
        (lambda result: result["schedule"][1].update(start=5, end=6), "do not match its periods"),
        (lambda result: result["schedule"][1].pop("late"), "not marked late"),
        (lambda result: result["summaries"][0].update(end_date="2027-03-02"), 'Summary "All"'),
        (lambda result: result.update(finish_date="2027-03-02"), "finish date is wrong"),
    ],
)
def test_check_reads_the_dates_that_a_result_states(change, words):
    result = level("Task,Duration,After,Deadline\nAll,,,\n  A,2,,\n  B,1,A,2027-03-02\n")
    assert violations(result, "plan.csv", "--start", MONDAY) == ""
    change(result)
    assert words in violations(result, "plan.csv", "--start", MONDAY)


def test_check_says_so_if_the_start_of_a_result_is_unknown():
    result = level("Task,Duration\nA,2\n", start="2020-03-02")
    done = run("check", "plan.csv", "-", stdin=json.dumps(result))
    assert (done.returncode, "only its periods are checked" in done.stderr) == (0, True)


def days_of(task, start, days_off):
    """All days from the start to the finish, or none if the task cannot start then."""
    days, day, left = [], start, task["duration"]
    while left:
        works = day.weekday() < 5 and not any(day in days_off[name] for name in task["needs"])
        if not works and not days:
            return []
        days.append(day)
        day, left = day + ONE_DAY, left - works
    return days


def fits(task, days, placed, tasks):
    for name, day in itertools.product(task["needs"], days):
        others = sum(tasks[k]["needs"].get(name, 0) for k, own in placed.items() if day in own)
        if others + task["needs"][name] > 2:
            return False
    return bool(days) and all(placed[k][-1] < days[0] for k in task["after"])


def earliest_finish(tasks, days_off):
    finishes = []
    for order in itertools.permutations(range(len(tasks))):
        if any(order.index(j) > order.index(k) for k in order for j in tasks[k]["after"]):
            continue
        placed = {}
        for k in order:
            tries = (days_of(tasks[k], FIRST + n * ONE_DAY, days_off) for n in itertools.count())
            placed[k] = next(days for days in tries if fits(tasks[k], days, placed, tasks))
        finishes.append(max(days[-1] for days in placed.values()))
    return min(finishes)


@pytest.mark.parametrize("seed", range(40))
def test_random_plans_with_days_off_are_optimal_and_as_early_as_can_be(seed):
    dice = random.Random(seed)
    days_off = {name: {FIRST + dice.randrange(18) * ONE_DAY for _ in range(4)} for name in "PQ"}
    tasks = [
        {
            "duration": dice.randint(1, 4),
            "needs": {name: dice.randint(1, 2) for name in "PQ" if dice.random() < 0.6},
            "after": [j for j in range(k) if dice.random() < 0.2],
        }
        for k in range(5)
    ]
    crews = [f"{name},2,{';'.join(map(str, days))}" for name, days in days_off.items()]
    Path("crews.csv").write_text("\n".join(["Name,Capacity,Days off", *crews]))
    rows = [
        f"T{k},{task['duration']},{';'.join(f'T{j}' for j in task['after'])},"
        + ",".join(str(task["needs"].get(name, "")) for name in "PQ")
        for k, task in enumerate(tasks)
    ]
    result = level("\n".join(["ID,Duration,After,P,Q", *rows]), "--resources", "crews.csv")
    assert result["status"] == "optimal"
    assert result["finish_date"] == str(earliest_finish(tasks, days_off))
    placed = {
        k: days_of(tasks[k], datetime.date.fromisoformat(entry["start_date"]), days_off)
        for k, entry in enumerate(result["schedule"])
    }
    for k, days in placed.items():
        others = {j: own for j, own in placed.items() if j != k}
        starts = (FIRST + n * ONE_DAY for n in itertools.count())
        first = next(
            s for s in starts if fits(tasks[k], days_of(tasks[k], s, days_off), others, tasks)
        )
        assert (first, str(days[-1])) == (days[0], result["schedule"][k]["end_date"])


def test_the_finish_without_resources_keeps_links_into_a_task_that_a_closed_resource_stops():
    text = """ID,Name,Duration,Predecessors,Resources,Calendar,Task Mode,Start,Finish
1,X,20d,,,mon-fri,auto,,
2,A,2d,,Crane,mon-fri,auto,,
3,B,2d,1FF,Crane,mon-sun,auto,,
4,C,10d,3,Van,mon-fri,auto,,
5,D,1d,3,Van,mon-fri,auto,,
6,P,2d,,Crane,mon-sun,manual,2027-03-06,2027-03-07
"""
    Path("plan.csv").write_text(text)
    options = ("--start", "2027-03-01", "--duration-unit", "days", "--workdays", "mon-sun")
    report = " ".join(run("solve", "plan.csv", *options).stdout.split())
    assert "sooner, on Fri 9 Apr" in report
