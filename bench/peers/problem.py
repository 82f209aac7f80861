"""A problem as `tightspan convert` prints it, and a peer's answer."""

from dataclasses import dataclass, field
from typing import Any


class UnsupportedError(Exception):
    """The peer cannot take this problem."""


@dataclass
class Mode:
    duration: int
    demands: dict[str, int]


@dataclass
class Activity:
    id: str
    modes: list[Mode]
    release: int
    deadline: int | None
    project: str | None
    optional: bool


@dataclass
class Arc:
    """The point of `first`, plus the lag, is at most the point of `second`."""

    first: int
    second: int
    from_end: bool
    to_end: bool
    lag: int


@dataclass
class Group:
    activator: int
    members: list[int]
    exactly_one: bool


@dataclass
class Answer:
    status: str
    seconds: float
    bound: int | None = None
    # For each activity that runs: its position, the position of its mode, and its start.
    placements: list[tuple[int, int, int]] = field(default_factory=list)


class Problem:
    def __init__(self, data: Any) -> None:
        resources = data.get("resources", [])
        projects = data.get("projects", [])
        self.minimises_delay = data.get("objective") == "total_delay"
        if any("steps" in each for each in resources):
            raise UnsupportedError("capacity that steps")
        if self.minimises_delay and any("critical_path" not in each for each in projects):
            raise UnsupportedError("a project with no stated critical path")
        self.capacities: dict[str, int] = {
            each["name"]: each["capacity"] for each in resources if "capacity" in each
        }
        self.budgets: dict[str, int] = {
            each["name"]: each["budget"] for each in resources if "budget" in each
        }
        self.releases: dict[str, int] = {each["name"]: each.get("release", 0) for each in projects}
        self.total_critical_path: int = sum(each.get("critical_path", 0) for each in projects)
        self.activities = [self._activity(each) for each in data["activities"]]

        index = {activity.id: k for k, activity in enumerate(self.activities)}
        links = list(data.get("links", []))
        for activity in data["activities"]:
            for entry in activity.get("after", []):
                link = entry if isinstance(entry, dict) else {"id": entry}
                links.append({**link, "from": link["id"], "to": activity["id"]})
        self.arcs = [arc for link in links for arc in _arcs(link, index)]
        self.groups = [
            Group(
                index[each["activator"]],
                [index[member] for member in each["members"]],
                each.get("rule") != "at_least_one",
            )
            for each in data.get("groups", [])
        ]

    def _activity(self, data: Any) -> Activity:
        modes = [
            Mode(each["duration"], each.get("demands", {})) for each in data.get("modes", [data])
        ]
        release = max(data.get("release", 0), self.releases.get(data.get("project"), 0))
        return Activity(
            data["id"],
            modes,
            release,
            data.get("deadline"),
            data.get("project"),
            data.get("optional", False),
        )

    def horizon(self) -> int:
        """If there is a schedule, an optimal one ends by this time."""
        longest = [max(mode.duration for mode in each.modes) for each in self.activities]
        holds = longest.copy()
        for arc in self.arcs:
            holds[arc.first] = max(holds[arc.first], arc.lag + arc.from_end * longest[arc.first])
        return max((each.release for each in self.activities), default=0) + sum(holds)

    def total_due(self) -> int:
        """The sum of the projects' ends at which the total delay is 0."""
        return sum(self.releases.values()) + self.total_critical_path

    def schedule(self, answer: Answer) -> list[dict[str, object]]:
        entries: list[dict[str, object]] = []
        for position, mode, start in answer.placements:
            activity = self.activities[position]
            end = start + activity.modes[mode].duration
            entries.append({"id": activity.id, "mode": mode + 1, "start": start, "end": end})
        return entries


def _arcs(link: Any, index: dict[str, int]) -> list[Arc]:
    first, second = index[link["from"]], index[link["to"]]
    from_end, to_end = (point == "F" for point in link.get("type", "FS"))
    arcs = [Arc(first, second, from_end, to_end, link.get("lag", 0))]
    if "max_lag" in link:
        arcs.append(Arc(second, first, to_end, from_end, -link["max_lag"]))
    return arcs
