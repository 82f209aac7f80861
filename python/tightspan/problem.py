"""What can be solved: a `Problem` in periods, or a planner's `Plan` with dates."""

import json
import operator
import os
import pickle
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import TypeAlias

from tightspan import _core, _documents
from tightspan.parts import (
    Activity,
    Calendar,
    Key,
    Link,
    LinkType,
    Mode,
    Objective,
    Project,
    Resource,
    Rule,
    SelectionGroup,
)

Path: TypeAlias = str | os.PathLike[str]

# Tuples of the fields are far quicker to pickle than the objects.
_ACTIVITY, _MODE, _LINK = (
    operator.attrgetter(*(each.name for each in fields(kind) if each.name != "modes"))
    for kind in (Activity, Mode, Link)
)


def _key(thing: Key | Activity | Resource | Project | Calendar) -> str:
    if isinstance(thing, Activity):
        return thing.id
    return thing.name if isinstance(thing, Resource | Project | Calendar) else str(thing)


def _keys(things: Key | Activity | Iterable[Key | Activity]) -> list[str]:
    if isinstance(things, str) or not isinstance(things, Iterable):
        return [_key(things)]
    return [_key(thing) for thing in things]


@dataclass
class Problem:
    """Activities, links and resources. Its lists and their parts may be changed at any time.

    >>> problem = Problem()
    >>> crane = problem.add_resource("crane", capacity=1)
    >>> walls = problem.add_activity("walls", 3, {"crane": 1})
    >>> roof = problem.add_activity("roof", 2, {"crane": 1}, after=walls)

    Mistakes such as an unknown id raise `InputError` when the problem is used or validated.
    """

    name: str = ""
    objective: Objective = "makespan"
    resources: list[Resource] = field(default_factory=list)
    activities: list[Activity] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    projects: list[Project] = field(default_factory=list)
    calendars: list[Calendar] = field(default_factory=list)
    groups: list[SelectionGroup] = field(default_factory=list)
    # The files that it was read from, which no result may replace.
    _origins: tuple[str, ...] = field(default=(), repr=False, compare=False)
    # What the solver was given last, and the state of the problem then.
    _last: tuple[bytes, _core.Loaded] | None = field(
        default=None, init=False, repr=False, compare=False
    )

    def add_resource(
        self,
        name: Key,
        capacity: int | None = None,
        *,
        budget: int | None = None,
        steps: Mapping[int, int] | None = None,
    ) -> Resource:
        """Adds a resource with a capacity, which `steps` may change over time, or a budget."""
        self.resources.append(Resource(_key(name), capacity, budget, dict(steps or {})))
        return self.resources[-1]

    def add_activity(
        self,
        id: Key,
        duration: int | None = None,
        demands: Mapping[str, int] | None = None,
        *,
        modes: Iterable[Mode] = (),
        after: Key | Activity | Iterable[Key | Activity] = (),
        name: str = "",
        release: int = 0,
        deadline: int | None = None,
        project: Key | Project | None = None,
        optional: bool = False,
        calendar: Key | Calendar | None = None,
    ) -> Activity:
        """Adds an activity with a duration and demands, or else with several `modes`.

        It starts once those in `after` have finished. `Activity` explains the rest.
        """
        own_modes = list(modes)
        if (duration is None) != bool(own_modes) or (own_modes and demands):
            raise TypeError(f"activity {id!r} needs a duration or modes, and not both")
        if duration is not None:
            own_modes = [Mode(duration, dict(demands or {}))]
        activity = Activity(_key(id), own_modes, name, release, deadline, optional=optional)
        activity.project = None if project is None else _key(project)
        activity.calendar = None if calendar is None else _key(calendar)
        self.activities.append(activity)
        self.links.extend(Link(other, activity.id) for other in _keys(after))
        return activity

    def add_link(
        self,
        predecessor: Key | Activity,
        successor: Key | Activity,
        type: LinkType = "FS",
        lag: int = 0,
        max_lag: int | None = None,
        *,
        calendar: Key | Calendar | None = None,
    ) -> Link:
        """Adds a link of any type, with the least and the most time between its two points."""
        counted_on = None if calendar is None else _key(calendar)
        self.links.append(Link(_key(predecessor), _key(successor), type, lag, max_lag, counted_on))
        return self.links[-1]

    def add_project(self, name: Key, release: int = 0, critical_path: int | None = None) -> Project:
        """Adds a project, whose delay counts if the objective is "total_delay"."""
        self.projects.append(Project(_key(name), release, critical_path))
        return self.projects[-1]

    def add_calendar(self, name: Key, breaks: Iterable[tuple[int, int]]) -> Calendar:
        """Adds a calendar. A break `(5, 7)` takes out the periods 5 and 6."""
        self.calendars.append(Calendar(_key(name), list(breaks)))
        return self.calendars[-1]

    def add_group(
        self,
        activator: Key | Activity,
        members: Iterable[Key | Activity],
        rule: Rule = "exactly_one",
    ) -> SelectionGroup:
        """Adds a choice among optional activities, which is made if the activator runs."""
        self.groups.append(SelectionGroup(_key(activator), _keys(members), rule))
        return self.groups[-1]

    def validate(self) -> None:
        """Raises `InputError` if the problem is malformed. Being infeasible is no error."""
        self._load()

    def to_json(self) -> str:
        """The problem in the JSON format."""
        return self._load().to_json()

    @staticmethod
    def from_json(text: str) -> "Problem":
        """Reads the JSON format."""
        return Problem._of(_core.parse_problem(text))

    def write(self, path: Path) -> None:
        """Writes the problem atomically, as `.json`, `.sm`, `.mm` or `.rcp`."""
        self._load().write(path)

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_last": None}

    def _state(self) -> bytes:
        """Differs after any change, and takes a fraction of the time that parsing does."""
        modes = [tuple(map(_MODE, each.modes)) for each in self.activities]
        rare = self.name, self.objective, self.resources, self.projects, self.calendars, self.groups
        return pickle.dumps(
            (list(map(_ACTIVITY, self.activities)), modes, list(map(_LINK, self.links)), rare)
        )

    def _load(self) -> _core.Loaded:
        state, last = self._state(), self._last
        if last is None or last[0] != state:
            last = self._last = state, self._parse()
        return last[1]

    def _parse(self) -> _core.Loaded:
        document = {
            "name": self.name,
            "objective": self.objective,
            "resources": list(map(_documents.resource_out, self.resources)),
            "activities": list(map(_documents.activity_out, self.activities)),
            "links": list(map(_documents.link_out, self.links)),
            "projects": list(map(_documents.project_out, self.projects)),
            "calendars": list(map(_documents.calendar_out, self.calendars)),
            "groups": list(map(_documents.group_out, self.groups)),
        }
        return _core.parse_problem(_documents.dumps(document))

    @staticmethod
    def _of(loaded: _core.Loaded, origins: tuple[str, ...] = ()) -> "Problem":
        document = json.loads(loaded.to_json())
        problem = Problem(
            document.get("name", ""),
            document.get("objective", "makespan"),
            list(map(_documents.resource_in, document["resources"])),
            list(map(_documents.activity_in, document["activities"])),
            _documents.links_in(document),
            [Project(**row) for row in document.get("projects", ())],
            list(map(_documents.calendar_in, document.get("calendars", ()))),
            [SelectionGroup(**row) for row in document.get("groups", ())],
            origins,
        )
        problem._last = problem._state(), loaded
        return problem


class Plan:
    """A planner's file as `read` returns it: tasks in an outline, on dates and calendars."""

    def __init__(self, loaded: _core.Loaded, origins: tuple[str, ...]) -> None:
        self._loaded = loaded
        self._origins = origins

    def __repr__(self) -> str:
        return f"<Plan from {self._origins[0]!r}>"

    def to_problem(self) -> Problem:
        """The plan in periods, without its deadlines. A warning says what else is lost."""
        loaded, notes = self._loaded.flatten()
        warnings.warn("\n".join(notes), stacklevel=2)
        return Problem._of(loaded, self._origins)

    def _load(self) -> _core.Loaded:
        return self._loaded
