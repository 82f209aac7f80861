"""`solve`, `bound`, `export` and `check`."""

import json
import os
import time
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple, TypeAlias, TypedDict, Unpack

from tightspan import _core, _documents
from tightspan.problem import Path, Plan, Problem
from tightspan.reading import read
from tightspan.result import (
    Progress,
    Result,
    ScheduledActivity,
    TeamMember,
    Verdict,
    require_other_file,
)

Source: TypeAlias = Problem | Plan | Path
"""A path stands for what `read` makes of it."""

Solution: TypeAlias = Result | Iterable[ScheduledActivity] | Mapping[str, Any] | Path
"""A result, a schedule, a JSON result as a dictionary, or the path of a result or solution file."""

Hint: TypeAlias = Solution | Mapping[Any, int]
"""A solution, or a start for each of some activities' ids."""


class SearchOptions(TypedDict, total=False):
    """The options that do not depend on the problem. `None` stands for the default."""

    time_limit: float | None
    threads: int | None
    seed: int | None
    work_limit: int | None
    repeatable: bool | None
    method: str | None
    presolve: bool | None
    formulation: str | None
    cuts: str | Sequence[str] | None
    horizon: int | None
    parameters: Mapping[str, float] | None


class SolveOptions(SearchOptions, total=False):
    """The keyword arguments of `solve`, `bound` and `export`; `solve` explains them."""

    start_from: Solution | None
    hint: Hint | None
    on_progress: Callable[[Progress], object] | None


class Parameter(NamedTuple):
    """A tuning parameter of the search, with its default and its range."""

    name: str
    summary: str
    default: float
    least: float
    most: float
    is_whole: bool


def parameters() -> list[Parameter]:
    """What the option `parameters` can change. The list may differ from one release to the next."""
    return [Parameter(*each) for each in _core.parameters()]


def _opened(source: Source) -> Problem | Plan:
    return source if isinstance(source, Problem | Plan) else read(source)


def _in_periods(source: Source) -> Problem:
    opened = _opened(source)
    return opened.to_problem() if isinstance(opened, Plan) else opened


def _flat(loaded: _core.Loaded) -> _core.Loaded:
    return loaded.flatten()[0] if loaded.is_plan else loaded


def _member(member: object) -> dict[str, str]:
    """For a `TeamMember`, a plain pair, or a resource alone."""
    parts = _documents.keys_of(member)
    return dict(zip(TeamMember._fields, TeamMember(*parts), strict=True))


def _row(entry: ScheduledActivity) -> dict[str, Any]:
    row: dict[str, Any] = {key: getattr(entry, key) for key in ("id", "mode", "start", "end")}
    for key in ("start_date", "end_date"):
        if isinstance(moment := getattr(entry, key, None), date):
            row[key] = moment.isoformat()
    if getattr(entry, "late", False):
        row["late"] = True
    if assigned := getattr(entry, "assigned", ()):
        row["assigned"] = list(map(_member, assigned))
    if pieces := getattr(entry, "pieces", ()):
        row["pieces"] = [{"start": start, "end": end} for start, end in pieces]
    return row


def _solution_json(solution: Solution, loaded: _core.Loaded) -> str:
    if isinstance(solution, str | os.PathLike):
        return _core.read_result(solution, _flat(loaded))
    if isinstance(solution, Mapping):
        return _documents.dumps(dict(solution))
    claims: dict[str, Any] = {}
    if isinstance(solution, Result):
        claims = {
            key: getattr(solution, key) for key in ("status", "objective", "bound", "makespan")
        }
        claims["certificate"] = solution.details.get("certificate")
        if solution.finish_date is not None:
            claims["finish_date"] = solution.finish_date.isoformat()
            claims.update(
                (key, solution.details.get(key)) for key in ("period_seconds", "summaries")
            )
        solution = solution.schedule
    return _documents.dumps({**claims, "schedule": [_row(entry) for entry in solution]})


def _hint_json(hint: Hint, loaded: _core.Loaded) -> str:
    if isinstance(hint, Mapping) and not isinstance(hint.get("schedule"), list | tuple):
        rows = [{"id": _documents.key_of(key), "start": start} for key, start in hint.items()]
        return _documents.dumps({"schedule": rows})
    return _solution_json(hint, loaded)


def native_options(options: Mapping[str, Any]) -> _core.SolveOptions:
    native = _core.SolveOptions()
    for name, value in options.items():
        if name not in SearchOptions.__annotations__:
            names = ", ".join(SolveOptions.__annotations__)
            raise TypeError(f"there is no option {name!r}; the options are {names}")
        if value is None:
            continue
        try:
            is_list_in_text = name == "cuts" and isinstance(value, str)
            setattr(native, name, value.split(",") if is_list_in_text else value)
        except TypeError:
            raise TypeError(f"the option {name} cannot be {value!r}") from None
    return native


def _search(
    method: Callable[..., _core.Outcome],
    problem: Problem | Plan,
    options: SolveOptions,
    began: float,
    *extra: object,
) -> Result:
    loaded = problem._load()
    start_from, on_progress = options.pop("start_from", None), options.pop("on_progress", None)
    hint = options.pop("hint", None)
    native = native_options(options)
    if isinstance(hint, str | os.PathLike):
        native.hint_from(hint)
    elif hint is not None:
        native.hint(_hint_json(hint, loaded))
    if start_from is not None:
        native.start_from(_solution_json(start_from, loaded))
    if native.time_limit > 0:
        native.time_limit = max(native.time_limit - (time.monotonic() - began), 0)
    listener = None if on_progress is None else lambda *now: on_progress(Progress(*now))
    return Result._of(method(loaded, native, listener, *extra), problem._origins)


def solve(problem: Source, *, what_if: bool = False, **options: Unpack[SolveOptions]) -> Result:
    """The best schedule that the time allows, and a proven lower bound.

    Other Python threads run meanwhile. Ctrl-C ends the search, and the result so far is returned
    with `interrupted` set. An infeasible problem is no error, but a `status`.

    time_limit: wall-clock seconds (default 10). threads: by default the available cores.
    seed, work_limit: with one thread, equal values give equal results.
    repeatable: makes that so for any given number of threads; it needs a `work_limit`.
    method: "auto" (default), "cp", "heuristic" or "mip". presolve: true by default.
    formulation, cuts, horizon: for "mip". start_from: a schedule to improve on.
    hint: a schedule to start near, or starts by id; it may be partial, stale or infeasible.
    on_progress: gets a `Progress` on the calling thread, at improvements and about ten times
    a second. The search ends when it returns true or raises.
    parameters: new values for any of `parameters()`, by name.
    what_if: spends half of the limits on what one more unit of each resource saves.
    """
    opened = _opened(problem)
    return _search(_core.solve, opened, options, time.monotonic(), what_if)


def bound(problem: Source, **options: Unpack[SolveOptions]) -> Result:
    """A lower bound alone, with the options of `solve`.

    method: "best" (default), "critical-path", "energy", "machines", "subsets", "brucker-knust",
    "carlier-neron", "lagrangian", "lp" for the relaxation of a `formulation`, or another that
    `tightspan bound --help` lists. An LP's optimum before rounding is in `details["value"]`.
    """
    return _search(_core.bound, _in_periods(problem), options, time.monotonic())


def export(problem: Source, path: Path, **options: Unpack[SolveOptions]) -> Result:
    """Writes a MIP model with its cuts, as `.mps` or `.lp`, and returns the bound of its LP.

    It takes the options of `solve` but `method`. The model is shaped by `formulation`, `cuts`,
    `horizon` and `presolve`. Nothing is written if presolve shows that there is no schedule.
    """
    if options.get("method") not in (None, "lp"):
        raise TypeError("export takes no method; `formulation` chooses the model")
    flat = _in_periods(problem)
    require_other_file(path, flat._origins)
    return _search(_core.export, flat, options, time.monotonic(), path)


def check(problem: Source, solution: Solution) -> Verdict:
    """Verifies a result or a schedule, ours or anyone's, and names each broken constraint.

    If the problem is a `Plan` and the solution has dates, those are checked on its calendars too.
    """
    loaded = _opened(problem)._load()
    if isinstance(solution, str | os.PathLike):
        text, caveat = _core.check_file(loaded, solution)
    else:
        text, caveat = _core.check_json(loaded, _solution_json(solution, loaded))
    if caveat:
        warnings.warn(caveat, stacklevel=2)
    verdict = json.loads(text)
    del verdict["version"]
    return Verdict(**verdict)
