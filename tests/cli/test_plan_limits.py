"""Planners' files that are past a limit, or made to take all memory or time."""

import struct
from pathlib import Path
from resource import RLIMIT_AS, setrlimit

import pytest
from plans import (
    MONDAY,
    calendar,
    dates,
    element,
    exception,
    level,
    level_xml,
    link,
    project,
    resource,
    row,
    task,
    with_entities,
    workbook,
)
from program import refusal

HEAD = "Task,Duration,After,Who\n"
DIG = row("Dig", "2")
SHARED = '<c t="s"><v>0</v></c>'


def refused(content, *options):
    """With 1 GB of memory."""
    Path("plan").write_bytes(content if isinstance(content, bytes) else content.encode())

    def cap():
        setrlimit(RLIMIT_AS, (10**9, 10**9))

    return refusal("solve", "plan", "--start", MONDAY, *options, preexec_fn=cap)


def lines(count, line):
    return "".join(line.format(k) + "\n" for k in range(count))


def claiming(size, archive):
    """The archive, whose last entry claims this size."""
    changed = bytearray(archive)
    entry = archive.rindex(b"PK\1\2")
    (header,) = struct.unpack_from("<I", archive, entry + 42)
    struct.pack_into("<I", changed, entry + 24, size)
    struct.pack_into("<I", changed, header + 22, size)
    return bytes(changed)


def linked_summaries(size):
    return f"{HEAD}A,,,\n{lines(size, '  A{},1')}B,,A,\n{lines(size, '  B{},1')}"


def with_calendars(*calendars):
    return project([task(1, 8)], calendars=calendars)


def with_seasons(count):
    period = element("TimePeriod", FromDate=MONDAY, ToDate=MONDAY)
    seasons = element("WorkWeeks", element("WorkWeek", period) * count)
    return with_calendars(calendar(1).replace("<WeekDays>", f"{seasons}<WeekDays>"))


def with_shifts(count):
    shifts = [
        element("WorkingTime", FromTime=f"08:{k:02}:00", ToTime=f"08:{k:02}:30")
        for k in range(count)
    ]
    day = exception(MONDAY, MONDAY, DayWorking=1, WorkingTimes="".join(shifts))
    return with_calendars(calendar(1, day))


def many_calendars_for_centuries():
    calendars = [calendar(k, exception(MONDAY, MONDAY)) for k in range(1, 500)]
    tasks = [task(k, 400_000, CalendarUID=k) for k in range(1, 500)]
    return project(tasks, calendars=calendars)


def always(**rule):
    return exception("0001-01-01", "9999-12-31", **rule)


PAST_A_LIMIT = [
    ("1,048,576 rows", lambda: HEAD + "\n" * 2**20 + "A,1\n"),
    ("1,048,576 rows", lambda: workbook(row("Dig", "2", number=10**30))),
    ("16,384 columns", lambda: HEAD + "," * 2**14 + "A\n"),
    ("16,384 columns", lambda: workbook(row("Dig", "2", f'<c r="{"Z" * 30}2"><v>1</v></c>'))),
    ("5,000,000 cells", lambda: HEAD + ("," * 16_000 + "A\n") * 400),
    ("5,000,000 cells", lambda: workbook(row('<c r="XFD2"><v>1</v></c>') * 10_000)),
    ("200,000 bytes in one cell", lambda: HEAD + "A" * 200_001),
    ("200,000 bytes in one cell", lambda: workbook(strings=f"<si><t>{'_x000D_' * 10**6}</t></si>")),
    (
        "100,000,000 bytes in all cells",
        lambda: workbook(row(SHARED * 16_000), strings=f"<si><t>{'A' * 190_000}</t></si>"),
    ),
    ("1,000 sheets", lambda: workbook(DIG, sheets=1001)),
    ("8,000,000 XML nodes", lambda: workbook("x<a/>" * 5_000_000)),
    ("100 levels of XML", lambda: workbook("<a>" * 10**6)),
    ("100 levels of XML", lambda: project([task(1, 8, Start='<a b="/>">' * 10**6)])),
    ("200,000 tasks", lambda: HEAD + "A,1\n" * 200_001),
    ("200,000 tasks", lambda: project(["<Task/>" * 200_001])),
    ("20,000 resources", lambda: HEAD + "A,1,," + ";".join(f"R{k}" for k in range(20_001))),
    ("20,000 resources", lambda: project([task(1, 8)], map(resource, range(1, 20_002)))),
    ("4,000,000 links", lambda: HEAD + "A,1\n" + lines(60, "B{},1," + "A;" * 90_000)),
    ("4,000,000 links", lambda: linked_summaries(2500)),
    ("100 outline levels", lambda: HEAD + "".join(f"{'  ' * k}T{k},1\n" for k in range(101))),
    ("100 outline levels", lambda: "Task,Duration,Outline Level\nA,1,1e300\n"),
    ("100 outline levels", lambda: project([task(1, 8, OutlineLevel=2**32 + 1)])),
    ("1,000 years", lambda: HEAD + "A,1e300\n"),
    ("1,000 years", lambda: HEAD + "A,1\nB,1,A-" + "9" * 30),
    ("1,000 years", lambda: project([task(1, "9999999999H" * 10**4 + "1e300")])),
    ("1,000 years", lambda: project([task(1, 8), task(2, 8, link(1, lag=10**15, unit=19))])),
    ("2999-12-31", lambda: HEAD + "A,200000\nB,200000,A\n"),
    ("2999-12-31", lambda: with_calendars(calendar(1, always()))),
    ("100,000", lambda: HEAD + "A,1,,Ann[60000];Ann[60000]\n"),
    (
        "10 calendars based",
        lambda: with_calendars(*(calendar(k, base=k - 1) for k in range(1, 12))),
    ),
    ("1,000 work weeks", lambda: with_seasons(1001)),
    ("24 working times", lambda: with_shifts(25)),
    ("1,000,000 days off", lambda: with_calendars(*(calendar(k, always()) for k in range(1, 40)))),
    ("20,000,000 days in the periods", lambda: with_calendars(calendar(1, always(Type=2) * 999))),
    ("50,000,000 days in all calendars", many_calendars_for_centuries),
]


@pytest.mark.parametrize(("limit", "make"), PAST_A_LIMIT, ids=[each[0] for each in PAST_A_LIMIT])
def test_input_past_a_limit_is_refused_with_that_limit(limit, make):
    assert f"limit of {limit}" in refused(make())


def test_a_zip_bomb_is_judged_by_what_it_unpacks_to():
    bomb = workbook(DIG, " " * 2**27)
    for archive in (bomb, claiming(1000, bomb)):
        assert "limit of 128 MiB" in refused(archive)
    assert "damaged" in refused(claiming(4 * 10**9, workbook(DIG)))


def test_absences_count_towards_the_limit_on_days_off():
    Path("crews.csv").write_text("Name,Days off\n" + lines(2000, "R{},2027-03-01..2056-03-01"))
    assert "limit of 1,000,000 days off" in refused(HEAD + "A,1\n", "--resources", "crews.csv")


def test_a_date_past_the_limits_is_refused_with_them():
    assert "from 1900 to 2999" in refused("Task,Duration,Deadline\nA,1,3000-01-01\n")


def test_calendars_that_are_based_on_each_other_are_refused():
    ring = [calendar(2, base=3), calendar(3, base=2)]
    text = with_calendars(*ring).replace("<CalendarUID>1<", "<CalendarUID>2<")
    assert "based on each other" in refused(text)


def test_entities_are_never_expanded():
    for text in with_entities(project([task(1, 8)]), "Task 1"):
        head, body = text.split("]>")
        assert "&e12;" in body
        book = workbook(row("&e12;", "2"), head=f"{head}]>")
        for message in (refused(text), refused(text.encode("utf-16")), refused(book)):
            assert "never expanded" in message
            assert "swordfish" not in message


def test_stray_cells_in_the_last_row_and_column_do_no_harm():
    corners = [row(f'<c r="XFD{k}"><v>1</v></c>', number=k) for k in (*range(3, 50), 2**20)]
    assert dates(level(workbook(DIG, *corners))) == {"Dig": ("03-01", "03-02")}


def test_blank_cells_and_rows_do_not_count():
    assert level(HEAD + "A,1" + "," * 20_000 + "\n" * 2**21)["objective"] == 1


def test_a_rule_without_end_holds_from_the_first_day():
    fridays = exception("1983-12-30", "9999-12-31", Type=6, Period=1, DaysOfWeek=32)
    result = level_xml([task(1, 40)], calendars=[calendar(1, fridays)])
    assert result["finish_date"] == "2027-03-08T17:00:00"


@pytest.mark.parametrize("days_off", ["", "2027-03-02"])
def test_tasks_side_by_side_may_add_up_to_more_years_than_there_are(days_off):
    Path("crews.csv").write_text(f"Name,Capacity,Days off\nCrew,1000,{days_off}\n")
    result = level(HEAD + "A,1\n" + lines(1000, "T{},300,,Crew"), "--resources", "crews.csv")
    assert (result["status"], result["objective"]) == ("optimal", 301 if days_off else 300)
