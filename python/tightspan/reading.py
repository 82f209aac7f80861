"""Problems from files and from the generator."""

import os
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Literal, TypeVar

from tightspan import _core
from tightspan.problem import Path, Plan, Problem

Item = TypeVar("Item")


def one_or_many(items: Item | Iterable[Item]) -> list[Item]:
    """A text counts as one."""
    if isinstance(items, Iterable) and not isinstance(items, str | bytes):
        return list(items)
    return [items]


def day_text(day: date | str) -> str:
    return f"{day:%Y-%m-%d}" if isinstance(day, date) else day


def read(
    path: Path,
    *,
    format: str = "",
    objective: str | None = None,
    start: date | str | None = None,
    holidays: date | str | Iterable[date | str] = (),
    workdays: str | None = None,
    hours: str | None = None,
    capacities: Mapping[str, float | str] | None = None,
    raise_capacities: bool = False,
    ignore_resources: bool = False,
    resources: Path | Iterable[Path] = (),
    columns: Mapping[str, str] | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    encoding: str = "",
    duration_unit: str | None = None,
    row_numbers: Literal["tasks", "rows", "sheet", "from-zero"] | None = None,
    sheet: str = "",
) -> Problem | Plan:
    """Reads a benchmark or JSON file into a `Problem`, and a planner's file into a `Plan`.

    The format is recognised from the content unless it is given. `objective` replaces the file's
    own, and takes the names of `--objective`. The other arguments are for plans, and are those of
    the command line:

    start: the first day. holidays: days off for all. workdays: such as "mon-sat".
    hours: such as "7-12,13-18". capacities: by the name of the resource.
    raise_capacities: to the largest single demand. ignore_resources: lifts all capacities.
    resources: more sheets, of capacities, absences, holidays or assignments.
    columns: the role under a heading, such as {"Effort": "duration"}.
    date_order: how to read 03/04/05. encoding: the code page of a file that is not Unicode.
    duration_unit: the unit of a bare duration, such as "hours".
    row_numbers: what a number in a link counts. sheet: the workbook's sheet of tasks.
    """
    options = _core.ReadOptions()
    options.format = format
    if objective in ("makespan", "total_delay", "delay"):
        options.set_delay(objective != "makespan")
    elif objective is not None:
        options.objective_name = objective.replace("_", "-")
    if start is not None:
        options.set_start(day_text(start))
    days: list[date | str] = one_or_many(holidays)
    for day in days:
        options.add_holidays(day_text(day))
    if workdays is not None:
        options.set_workdays(workdays)
    if hours is not None:
        options.set_hours(hours)
    for name, capacity in (capacities or {}).items():
        options.add_capacity(f"{name}={capacity}")
    options.set_limits(raise_capacities, ignore_resources)
    tables: list[Path] = one_or_many(resources)
    for table in tables:
        options.add_table(table)
    for heading, role in (columns or {}).items():
        options.add_column(f"{heading}={role}")
    if date_order is not None:
        options.set_date_order(date_order)
    options.set_encoding(encoding)
    if duration_unit is not None:
        options.set_duration_unit(duration_unit)
    if row_numbers is not None:
        options.set_row_numbers(row_numbers)
    options.set_sheet(sheet)

    loaded = _core.read(path, options)
    origins = tuple(os.path.abspath(file) for file in (path, *tables))
    return Plan(loaded, origins) if loaded.is_plan else Problem._of(loaded, origins)


def generate(
    activities: int = 30,
    *,
    variants: str | Iterable[str] = (),
    resources: int = 4,
    density: float = 1.5,
    tightness: float = 0.7,
    seed: int = 0,
    workers: int = 0,
    skills: int = 0,
) -> Problem:
    """A random problem that has a schedule. Equal arguments give equal problems on any machine.

    variants: any of "multi-mode", "multi-project", "flexible", "lags", "windows", "skills",
    "shifts", "rates", "setups", "sequences", "stores", "splitting", "stretching" and "spans".
    density: precedences for each activity. tightness: from 0 to 1, where capacities just suffice.
    workers, skills: how many there are, by default 10 and 4. Giving either implies "skills".
    """
    names: list[str] = one_or_many(variants)
    loaded = _core.generate(names, activities, resources, density, tightness, seed, workers, skills)
    return Problem._of(loaded)
