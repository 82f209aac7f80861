"""A problem as `tightspan convert` prints it, and a peer's answer."""

from dataclasses import dataclass, field
from typing import Any

# The keys of resources, activities and modes that no peer's model takes.
UNSUPPORTED_KEYS = (
    "directly_after",
    "duration_percent",
    "max_duration",
    "no_idle",
    "setups",
    "spans",
    "splitting",
)


class UnsupportedError(Exception):
    """The peer cannot take this problem."""


@dataclass
class Mode:
    duration: int
    demands: dict[str, int]
    cost: int
    # The number of workers for each skill.
    needs: dict[str, int]
    takes: dict[str, int]
    adds: dict[str, int]


@dataclass
class Target:
    """When an activity or a project should end, and the weights of ending later and earlier."""

    due: int | None
    weight: int
    earliness_weight: int


@dataclass
class Activity:
    id: str
    modes: list[Mode]
    release: int
    deadline: int | None
    project: str | None
    optional: bool
    target: Target
    skip_cost: int
    baseline: int | None
    baseline_weight: int

    def is_plain(self) -> bool:
        """Whether it is sure to run, in its only mode, and takes time."""
        return not self.optional and len(self.modes) == 1 and self.modes[0].duration > 0


@dataclass
class Project:
    name: str
    release: int
    critical_path: int
    target: Target


@dataclass
class Extra:
    """Up to `limit` steps of `step` units can be bought, at `cost` each."""

    limit: int
    step: int = 1
    cost: int = 0


@dataclass
class Renewable:
    name: str
    # Each time from which a capacity holds, and that capacity. The first time is 0.
    profile: list[tuple[int, int]]
    extra: Extra
    peak_cost: int
    skills: frozenset[str]
    # By the positions of two neighbouring activities.
    setups: dict[tuple[int, int], int]

    def highest_capacity(self) -> int:
        """The highest capacity without any extra."""
        return max(capacity for _, capacity in self.profile)


@dataclass
class Store:
    name: str
    level: int
    least: int
    most: int | None


@dataclass
class Sequence:
    """Machines that take all their jobs in one order. A job has an activity on each machine."""

    machines: list[Renewable]
    jobs: list[list[int]]


@dataclass
class Term:
    kind: str
    weight: int = 1
    of_projects: bool = False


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
    # By the position of an activity: the worker and the skill of each place in its team.
    teams: dict[int, list[tuple[str, str]]] = field(default_factory=dict)


class Problem:
    def __init__(self, data: Any) -> None:
        resources = data.get("resources", [])
        projects = data.get("projects", [])
        # The race compares the first level of the objective, so the others are not read.
        self.terms = _first_level(data.get("objective", "makespan"))
        self.minimises_delay = self.terms == [Term("total_delay")]
        if data.get("calendars"):
            raise UnsupportedError("calendars")
        if self.has_term("total_delay") and any("critical_path" not in each for each in projects):
            raise UnsupportedError("a project with no stated critical path")
        _refuse_unsupported_keys(data)
        index = {each["id"]: k for k, each in enumerate(data["activities"])}
        self.renewables = [_renewable(each, index) for each in resources if "capacity" in each]
        # The most that each resource can ever offer, with all of its extra capacity.
        self.capacities = {
            each.name: each.highest_capacity() + each.extra.step * each.extra.limit
            for each in self.renewables
        }
        self.budgets: dict[str, int] = {
            each["name"]: each["budget"] for each in resources if "budget" in each
        }
        self.projects = [
            Project(
                each["name"], each.get("release", 0), each.get("critical_path", 0), _target(each)
            )
            for each in projects
        ]
        self.releases = {each.name: each.release for each in self.projects}
        self.total_critical_path = sum(each.critical_path for each in self.projects)
        self.activities = [self._activity(each) for each in data["activities"]]
        self.stores = [_store(each) for each in data.get("stores", [])]
        self.sequences = self._sequences(data.get("same_orders", []), index)
        self._require_plain_teams()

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
        modes = [_mode(each) for each in data.get("modes", [data])]
        release = max(data.get("release", 0), self.releases.get(data.get("project"), 0))
        return Activity(
            data["id"],
            modes,
            release,
            data.get("deadline"),
            data.get("project"),
            data.get("optional", False),
            _target(data),
            data.get("skip_cost", 0),
            data.get("baseline"),
            data.get("baseline_weight", 1),
        )

    def _sequences(self, same_orders: Any, index: dict[str, int]) -> list[Sequence]:
        """The rules on the same order, and a sequence for each other machine that has setups."""
        by_name = {each.name: each for each in self.renewables}
        sequences = [
            Sequence(
                [by_name[name] for name in rule["resources"]],
                [[index.get(entry, -1) for entry in job] for job in rule["jobs"]],
            )
            for rule in same_orders
        ]
        ordered = {name for rule in same_orders for name in rule["resources"]}
        for machine in self.renewables:
            if machine.setups and machine.name not in ordered:
                sequences.append(Sequence([machine], [[user] for user in self._users(machine)]))
        for sequence in sequences:
            for column, machine in enumerate(sequence.machines):
                users = self._users(machine)
                if sorted(job[column] for job in sequence.jobs) != users:
                    raise UnsupportedError("an order that leaves out some operations")
                if machine.skills or not all(self.activities[user].is_plain() for user in users):
                    raise UnsupportedError("an order of operations that may not take place")
        return sequences

    def _users(self, resource: Renewable) -> list[int]:
        return [
            position
            for position, activity in enumerate(self.activities)
            if any(mode.demands.get(resource.name) for mode in activity.modes)
        ]

    def _require_plain_teams(self) -> None:
        for activity in self.activities:
            if any(mode.needs for mode in activity.modes) and not activity.is_plain():
                raise UnsupportedError("a team for an activity that has a choice or takes no time")
        for each in self.renewables:
            is_priced = each.peak_cost or each.extra.limit
            if each.skills and (len(each.profile) > 1 or is_priced or self._users(each)):
                raise UnsupportedError("a worker who is also an ordinary resource")

    def has_teams(self) -> bool:
        return any(activity.modes[0].needs for activity in self.activities)

    def has_term(self, *kinds: str) -> bool:
        return any(term.kind in kinds for term in self.terms)

    def require_classic(self) -> None:
        """Refuses all but the makespan or the total delay, under constant capacities."""
        if not self.minimises_delay and self.terms != [Term("makespan")]:
            raise UnsupportedError("an objective other than the makespan or the total delay")
        if any(len(each.profile) > 1 for each in self.renewables):
            raise UnsupportedError("capacity that steps")

    def horizon(self) -> int:
        """If there is a schedule, an optimal one ends by this time."""
        longest = [max(mode.duration for mode in each.modes) for each in self.activities]
        holds = longest.copy()
        for arc in self.arcs:
            holds[arc.first] = max(holds[arc.first], arc.lag + arc.from_end * longest[arc.first])
        for machine in self.renewables:
            for (first, _), setup in machine.setups.items():
                holds[first] = max(holds[first], longest[first] + setup)
        horizon = self._last_reason_to_wait() + sum(holds)
        deadlines = [
            horizon if each.deadline is None else each.deadline for each in self.activities
        ]
        return min(horizon, max(deadlines, default=0))

    def _last_reason_to_wait(self) -> int:
        """After this time, closing a gap in which nothing runs makes no term worse."""
        times: list[int | None] = [each.release for each in self.activities]
        times += [each.profile[-1][0] for each in self.renewables]
        for term in self.terms:
            if term.kind == "earliness" and term.of_projects:
                times += [each.target.due for each in self.projects]
            elif term.kind == "earliness":
                times += [each.target.due for each in self.activities]
            elif term.kind in ("number_moved", "distance_moved"):
                times += [each.baseline for each in self.activities]
        return max((time or 0 for time in times), default=0)

    def total_due(self) -> int:
        """The sum of the projects' ends at which the total delay is 0."""
        return sum(self.releases.values()) + self.total_critical_path

    def schedule(self, answer: Answer) -> list[dict[str, object]]:
        entries: list[dict[str, object]] = []
        for position, mode, start in answer.placements:
            activity = self.activities[position]
            end = start + activity.modes[mode].duration
            entries.append({"id": activity.id, "mode": mode + 1, "start": start, "end": end})
            if team := answer.teams.get(position):
                entries[-1]["assigned"] = [{"resource": name, "skill": s} for name, s in team]
        return entries


def _first_level(objective: Any) -> list[Term]:
    level = objective[0] if isinstance(objective, list) else objective
    return [
        Term(each)
        if isinstance(each, str)
        else Term(each["term"], each.get("weight", 1), each.get("of") == "projects")
        for each in (level if isinstance(level, list) else [level])
    ]


def _target(data: Any) -> Target:
    return Target(data.get("due"), data.get("weight", 1), data.get("earliness_weight", 1))


def _refuse_unsupported_keys(data: Any) -> None:
    modes = [mode for each in data["activities"] for mode in each.get("modes", [])]
    for each in (*data.get("resources", []), *data["activities"], *modes):
        for key in UNSUPPORTED_KEYS:
            if key in each:
                raise UnsupportedError(key)


def _mode(data: Any) -> Mode:
    needs: dict[str, int] = {}
    for need in data.get("needs", []):
        if "among" in need:
            raise UnsupportedError("a choice among named resources")
        needs[need["skill"]] = needs.get(need["skill"], 0) + need.get("count", 1)
    flows = data.get("takes", {}), data.get("adds", {})
    return Mode(data["duration"], data.get("demands", {}), data.get("cost", 0), needs, *flows)


def _store(data: Any) -> Store:
    if data.get("deliveries"):
        raise UnsupportedError("deliveries")
    return Store(data["name"], data.get("level", 0), data.get("least", 0), data.get("most"))


def _renewable(data: Any, index: dict[str, int]) -> Renewable:
    changes = {each["from"]: each["capacity"] for each in data.get("steps", [])}
    profile = list({0: data["capacity"], **changes}.items())
    extra = Extra(**data.get("extra", {"limit": 0}))
    skills = frozenset(data.get("skills", []))
    setups = {
        (index[each["from"]], index[each["to"]]): each["time"]
        for each in data.get("pair_setups", [])
    }
    return Renewable(data["name"], profile, extra, data.get("peak_cost", 0), skills, setups)


def _arcs(link: Any, index: dict[str, int]) -> list[Arc]:
    first, second = index[link["from"]], index[link["to"]]
    from_end, to_end = (point == "F" for point in link.get("type", "FS"))
    arcs = [Arc(first, second, from_end, to_end, link.get("lag", 0))]
    if "max_lag" in link:
        arcs.append(Arc(second, first, to_end, from_end, -link["max_lag"]))
    return arcs
