"""MS Project XML, read and written."""

import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from plans import (
    assignment,
    calendar,
    dates,
    element,
    exception,
    level,
    level_xml,
    link,
    note,
    project,
    resource,
    stored_tasks,
    task,
    warning,
)
from program import HOUSE, ROOT, refusal, run

DAY = 4800


def at(day, time="08:00"):
    return f"2027-03-{day:02}T{time}:00"


@pytest.mark.parametrize(
    ("predecessor", "start"),
    [
        (link(1), "03-05 08:00"),
        (link(1, kind=0), "03-04 08:00"),
        (link(1, kind=2, lag=2 * DAY), "03-02 08:00"),
        (link(1, kind=3, lag=DAY // 2), "03-01 13:00"),
        (link(1, lag=-DAY), "03-04 08:00"),
        (link(1, lag=-50, unit=19), "03-03 08:00"),
        (link(1, lag=3 * 14400, unit=8), "03-08 08:00"),
    ],
)
def test_links(predecessor, start):
    assert dates(level_xml([task(1, 32), task(2, 8, predecessor)]))["2"][0] == start


def test_rows_and_resources_that_do_not_count():
    tasks = [task(0, 99), task(1, 8), task(2, 99, IsNull=1), task(3, 8), task(4, 99, Active=0)]
    resources = [resource(-1), resource(1, Type=0), resource(2, Type=1, IsCostResource=1)]
    result = level_xml(tasks, resources, [assignment(k, r) for k in (1, 3) for r in (-1, 1, 2)])
    assert dates(result) == dict.fromkeys("13", ("03-01 08:00", "03-01 17:00"))
    assert note(result, "Material")["tasks"] == ["1", "3"]
    assert '4 "Task 4"' in note(result, "Inactive")["text"]


def test_links_on_summaries_hold_for_all_their_tasks():
    below = {"OutlineLevel": 2}
    tasks = [task(1, 8), task(2, 0, link(1)), task(3, 8, **below), task(4, 16, **below)]
    result = level_xml([*tasks, task(5, 0, link(2)), task(6, 8, link(2, kind=3))])
    found = dates(result)
    assert found["2"] == ("03-02 08:00", "03-03 17:00")
    assert (found["5"][0], found["6"][0]) == ("03-03 17:00", "03-02 08:00")
    assert note(result, "start of a summary")["tasks"] == ["2"]


@pytest.mark.parametrize(
    ("kind", "date", "start"),
    [
        (2, at(4), "03-04"),
        (3, at(4, "17:00"), "03-03"),
        (4, at(6), "03-08"),
        (5, at(1), "03-01"),
        (6, at(9, "17:00"), "03-08"),
        (7, at(2, "17:00"), "03-01"),
    ],
)
def test_constraints(kind, date, start):
    tasks = [
        task(1, 8),
        task(2, 80, link(1)),
        task(3, 16, ConstraintType=kind, ConstraintDate=date),
    ]
    result = level_xml(tasks, [resource(1)], [assignment(1, 1), assignment(3, 1)])
    assert dates(result)["3"][0] == f"{start} 08:00"


@pytest.mark.parametrize(
    "reason", [{"Manual": 1}, {"Priority": 1000}, {"PercentComplete": 50}, {"ActualStart": at(2)}]
)
def test_a_task_that_stays_put_keeps_its_dates_and_its_resources(reason):
    tasks = [
        task(1, 8, Start=at(2), Finish=at(2, "17:00"), **reason),
        task(2, 16),
        task(3, 8, link(1)),
    ]
    found = dates(level_xml(tasks, [resource(1)], [assignment(1, 1), assignment(2, 1)]))
    assert [found[key][0] for key in "123"] == ["03-02 08:00", "03-03 08:00", "03-03 08:00"]


def test_a_link_into_a_task_that_stays_put_is_kept_if_it_can_be():
    pinned = task(3, 8, link(1), link(4), Manual=1, Start=at(2), Finish=at(2, "17:00"))
    tasks = [task(1, 8), task(2, 8), pinned, task(4, 16), task(5, 80, link(2))]
    result = level_xml(tasks, [resource(1)], [assignment(1, 1), assignment(2, 1)])
    assert dates(result)["1"][0] == "03-01 08:00"
    assert note(result, "cannot be kept")["tasks"] == ["3"]


def test_a_broken_link_is_reported_even_if_there_was_no_time_to_try():
    # The crew's three days and two days fit the tasks one way only, which is not the first tried.
    periods = [
        element("AvailabilityPeriod", AvailableFrom=at(first), AvailableTo=at(last, "23:59"))
        for first, last in [(1, 3), (8, 9)]
    ]
    pinned = task(4, 8, link(1), Manual=1, Start=at(4), Finish=at(4, "17:00"))
    parts = (
        [task(1, 16), task(2, 24), task(3, 160, link(1)), pinned],
        [resource(1, element("AvailabilityPeriods", *periods))],
        [assignment(1, 1), assignment(2, 1)],
    )
    level_xml(*parts, options=["-o", "first.json"])
    options = ["--start-from", "first.json", "--threads", 1, "--work-limit", 0]
    assert note(level_xml(*parts, options=options), "cannot be kept")["tasks"] == ["4"]


def test_units_and_availability():
    def period(first, last, units):
        return element(
            "AvailabilityPeriod", AvailableFrom=first, AvailableTo=last, AvailableUnits=units
        )

    periods = element(
        "AvailabilityPeriods",
        period("1984-01-01T00:00:00", at(1, "23:59"), 0.5),
        period(at(3, "00:00"), at(4, "23:59"), 1),
    )
    crew, work = [resource(1, periods)], [assignment(k, 1, 0.5) for k in (1, 2, 3)]
    assert level_xml([task(k, 8) for k in (1, 2, 3)], crew, work)["finish_date"] == at(3, "17:00")
    done = run("solve", "-", stdin=project([task(1, 24)], crew, work))
    assert (done.returncode, "Crew 1 has 0 from Fri 5 Mar 2027 on" in done.stdout) == (1, True)


def test_a_task_pauses_for_its_resources_days_off():
    calendars = [
        calendar(1, exception("2027-03-02", "2027-03-02")),
        calendar(2, exception("2027-03-03", "2027-03-04")),
    ]
    result = level_xml(
        [task(1, 16), task(2, 16)], [resource(1, CalendarUID=2)], [assignment(1, 1)], calendars
    )
    assert [finish for _, finish in dates(result).values()] == ["03-05 17:00", "03-03 17:00"]


@pytest.mark.parametrize(
    ("rule", "days_off"),
    [
        ({"Type": 7, "Period": 10}, [1, 11, 31]),
        ({"Type": 6, "Period": 2, "DaysOfWeek": 8}, [3, 17, 31]),
        ({"Type": 5, "Period": 1, "MonthItem": 8, "MonthPosition": 4}, [26]),
        ({"Type": 4, "Period": 1, "MonthDay": 9}, [9]),
        ({"Type": 3, "Month": 2, "MonthItem": 5, "MonthPosition": 1}, [9]),
        ({"Type": 2, "Month": 2, "MonthDay": 18}, [18]),
    ],
)
def test_recurring_exceptions(rule, days_off):
    chain = [task(1, 8), *(task(k, 8, link(k - 1)) for k in range(2, 24))]
    result = level_xml(
        chain, calendars=[calendar(1, exception("2027-03-01", "2029-01-01", **rule))]
    )
    worked = {start[:5] for start, _ in dates(result).values()}
    weekdays = [day for day in range(1, 32) if day % 7 not in (6, 0)]
    assert [day for day in weekdays if f"03-{day:02}" not in worked] == days_off


@pytest.mark.parametrize(
    "period",
    [("1983-12-24", "1984-01-01"), ("2049-12-31", "2050-01-02"), ("2149-12-31", "2150-01-01")],
)
def test_a_holiday_at_either_end_of_ms_projects_dates_is_only_that(period):
    result = level_xml([task(1, 8)], calendars=[calendar(1, exception(*period))])
    assert result["finish_date"] == at(1, "17:00")


def test_an_assignment_of_a_missing_resource_is_warned_of():
    result = level_xml([task(1, 8), task(2, 8)], [], [assignment(1, 7), assignment(2, -65535)])
    assert warning(result, "resource that is missing")["tasks"] == ["1"]


def days(first, last):
    return {"Start": at(first), "Finish": at(last, "17:00")}


def warned(result):
    return [each["text"] for each in result.get("warnings", [])]


def with_fields(text, **fields):
    """Adds fields to the project itself."""
    added = "".join(f"<{key}>{value}</{key}>" for key, value in fields.items())
    return text.replace("<Calendars>", f"{added}<Calendars>")


def level_text(text, *options):
    return level(text, *options, name="plan.xml", start=None)


def hours(*shifts):
    return "".join(
        element("WorkingTime", FromTime=f"{first:02}:00:00", ToTime=f"{last:02}:00:00")
        for first, last in shifts
    )


OFF = {"Active": 0}
BELOW = {"OutlineLevel": 2}


@pytest.mark.parametrize(
    "middle",
    [
        [task(2, 8, link(1), **OFF), task(3, 8, link(2), **OFF)],
        [task(2, 0, link(1), **OFF), task(3, 8, **OFF, **BELOW)],
        [task(3, 0, **OFF), task(4, 8, link(1), **OFF, **BELOW)],
        [task(2, 0, link(1)), task(3, 8, **OFF, **BELOW), task(4, 80, **BELOW)],
        [task(3, 80), task(4, 8, link(1), **OFF, **BELOW)],
    ],
    ids=["chain", "into-summary", "out-of-summary", "active-summary", "emptied-summary"],
)
def test_a_successor_of_an_inactive_task_waits_for_its_predecessors(middle):
    result = level_xml([task(1, 16), *middle, task(9, 8, link(3))])
    assert (dates(result)["9"][0], warned(result)) == ("03-03 08:00", [])


@pytest.mark.parametrize("links", [(link(1, kind=0), link(2)), (link(1), link(2, lag=DAY))])
def test_other_links_through_an_inactive_task_become_a_plain_one_with_a_warning(links):
    result = level_xml([task(1, 16), task(2, 8, links[0], **OFF), task(3, 8, links[1])])
    assert dates(result)["3"][0] == "03-03 08:00"
    assert warning(result, "through an inactive task")["tasks"] == ["3"]


def test_dates_that_do_not_wait_through_an_inactive_task_are_warned_of():
    tasks = [
        task(1, 16, **days(1, 2)),
        task(2, 8, link(1), **OFF),
        task(3, 8, link(2), **days(1, 1)),
    ]
    assert warning(level_xml(tasks), "since 2013")["tasks"] == ["3"]


def test_an_inactive_task_brings_no_warnings():
    result = level_xml([task(1, 8, link(7), CalendarUID=7, **OFF), task(2, 8, link(1))])
    assert (note(result, "missing or inactive")["tasks"], warned(result)) == (["2"], [])


CROSSING = element("PredecessorLink", PredecessorUID=1, CrossProject=1)


@pytest.mark.parametrize(("stored", "start"), [({}, "03-01"), (days(3, 3), "03-03")])
def test_a_link_from_another_project_does_not_mean_the_local_task_of_that_uid(stored, start):
    result = level_xml([task(1, 40), task(2, 8, CROSSING, **stored)])
    assert dates(result)["2"][0] == f"{start} 08:00"
    assert warning(result, "another project")["tasks"] == ["2"]


def test_an_external_task_holds_its_successor_back_and_is_warned_of_only_if_it_may_be_last():
    tasks = [task(1, 16, ExternalTask=1, **days(3, 4)), task(2, 8, CROSSING)]
    result = level_xml([*tasks, task(3, 8, link(2), ExternalTask=1, **days(9, 9))])
    assert dates(result)["2"][0] == "03-05 08:00"
    assert [each["tasks"] for each in result["warnings"]] == [["3"]]


def early_plan(kind, date, **fields):
    constraint = {"ConstraintType": kind, "ConstraintDate": f"2027-02-{date}:00"}
    return [task(1, 16, **constraint, **fields), task(2, 8, link(1)), task(3, 8)]


@pytest.mark.parametrize("kind", range(2, 8))
def test_a_constraint_before_the_projects_start_moves_only_its_task_and_the_successors(kind):
    tasks = early_plan(kind, "12T08:00" if kind in (2, 4, 5) else "15T17:00")
    result = level_xml(tasks, options=["-o", "new.xml"])
    starts = [start for start, _ in dates(result).values()]
    assert starts == ["02-12 08:00", "02-16 08:00", "03-01 08:00"]
    assert warning(result, "before the project")["tasks"] == ["1"]
    assert dates(level_text(Path("new.xml").read_text())) == dates(result)


def test_an_early_constraint_gives_way_to_the_start_option_and_to_the_stored_dates():
    given = level_xml(early_plan(4, "12T08:00"), options=["--start", "2027-03-01"])
    stored = level_xml(early_plan(4, "12T08:00", **days(1, 2)))
    for result in (given, stored):
        assert (dates(result)["1"][0], warned(result)) == ("03-01 08:00", [])


# Each falls on Tuesday 2 March 2027. They are in the order of rising rank.
RULES = [
    {"Type": 6, "DaysOfWeek": 4},
    {"Type": 4, "MonthDay": 2},
    {"Type": 2, "Month": 2, "MonthDay": 2},
    {"Type": 7, "Period": 30},
    {"Type": 7, "Period": 1},
]


@pytest.mark.parametrize("rank", range(1, len(RULES)))
def test_the_exception_of_the_higher_rank_holds_wherever_it_is_listed(rank):
    period = ("2027-03-02", "2029-01-01")
    high = exception(*period, **RULES[rank], DayWorking=1, WorkingTimes=hours((6, 22)))
    low = exception(*period, **RULES[rank - 1])
    for both in ((high, low), (low, high)):
        result = level_xml([task(1, 9)], calendars=[calendar(1, *both)])
        assert result["finish_date"] == at(2, "07:00")


def test_an_exception_without_a_last_day_ends_after_its_occurrences():
    period = element("TimePeriod", FromDate=at(1))
    mondays = element("Exception", period, Type=6, DaysOfWeek=2, Occurrences=2, DayWorking=0)
    result = level_xml([task(1, 72)], calendars=[calendar(1, mondays)])
    assert (result["finish_date"], warned(result)) == (at(15, "17:00"), [])


def test_the_old_form_of_a_recurring_exception_does_not_take_its_whole_period_off():
    weekly = exception("2027-03-01", "2027-03-31", Type=6, DaysOfWeek=2)
    old = weekly.replace("Exception>", "WeekDay>").replace("<Type>6</Type>", "<DayType>0</DayType>")
    old = old.replace("<DaysOfWeek>2</DaysOfWeek>", "")
    both = calendar(1, weekly).replace("<WeekDays>", f"<WeekDays>{old}")
    assert level_xml([task(1, 8)], calendars=[both])["finish_date"] == at(2, "17:00")


@pytest.mark.parametrize("wrapped", [False, True], ids=["schema", "ms-project"])
@pytest.mark.parametrize(("times", "finish"), [(hours((6, 14)), "14:00"), ("", "17:00")])
def test_work_weeks(wrapped, times, finish):
    saturday = element("WeekDay", DayType=7, DayWorking=1, WorkingTimes=times)
    period = element("TimePeriod", FromDate=at(1), ToDate=at(31))
    week = element("WorkWeek", period, element("WeekDays", saturday) if wrapped else saturday)
    own = calendar(1).replace("<Exceptions>", f"{element('WorkWeeks', week)}<Exceptions>")
    result = level_xml([task(1, 48)], calendars=[own])
    assert (result["finish_date"], warned(result)) == (at(6, finish), [])


@pytest.mark.parametrize(
    ("leave", "stored", "finish", "warnings"),
    [
        (("2027-03-02", "2027-03-03"), {}, 5, 1),
        (("2027-03-02", "2027-03-03"), days(1, 5), 5, 1),
        (("2027-03-02", "2027-03-03"), days(1, 9), 9, 0),
        (("2027-01-04", "2027-01-05"), {}, 5, 0),
    ],
)
def test_a_fixed_duration_ignores_absences_unless_the_stored_dates_heed_them(
    leave, stored, finish, warnings
):
    crew, calendars = [resource(1, CalendarUID=2)], [calendar(1), calendar(2, exception(*leave))]
    result = level_xml([task(1, 40, Type=1, **stored)], crew, [assignment(1, 1)], calendars)
    assert (result["finish_date"], len(warned(result))) == (at(finish, "17:00"), warnings)


@pytest.mark.parametrize(
    ("unit", "share", "start"), [(19, 50, "03-08"), (51, -50, "03-03"), (20, 50, "03-08")]
)
def test_a_lag_in_per_cent_of_an_elapsed_task_is_elapsed(unit, share, start):
    result = level_xml([task(1, 96, DurationFormat=8), task(2, 8, link(1, lag=share, unit=unit))])
    assert (dates(result)["2"][0], warned(result)) == (f"{start} 08:00", [])


@pytest.mark.parametrize(
    ("unit", "finish", "warnings"), [(7, at(10, "12:00"), 1), (8, at(8, "12:00"), 0)]
)
def test_days_in_a_duration_are_working_days_unless_it_is_elapsed(unit, finish, warnings):
    result = level_text(project([task(1, 4, DurationFormat=unit)]).replace("PT4H", "P7DT4H"))
    assert (result["finish_date"], len(warned(result))) == (finish, warnings)


@pytest.mark.parametrize(
    ("other", "options", "finish", "warnings"),
    [
        (1, [], 1, 0),
        (1, ["--capacity", "crew 1=1"], 2, 0),
        (0, [], 2, 1),
        (0, ["--ignore-resources"], 1, 0),
    ],
)
def test_can_level_is_heeded_unless_it_is_off_for_every_resource(other, options, finish, warnings):
    crews = [resource(1, CanLevel=0), resource(2, CanLevel=other)]
    work = [assignment(1, 1), assignment(2, 1)]
    result = level_xml([task(1, 8), task(2, 8)], crews, work, options=options)
    assert (result["finish_date"], len(warned(result))) == (at(finish, "17:00"), warnings)


def rivals(first=None, booking=None, capacity=1, **second):
    """Two tasks of two days for one crew."""
    tasks = [task(1, 16, **(first or {})), task(2, 16, **second)]
    work = [assignment(1, 1), assignment(2, 1, **(booking or {}))]
    return project(tasks, [resource(1, MaxUnits=capacity)], work)


def half_done(status, **fields):
    begun = {"ActualStart": at(1), "PercentComplete": 50, **days(1, 4), **fields}
    return with_fields(project([task(1, 32, **begun), task(2, 8, link(1))]), StatusDate=status)


DOUBTS = [
    ("Priorities", ["2"], rivals(Priority=900)),
    ("It is split", ["2"], rivals(**days(1, 5))),
    ("during the pauses", ["2"], rivals(PercentComplete=50, **days(1, 5))),
    ("less working time", ["2"], rivals(**days(1, 1))),
    ("status date", ["1"], half_done(at(3, "17:00"))),
    ("status date", ["1", "2"], half_done(at(12, "17:00"))),
    ("status date", ["2"], half_done(at(12, "17:00"), PercentComplete=100)),
    ("work contour", ["2"], rivals(booking={"WorkContour": 3})),
    ("does not match its units", ["2"], rivals(booking={"Work": "PT4H0M0S"})),
    ("proposed", ["2"], rivals(booking={"BookingType": 1})),
    ("levelling delay", ["2"], rivals(capacity=2, LevelingDelay=DAY)),
    ("As late as possible", ["2"], rivals(ConstraintType=1)),
    ("constraint without a date", ["2"], rivals(ConstraintType=4)),
    ("calendar is missing", ["2"], rivals(CalendarUID=7)),
    ("has no dates", ["2"], rivals(Manual=1)),
    ("inserted project", ["2"], rivals(IsSubproject=1)),
    ("kept within it", ["2"], rivals(Start="2027-02-01T08:00:00", Finish="2027-02-02T17:00:00")),
    ("from its finish", [], with_fields(rivals(), ScheduleFromStart=0)),
    ("no duration", ["1"], project([element("Task", UID=1), task(2, 8)])),
    (
        "not marked as a summary",
        ["3"],
        project(
            [task(1, 0, Summary=1), task(2, 8, **BELOW), task(3, 8, Summary=0), task(4, 8, **BELOW)]
        ),
    ),
    ("order of their IDs", [], project([task(2, 0), task(1, 8, **BELOW)])),
    (
        "overrides a link",
        ["2"],
        project(
            [
                task(1, 16, **days(1, 2)),
                task(2, 8, link(1), ConstraintType=2, ConstraintDate=at(2), **days(2, 2)),
            ]
        ),
    ),
]


@pytest.mark.parametrize(("words", "tasks", "text"), DOUBTS, ids=[each[0] for each in DOUBTS])
def test_what_could_change_a_date_is_warned_of(words, tasks, text):
    result = level_text(text)
    assert (warning(result, words).get("tasks", []), len(warned(result))) == (tasks, 1)


CLEAR = {
    "equal priorities": rivals({"Priority": 700}, Priority=700),
    "priorities without a shortage": rivals(capacity=2, Priority=900),
    "a contour without a shortage": rivals(booking={"WorkContour": 3}, capacity=2),
    "a weekend is no split": rivals(booking={"Work": "PT16H0M0S"}, **days(5, 8)),
    "whole tasks are moved anyway": rivals(LevelAssignments=0, LevelingCanSplit=1),
    "summaries that are all unmarked": project([task(1, 0, Summary=0), task(2, 8, **BELOW)]),
    "a delay from levelling": rivals(LevelingDelay=DAY),
    "a status date before the start": with_fields(rivals(), StatusDate="2027-02-26T17:00:00"),
    "progress up to the status date": half_done(at(2, "17:00")),
}


@pytest.mark.parametrize("name", CLEAR)
def test_a_clear_file_has_no_warning(name):
    assert warned(level_text(CLEAR[name])) == []


def test_a_holiday_from_an_option_does_not_make_the_stored_dates_doubtful():
    assert warned(level_text(rivals(**days(1, 2)), "--holiday", "2027-03-02")) == []


def test_a_task_that_has_begun_stays_at_its_actual_start():
    result = level_xml([task(1, 16, ActualStart=at(3)), task(2, 8, link(1))])
    assert dates(result)["2"][0] == "03-05 08:00"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (project([]), "has no tasks"),
        (project([task(1, 8)])[:-30], "cut short"),
        (project([task(1, "x")]), "Duration of Task with UID 1"),
        (project([task(1, 8, link(1))]), "wait for each other"),
        (project([task(1, "1Y1")]), "expected a duration"),
        (project([task(1, 8), task(2, 8, link(1, lag="NaN"))]), "expected a number"),
        (project([task(1, 8)], [resource(1, MaxUnits="INF")]), "expected a number"),
        (project([task(1, 8)], [resource(1), resource(1)]), "no other resource has"),
        ("<html></html>", "MS Project XML has the root Project"),
    ],
)
def test_a_fault_is_named(text, words):
    assert words in refusal("solve", "-", stdin=text)


def crowded():
    first = {"Start": at(1), "Finish": at(1, "17:00")}
    tasks = [
        task(1, 8, **first, Name="&lt;script&gt; =1+1", Notes="<![CDATA[a < b]]>"),
        task(2, 8, **first, Name="Gießen"),
        task(3, 8, link(2), Start=at(2), Finish=at(2, "17:00")),
    ]
    work = [
        assignment(k, 1, 1, element("TimephasedData", Type=1, **first), **first) for k in (1, 2)
    ]
    return project(tasks, [resource(1)], work).replace("<Tasks>", "<!-- mine --><Tasks>")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_writing_changes_the_dates_and_keeps_everything_else(encoding):
    level(crowded().encode(encoding), "-o", "new.xml", name="plan.xml", start=None)
    text = Path("new.xml").read_bytes().decode(encoding)
    held = f"<ConstraintType>4</ConstraintType><ConstraintDate>{at(2)}</ConstraintDate>"
    assert (text.count(held), text.count("<ConstraintType>"), text.count("<TimephasedData>")) == (
        1,
        1,
        2,
    )

    def rest(xml):
        changing = r"<(Start|Finish|ConstraintType|ConstraintDate|TimephasedData)>.*?</\1>(\r\n)?"
        return re.sub(r"<(\w+)></\1>", r"<\1/>", re.sub(changing, "", xml)).replace("\r\n", "")

    assert rest(text) == rest(crowded())
    assert text.count("\r\n") >= crowded().count("\r\n") - 1


def test_the_dates_hold_when_the_written_file_is_scheduled_by_its_links_alone():
    result = level(crowded(), "-o", "new.xml", name="plan.xml", start="2027-03-10")
    again = json.loads(run("solve", "new.xml", "--ignore-resources", "--json").stdout)
    assert dates(again) == dates(result)
    assert stored_tasks("new.xml")["1"]["Start"] == at(11)


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf16_without_a_mark_is_written_whole_even_after_a_blank_line(encoding):
    level(f"\n{crowded()}".encode(encoding), "-o", "new.xml", name="plan.xml", start=None)
    assert Path("new.xml").read_text(encoding).count("<Task>") == 3


def remaining_work(path):
    """The start, finish and hours of each record of remaining work, by the assignment's UID."""
    found = {}
    for each in ElementTree.parse(path).iterfind("{*}Assignments/{*}Assignment"):
        for record in each.iterfind("{*}TimephasedData[{*}Type='1']"):
            parts = re.findall(r"\d+", record.findtext("{*}Value") or "0 0 0")
            work = sum(int(part) / 60**k for k, part in enumerate(parts))
            entry = (record.findtext("{*}Start"), record.findtext("{*}Finish"), work)
            found.setdefault(each.findtext("{*}UID"), []).append(entry)
    return found


def daily(*work):
    """Hours by day, from Monday 1 March on."""
    return [
        element("TimephasedData", Type=1, **days(day, day), Unit=2, Value=f"PT{count}H0M0S")
        for day, count in enumerate(work, 1)
    ]


def whole_days(*pairs):
    return [(at(day), at(day, "17:00"), work) for day, work in pairs]


def test_closing_a_split_keeps_all_of_its_work():
    level_text((ROOT / "tests/cases/split-work.xml").read_text(), "-o", "new.xml")
    assert remaining_work("new.xml") == {"1": whole_days((1, 8), (2, 8), (3, 8))}


@pytest.mark.parametrize("contour", [0, 8])
@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--start", "2027-03-05"], whole_days((5, 2), (8, 8), (9, 4))),
        (["--holiday", "2027-03-02"], whole_days((1, 2), (3, 8), (4, 4))),
    ],
)
def test_the_work_of_each_day_moves_with_its_task(contour, options, expected):
    work = [assignment(1, 1, 1, *daily(2, 8, 4), WorkContour=contour, **days(1, 3))]
    level_xml([task(1, 24, **days(1, 3))], [resource(1)], work, options=[*options, "-o", "new.xml"])
    assert remaining_work("new.xml") == {"101": expected}


def test_work_moves_on_the_calendar_of_its_resource_and_is_divided_at_a_break():
    calendars = [calendar(1), calendar(2, exception("2027-03-08", "2027-03-09"))]
    waiting = task(1, 8, link(2), **days(1, 1), Stop=at(1), Resume=at(1))
    work = [assignment(1, 1, 1, *daily(8), **days(1, 1), Stop=at(1), Resume=at(1))]
    crew = [resource(1, CalendarUID=2, **days(1, 1))]
    level_xml([waiting, task(2, 36)], crew, work, calendars, options=["-o", "new.xml"])
    pieces = [(at(5, "13:00"), at(5, "17:00"), 4), (at(10), at(10, "12:00"), 4)]
    assert remaining_work("new.xml") == {"101": pieces}
    # Only the other task still has a date on the first day.
    assert re.findall(r"<(Start|Finish|Stop|Resume)>2027-03-01", Path("new.xml").read_text()) == [
        "Start"
    ]


def test_an_assignment_for_the_end_of_a_split_task_stays_at_its_end():
    late = assignment(1, 1, 1, *daily(0, 0, 0, 0, 8)[4:], **days(5, 5), Delay=4 * DAY)
    level_xml([task(1, 24, **days(1, 5))], [resource(1)], [late], options=["-o", "new.xml"])
    assert remaining_work("new.xml") == {"101": whole_days((3, 8))}
    assert f"<Delay>{2 * DAY}</Delay>" in Path("new.xml").read_text()


@pytest.mark.parametrize(("encoding", "shown"), [("utf-8", "Ж"), ("utf-16", "Ж"), ("cp1251", "?")])
def test_warnings_and_replaced_constraints_are_written_in_one_comment(encoding, shown):
    name = "Ж --&gt;&lt;Task/&gt; ---"
    text = project([task(1, 8, Name=name, ConstraintType=1)]).replace("UTF-8", encoding)
    level_text(text.encode(encoding), "-o", "new.xml")
    written = Path("new.xml").read_bytes().decode(encoding)
    (comment,) = re.findall("<!--(.*?)-->", written, re.DOTALL)
    label = f'1 "{shown} - -><Task/> - - -"'
    assert f"as soon as possible: {label}" in comment
    assert f"{label}: as late as possible" in comment
    assert written.index("<!--") < written.index("<Title>")
    assert [row["Name"] for row in stored_tasks("new.xml").values()] == ["Ж --><Task/> ---"]
    level_text(Path("new.xml").read_bytes(), "-o", "again.xml")
    assert "<!--" not in Path("again.xml").read_bytes().decode(encoding)


def test_only_a_project_file_can_be_written_as_one():
    assert "MS Project file" in refusal("solve", HOUSE, "-o", "house.xml")


def test_mpxj_reads_back_the_same_tasks_and_links_with_the_new_dates(read_with_mpxj):
    result = level(crowded(), "-o", "new.xml", name="plan.xml", start=None)
    before, after = read_with_mpxj("plan.xml"), read_with_mpxj("new.xml")
    assert [row[:2] for row in after.values()] == [row[:2] for row in before.values()]
    assert after["1"][0] == "<script> =1+1"
    for entry in result["schedule"]:
        assert after[entry["id"]][2:] == (entry["start_date"], entry["end_date"])
