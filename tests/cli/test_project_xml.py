"""MS Project XML, read and written."""

import json
import re
from pathlib import Path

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
)
from program import HOUSE, refusal, run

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


def test_an_assignment_of_a_missing_resource_is_noted():
    result = level_xml([task(1, 8), task(2, 8)], [], [assignment(1, 7), assignment(2, -65535)])
    assert note(result, "resource that is missing")["tasks"] == ["1"]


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
        ("<html></html>", "expected MS Project XML"),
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
        1,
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


def test_only_a_project_file_can_be_written_as_one():
    assert "MS Project file" in refusal("solve", HOUSE, "-o", "house.xml")


def test_mpxj_reads_back_the_same_tasks_and_links_with_the_new_dates(read_with_mpxj):
    result = level(crowded(), "-o", "new.xml", name="plan.xml", start=None)
    before, after = read_with_mpxj("plan.xml"), read_with_mpxj("new.xml")
    assert [row[:2] for row in after.values()] == [row[:2] for row in before.values()]
    assert after["1"][0] == "<script> =1+1"
    for entry in result["schedule"]:
        assert after[entry["id"]][2:] == (entry["start_date"], entry["end_date"])
