"""What can be solved: a `Problem` in periods, or a planner's `Plan` with dates."""

import json
import operator
import os
import pickle
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypeAlias

from tightspan import _core, _documents
from tightspan._documents import (
    demands_by_name,
    flows_by_name,
    key_of,
    keys_of,
    needs_of,
    optional_key,
)
from tightspan._tuple_ids import TupleIds
from tightspan.errors import InputError
from tightspan.parts import (
    Activity,
    Calendar,
    ExtraCapacity,
    Key,
    Link,
    LinkType,
    Mode,
    Need,
    Objective,
    Project,
    Resource,
    Rule,
    SameOrder,
    SelectionGroup,
    Splitting,
    Store,
)

Path: TypeAlias = str | os.PathLike[str]

# Tuples of the fields are far quicker to pickle than the objects.
_ACTIVITY, _MODE, _LINK = (
    operator.attrgetter(*(each.name for each in fields(kind) if each.name != "modes"))
    for kind in (Activity, Mode, Link)
)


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
    stores: list[Store] = field(default_factory=list)
    same_orders: list[SameOrder] = field(default_factory=list)
    # The files that it was read from, which no result may replace.
    _origins: tuple[str, ...] = field(default=(), repr=False, compare=False)
    # What the solver was given last, and the state of the problem then.
    _last: tuple[bytes, _core.Loaded] | None = field(
        default=None, init=False, repr=False, compare=False
    )
    _tuple_ids: TupleIds = field(default_factory=TupleIds, init=False, repr=False, compare=False)

    def add_resource(
        self,
        name: Key,
        capacity: int | None = None,
        *,
        budget: int | None = None,
        steps: Mapping[int, int] | None = None,
        peak_cost: int = 0,
        extra: ExtraCapacity | None = None,
        calendar: Key | Calendar | None = None,
        skills: Key | Iterable[Key] = (),
        duration_percent: int = 100,
        rate: int = 0,
        setups: Mapping[tuple[Any, Any], int] | None = None,
        no_idle: bool = False,
    ) -> Resource:
        """Adds a resource with a capacity, which `steps` may change over time, or a budget.

        `setups` has a time for each pair of families. `Resource` explains the rest.
        """
        resource = Resource(key_of(name), capacity, budget, dict(steps or {}), peak_cost, extra)
        resource.calendar, resource.skills = optional_key(calendar), keys_of(skills)
        resource.duration_percent, resource.rate = duration_percent, rate
        resource.setups = {(key_of(a), key_of(b)): time for (a, b), time in (setups or {}).items()}
        resource.no_idle = no_idle
        self.resources.append(resource)
        return resource

    def add_store(
        self,
        name: Key,
        level: int = 0,
        *,
        least: int = 0,
        most: int | None = None,
        deliveries: Mapping[int, int] | Iterable[tuple[int, int]] = (),
    ) -> Store:
        """Adds a stock that activities take from and add to. `deliveries` has amounts by time."""
        dated = deliveries.items() if isinstance(deliveries, Mapping) else deliveries
        self.stores.append(Store(key_of(name), level, least, most, list(dated)))
        return self.stores[-1]

    def add_activity(
        self,
        id: Key,
        duration: int | None = None,
        demands: Mapping[Any, int] | None = None,
        *,
        modes: Iterable[Mode] = (),
        after: Key | Activity | Iterable[Key | Activity] = (),
        name: str = "",
        release: int = 0,
        deadline: int | None = None,
        project: Key | Project | None = None,
        optional: bool = False,
        calendar: Key | Calendar | None = None,
        cost: int = 0,
        due: int | None = None,
        weight: int = 1,
        earliness_weight: int = 1,
        skip_cost: int = 0,
        baseline: int | None = None,
        baseline_weight: int = 1,
        needs: Need | Iterable[Need] | Mapping[Any, int] = (),
        takes: Mapping[Any, int] | None = None,
        adds: Mapping[Any, int] | None = None,
        max_duration: int | None = None,
        family: Key = "",
        splitting: Splitting | None = None,
        spans: Key | Activity | Iterable[Key | Activity] = (),
    ) -> Activity:
        """Adds an activity with a duration, demands and a cost, or else with several `modes`.

        The key of a demand is a resource or its name. The activity starts once those in `after`
        have finished. A tuple there is one id if an activity has that id or gets it later, and
        otherwise lists several. `needs` may give the number of workers for each skill. Like
        `takes`, `adds` and `max_duration`, it goes with a duration. `Mode` and `Activity` explain
        the rest.
        """
        own_modes = list(modes)
        if (duration is None) != bool(own_modes) or (own_modes and (demands or cost)):
            raise TypeError(f"activity {id!r} needs a duration or modes, and not both")
        if own_modes and (needs or takes or adds or max_duration is not None):
            raise TypeError(f"activity {id!r}: needs, takes, adds and max_duration go in its modes")
        if duration is not None:
            mode = Mode(duration, demands_by_name(dict(demands or {})), cost=cost)
            mode.takes, mode.adds = flows_by_name(takes), flows_by_name(adds)
            mode.needs, mode.max_duration = needs_of(needs), max_duration
            own_modes = [mode]
        activity = Activity(key_of(id), own_modes, name, release, deadline, optional=optional)
        activity.project, activity.calendar = optional_key(project), optional_key(calendar)
        activity.due, activity.weight, activity.earliness_weight = due, weight, earliness_weight
        activity.baseline, activity.baseline_weight = baseline, baseline_weight
        activity.skip_cost, activity.family, activity.splitting = skip_cost, str(family), splitting
        activity.spans = self._tuple_ids.ids(spans, self.activities)
        self.activities.append(activity)
        self._tuple_ids.rejoin(activity.id, self.links)
        links = [Link(other, activity.id) for other in self._tuple_ids.ids(after, self.activities)]
        self._tuple_ids.note(after, links)
        self.links.extend(links)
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
        counted_on = None if calendar is None else key_of(calendar)
        self.links.append(
            Link(key_of(predecessor), key_of(successor), type, lag, max_lag, counted_on)
        )
        return self.links[-1]

    def add_project(
        self,
        name: Key,
        release: int = 0,
        critical_path: int | None = None,
        *,
        due: int | None = None,
        weight: int = 1,
        earliness_weight: int = 1,
    ) -> Project:
        """Adds a project, whose end the objective can measure."""
        project = Project(key_of(name), release, critical_path, due, weight, earliness_weight)
        self.projects.append(project)
        return self.projects[-1]

    def add_calendar(self, name: Key, breaks: Iterable[tuple[int, int]]) -> Calendar:
        """Adds a calendar. A break `(5, 7)` takes out the periods 5 and 6."""
        self.calendars.append(Calendar(key_of(name), list(breaks)))
        return self.calendars[-1]

    def add_group(
        self,
        activator: Key | Activity,
        members: Iterable[Key | Activity],
        rule: Rule = "exactly_one",
    ) -> SelectionGroup:
        """Adds a choice among optional activities, which is made if the activator runs."""
        ids = self._tuple_ids.ids(members, self.activities)
        self.groups.append(SelectionGroup(key_of(activator), ids, rule))
        return self.groups[-1]

    def add_pair_setup(
        self, resource: Key | Resource, first: Key | Activity, second: Key | Activity, time: int
    ) -> None:
        """Sets the setup when `second` follows `first` on a resource that is in the problem."""
        self._resource(resource).pair_setups[key_of(first), key_of(second)] = time

    def add_directly_after(
        self, resource: Key | Resource, first: Key | Activity, second: Key | Activity
    ) -> None:
        """Lets nothing come between the two activities on a resource that is in the problem."""
        self._resource(resource).directly_after.append((key_of(first), key_of(second)))

    def add_same_order(
        self, resources: Iterable[Key | Resource], jobs: Iterable[Iterable[Key | Activity | None]]
    ) -> SameOrder:
        """Adds resources that take the jobs in one order. A job has an entry for each resource."""
        ids = [list(map(optional_key, job)) for job in jobs]
        self.same_orders.append(SameOrder(keys_of(resources), ids))
        return self.same_orders[-1]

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

    def _resource(self, resource: Key | Resource) -> Resource:
        name = key_of(resource)
        for each in self.resources:
            if each.name == name:
                return each
        raise InputError(f"unknown resource {name!r}; add it first")

    def _state(self) -> bytes:
        """Differs after any change, and takes a fraction of the time that parsing does."""
        modes = [tuple(map(_MODE, each.modes)) for each in self.activities]
        rare = self.name, self.objective, self.resources, self.projects, self.calendars, self.groups
        activities, links = list(map(_ACTIVITY, self.activities)), list(map(_LINK, self.links))
        return pickle.dumps((activities, modes, links, rare, self.stores, self.same_orders))

    def _load(self) -> _core.Loaded:
        state, last = self._state(), self._last
        if last is None or last[0] != state:
            last = self._last = state, self._parse()
        return last[1]

    def _parse(self) -> _core.Loaded:
        document = {
            "name": self.name,
            "objective": _documents.objective_out(self.objective),
            "resources": list(map(_documents.resource_out, self.resources)),
            "activities": list(map(_documents.activity_out, self.activities)),
            "links": list(map(_documents.link_out, self.links)),
            "projects": list(map(_documents.project_out, self.projects)),
            "calendars": list(map(_documents.calendar_out, self.calendars)),
            "groups": list(map(_documents.group_out, self.groups)),
            "stores": list(map(_documents.store_out, self.stores)),
            "same_orders": list(map(_documents.same_order_out, self.same_orders)),
        }
        return _core.parse_problem(_documents.dumps(document))

    @staticmethod
    def _of(loaded: _core.Loaded, origins: tuple[str, ...] = ()) -> "Problem":
        document = json.loads(loaded.to_json())
        problem = Problem(
            document.get("name", ""),
            _documents.objective_in(document.get("objective", "makespan")),
            list(map(_documents.resource_in, document["resources"])),
            list(map(_documents.activity_in, document["activities"])),
            _documents.links_in(document),
            [Project(**row) for row in document.get("projects", ())],
            list(map(_documents.calendar_in, document.get("calendars", ()))),
            [SelectionGroup(**row) for row in document.get("groups", ())],
            list(map(_documents.store_in, document.get("stores", ()))),
            [SameOrder(**row) for row in document.get("same_orders", ())],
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
