"""Elements of MS Project XML from MPXJ's objects."""

import re
from datetime import datetime
from typing import Any
from xml.etree.ElementTree import Element, SubElement

import jpype

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def add(parent: Element, tag: str, **fields: object) -> Element:
    """A child with a field for each value that is not `None`."""
    element = SubElement(parent, tag)
    fill(element, **fields)
    return element


def fill(element: Element, **fields: object) -> None:
    for name, value in fields.items():
        if isinstance(value, datetime):
            SubElement(element, name).text = value.isoformat(timespec="seconds")
        elif value is not None:
            text = str(int(value) if isinstance(value, bool) else value)
            SubElement(element, name).text = NOT_IN_XML.sub(" ", text)


def moment(time: Any) -> datetime | None:
    return None if time is None else datetime.fromisoformat(str(time))


def minutes(duration: Any, units: Any) -> float:
    """`units` is the calendar or the project that says how long a day is."""
    if duration is None:
        return 0
    in_minutes = duration.convertUnits(jpype.JClass("org.mpxj.TimeUnit").MINUTES, units)
    return float(in_minutes.getDuration())


def duration_text(length: float) -> str:
    hours, seconds = divmod(round(60 * length), 3600)
    return f"PT{hours}H{seconds // 60}M{seconds % 60}S"


def _add_hours(day: Element, hours: Any) -> None:
    shifts = [each for each in hours or () if each.getStart() is not None]
    fill(day, DayWorking=bool(shifts))
    if shifts:
        times = add(day, "WorkingTimes")
        for shift in shifts:
            add(
                times,
                "WorkingTime",
                FromTime=f"{shift.getStart()}:00"[:8],
                ToTime=f"{shift.getEnd()}:00"[:8],
            )


def add_calendar(calendars: Element, calendar: Any) -> None:
    """With all that it inherits, so that it needs no base."""
    own = add(calendars, "Calendar", UID=calendar.getUniqueID(), Name=calendar.getName())
    fill(own, IsBaseCalendar=True, BaseCalendarUID=-1)
    week = add(own, "WeekDays")
    for number in range(1, 8):
        weekday = jpype.JClass("java.time.DayOfWeek").of((number - 2) % 7 + 1)
        _add_hours(add(week, "WeekDay", DayType=number), calendar.getHours(weekday))
    days: dict[str, Any] = {}
    source = calendar
    while source is not None:
        for exception in source.getExpandedCalendarExceptionsWithWorkWeeks():
            day = exception.getFromDate()
            while not day.isAfter(exception.getToDate()):
                days[str(day)] = day
                day = day.plusDays(1)
        source = source.getParent()
    exceptions = add(own, "Exceptions")
    for text, day in sorted(days.items()):
        exception = add(exceptions, "Exception")
        add(exception, "TimePeriod", FromDate=f"{text}T00:00:00", ToDate=f"{text}T23:59:00")
        fill(exception, Type=1)
        _add_hours(exception, calendar.getHours(day))
