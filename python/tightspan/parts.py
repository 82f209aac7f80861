"""What a `Problem` is made of. Times and amounts are whole numbers, and time starts at 0."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Key: TypeAlias = str | int | tuple[str | int, ...]
"""An activity's id, or the name of a resource, store, calendar or the like. It stands for its
`str`."""

LinkType: TypeAlias = Literal["FS", "SS", "FF", "SF"]
"""The finish or start of the predecessor, and then that of the successor."""

Rule: TypeAlias = Literal["exactly_one", "at_least_one"]
TermName: TypeAlias = Literal[
    "makespan",
    "total_delay",
    "tardiness",
    "number_late",
    "maximum_lateness",
    "flow_time",
    "earliness",
    "mode_cost",
    "peak_cost",
    "capacity_cost",
    "number_moved",
    "distance_moved",
    "setup_time",
    "work_cost",
]


@dataclass(frozen=True, slots=True)
class Term:
    """A part of an objective. Those that measure ends can do so for activities or for projects."""

    term: TermName
    weight: int = 1
    of: Literal["activities", "projects"] = "activities"


Level: TypeAlias = TermName | Term | Sequence[TermName | Term]
"""A term, or a list of terms that are added up."""

Objective: TypeAlias = TermName | Term | Sequence[Level]
"""A term, or a list of levels, of which each only breaks the ties of those before it."""


@dataclass(slots=True)
class ExtraCapacity:
    """Up to `limit` steps of `step` units can be bought for the whole schedule, at `cost` each."""

    limit: int
    cost: int = 0
    step: int = 1


@dataclass(slots=True)
class Resource:
    """Renewable if it has a capacity, non-renewable if it has a budget, or both."""

    name: str
    capacity: int | None = None
    """Units in each period before the first step."""
    budget: int | None = None
    """The most that the demands of all running activities may add up to."""
    steps: dict[int, int] = field(default_factory=dict)
    """The capacity from each of these times on. The last holds for ever."""
    peak_cost: int = 0
    """The cost of each unit of the highest load."""
    extra: ExtraCapacity | None = None
    calendar: str | None = None
    """An activity that uses the resource pauses during the breaks of this calendar too."""
    skills: list[str] = field(default_factory=list)
    """Each unit of the capacity is then a worker who can fill a place in a `Need`."""
    duration_percent: int = 100
    """In a team, it takes this share of the mode's duration, rounded up."""
    rate: int = 0
    """The cost of one unit for one period of work."""
    setups: dict[tuple[str, str], int] = field(default_factory=dict)
    """The periods between neighbours of two families. This and the rest need a capacity of 1."""
    pair_setups: dict[tuple[str, str], int] = field(default_factory=dict)
    """The same for two activities, by their ids. It replaces the setup of their families."""
    directly_after: list[tuple[str, str]] = field(default_factory=list)
    """If both activities of a pair hold the resource, the second is the next after the first."""
    no_idle: bool = False
    """Neighbours are exactly their setup apart."""

    def __hash__(self) -> int:
        """Lets the resource be the key of a demand."""
        return hash(self.name)


@dataclass(slots=True)
class Store:
    """A stock of material, space or cash, whose level must stay from `least` to `most`."""

    name: str
    level: int = 0
    """The level before any change."""
    least: int = 0
    most: int | None = None
    deliveries: list[tuple[int, int]] = field(default_factory=list)
    """Pairs of a time and an amount. A negative amount is taken out."""

    def __hash__(self) -> int:
        """Lets the store be a key of `takes` and `adds`."""
        return hash(self.name)


@dataclass(slots=True)
class Need:
    """`count` places in a team, each of which takes one unit of a resource."""

    skill: str = ""
    """If there is one, the resource must have it."""
    count: int = 1
    among: list[str] = field(default_factory=list)
    """If any are listed, the resource must be one of these."""


@dataclass(slots=True)
class Splitting:
    """Lets an activity run in pieces. It keeps its team, but holds nothing between the pieces."""

    most_pieces: int = 2
    least_length: int = 1
    """The least number of working periods in each piece, if there are several."""


@dataclass(slots=True)
class Mode:
    """One way to carry out an activity."""

    duration: int
    demands: dict[str, int] = field(default_factory=dict)
    """Units by the name of the resource."""
    name: str = ""
    cost: int = 0
    needs: list[Need] = field(default_factory=list)
    """The slowest member of the team sets the duration."""
    takes: dict[str, int] = field(default_factory=dict)
    """What it takes at its start, by the name of the store."""
    adds: dict[str, int] = field(default_factory=dict)
    """What it adds at its end."""
    calendar: str | None = None
    """Replaces the activity's calendar."""
    max_duration: int | None = None
    """It may stretch to this number of working periods."""


@dataclass(slots=True)
class Activity:
    """Runs in one of its modes. Results know it by its `id`."""

    id: str
    modes: list[Mode]
    name: str = ""
    release: int = 0
    """The earliest start."""
    deadline: int | None = None
    """The latest end."""
    project: str | None = None
    optional: bool = False
    """It need run only when a `SelectionGroup` requires it."""
    calendar: str | None = None
    """Its duration then counts working periods, and it keeps its resources through breaks."""
    due: int | None = None
    """When it should end. This and the next five fields only count in the objective's terms."""
    weight: int = 1
    earliness_weight: int = 1
    skip_cost: int = 0
    """The cost of not running it."""
    baseline: int | None = None
    """Its start in an earlier schedule."""
    baseline_weight: int = 1
    family: str = ""
    """What `Resource.setups` knows it by."""
    splitting: Splitting | None = None
    spans: list[str] = field(default_factory=list)
    """It starts with the first of these that runs, and ends with the last."""


@dataclass(slots=True)
class Link:
    """From `lag` to `max_lag` periods lie between the two points, if both activities run."""

    predecessor: str
    successor: str
    type: LinkType = "FS"
    lag: int = 0
    max_lag: int | None = None
    calendar: str | None = None
    """The lags then count its working periods."""


@dataclass(slots=True)
class Project:
    """Its delay is its end, minus `release`, minus `critical_path`."""

    name: str
    release: int = 0
    critical_path: int | None = None
    """By default the longest path over the project's own links."""
    due: int | None = None
    """This and the weights are as in `Activity`. The total delay does not use them."""
    weight: int = 1
    earliness_weight: int = 1


@dataclass(slots=True)
class Calendar:
    """Every period outside its breaks is a working period."""

    name: str
    breaks: list[tuple[int, int]] = field(default_factory=list)
    """In order of time. `(5, 7)` takes out the periods 5 and 6."""


@dataclass(slots=True)
class SelectionGroup:
    """If the activator runs, the number of members that run obeys the rule."""

    activator: str
    members: list[str]
    rule: Rule = "exactly_one"


@dataclass(slots=True)
class SameOrder:
    """Resources of capacity 1 that take some jobs in the same order."""

    resources: list[str]
    jobs: list[list[str | None]]
    """For each job, its activity on each of the resources, or `None` if it has none there."""
