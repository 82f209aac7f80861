"""What `solve`, `bound` and `check` return."""

import json
import os
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from tightspan import _core
from tightspan._documents import Document
from tightspan.errors import InputError
from tightspan.problem import Path

if TYPE_CHECKING:
    import pandas

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]


class Progress(NamedTuple):
    """Where a search stands. `objective` is `None` until it has a schedule."""

    seconds: float
    objective: int | None
    bound: int


class TeamMember(NamedTuple):
    """One place in a team: the resource that fills it, and the skill of the `Need`, if any."""

    resource: str
    skill: str = ""


class Piece(NamedTuple):
    """The periods `start` to `end - 1`."""

    start: int
    end: int


class ScheduledActivity(NamedTuple):
    """An activity that occupies the periods `start` to `end - 1`, in a mode that counts from 1.

    The fields from `name` to `late` are for the tasks of a `Plan`. Dates have a time of day unless
    the plan is a spreadsheet in whole days.
    """

    id: str
    start: int
    end: int
    mode: int = 1
    name: str | None = None
    start_date: date | None = None
    end_date: date | None = None
    late: bool = False
    assigned: tuple[TeamMember, ...] = ()
    """One for each place in the mode's needs."""
    pieces: tuple[Piece, ...] = ()
    """In order of time. Empty unless the activity is split."""


@dataclass(frozen=True)
class Verdict:
    """What `check` found. It is true if the result passed."""

    passed: bool
    violations: list[str]
    """One sentence for each broken constraint."""
    objective: int | None = None
    makespan: int | None = None
    bound: int | None = None
    bound_verified: bool = False
    """A certificate proves the bound. Without one, it is taken on trust."""

    def __bool__(self) -> bool:
        return self.passed


def _moment(text: str | None) -> date | None:
    if text is None:
        return None
    return datetime.fromisoformat(text) if "T" in text else date.fromisoformat(text)


def _scheduled(row: Document) -> ScheduledActivity:
    if "start_date" in row:
        row.update((key, _moment(row[key])) for key in ("start_date", "end_date"))
    if "assigned" in row:
        row["assigned"] = tuple(TeamMember(**member) for member in row["assigned"])
    if "pieces" in row:
        row["pieces"] = tuple(Piece(**piece) for piece in row["pieces"])
    return ScheduledActivity(**row)


def require_other_file(path: Path, origins: tuple[str, ...]) -> None:
    if os.path.exists(path) and any(
        os.path.exists(o) and os.path.samefile(path, o) for o in origins
    ):
        raise InputError(f"{os.fspath(path)}: this is the problem file; give another path")


@dataclass(frozen=True, repr=False)
class Result:
    """A schedule and a bound. `print` shows it as text, and a notebook as a Gantt chart."""

    status: Status
    objective: int | None
    """The value of the schedule; `None` without one."""
    bound: int | None
    """No schedule has a lower objective; `None` if the problem is infeasible."""
    makespan: int | None
    seconds: float
    schedule: list[ScheduledActivity]
    """Every activity that runs, in the order of the problem."""
    finish_date: date | None
    """When the work of a `Plan` stops."""
    details: dict[str, Any]
    """The other keys of the JSON result, such as `value`, `certificate`, `conflict` or `notes`."""
    interrupted: bool
    """Ctrl-C ended the search."""
    _json: str = field(compare=False)
    _outcome: _core.Outcome | None = field(compare=False)
    _origins: tuple[str, ...] = field(compare=False)

    @property
    def gap(self) -> float | None:
        """`(objective - bound) / objective`, as a share of 1."""
        if self.objective is None or self.bound is None:
            return None
        return (self.objective - self.bound) / max(abs(self.objective), abs(self.bound), 1)

    @property
    def levels(self) -> list[Document]:
        """For an objective made of terms, each level's `value`, `bound` and `terms`."""
        return list(self.details.get("levels", []))

    @property
    def warnings(self) -> list[Document]:
        """Each doubt in reading a `Plan` that could change a date, with its `text` and `tasks`."""
        return list(self.details.get("warnings", []))

    def to_json(self) -> str:
        """The result as the command line's `--json` prints it."""
        return self._json

    def to_frame(self) -> "pandas.DataFrame":
        """The schedule with a row for each activity. It needs pandas.

        The columns `assigned` and `pieces` are there only if some activity has any.
        """
        import pandas

        frame = pandas.DataFrame(self.schedule, columns=list(ScheduledActivity._fields))
        unused = [column for column in ("assigned", "pieces") if not any(frame[column])]
        frame = frame.drop(columns=unused)
        if self.finish_date is None:
            return frame[
                [c for c in ("id", "mode", "start", "end", "assigned", "pieces") if c in frame]
            ]
        for column in ("start_date", "end_date"):
            frame[column] = pandas.to_datetime(frame[column])
        return frame

    def write(self, path: Path) -> None:
        """Writes `.json`, `.txt`, `.html`, `.svg`, `.csv`, `.xlsx` or `.xml`, atomically."""
        if self._outcome is None:
            raise InputError("a plan's result cannot be written after pickling; write it before")
        require_other_file(path, self._origins)
        self._outcome.write(path)

    def __repr__(self) -> str:
        figures = f"objective {self.objective}, bound {self.bound}, {self.seconds:g} s"
        doubts = f", warnings: {len(self.warnings)}" if self.warnings else ""
        return f"<Result: {self.status}, {figures}{doubts}>"

    def __str__(self) -> str:
        return self._outcome.render(".txt").rstrip() if self._outcome else repr(self)

    def _repr_svg_(self) -> str | None:
        if self._outcome is None or self._outcome.is_bound or not self.schedule:
            return None
        return self._outcome.render(".svg")

    def __getstate__(self) -> dict[str, Any]:
        outcome = self._outcome
        if outcome is None or outcome.source.is_plan:
            return {**vars(self), "_outcome": None}
        return {**vars(self), "_outcome": (outcome.source.to_json(), outcome.is_bound)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["_outcome"] is not None:
            problem, is_bound = state["_outcome"]
            state["_outcome"] = _core.Outcome(
                _core.parse_problem(problem), state["_json"], is_bound
            )
        vars(self).update(state)

    @staticmethod
    def _of(outcome: _core.Outcome, origins: tuple[str, ...]) -> "Result":
        text = outcome.render(".json")
        rest = json.loads(text)
        del rest["version"]
        return Result(
            **{
                key: rest.pop(key)
                for key in ("status", "objective", "bound", "makespan", "seconds")
            },
            schedule=list(map(_scheduled, rest.pop("schedule"))),
            finish_date=_moment(rest.pop("finish_date", None)),
            details=rest,
            interrupted=outcome.was_interrupted,
            _json=text,
            _outcome=outcome,
            _origins=origins,
        )
