"""Turns the parts of a problem into the JSON format, and back."""

import dataclasses
import json
import operator
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias, cast

from tightspan.errors import InputError
from tightspan.parts import (
    Activity,
    Calendar,
    ExtraCapacity,
    Link,
    Mode,
    Need,
    Objective,
    Project,
    Resource,
    SameOrder,
    SelectionGroup,
    Splitting,
    Store,
    Term,
)

Document: TypeAlias = dict[str, Any]

# The keys that belong to the mode of an activity that lists no modes.
_MODE_KEYS = frozenset({"duration", "demands", "cost", "needs", "takes", "adds", "max_duration"})


def _plain(value: Any) -> Any:
    """NumPy's numbers and truth values, and whatever else stands for a whole number."""
    return value.item() if hasattr(value, "item") else operator.index(value)


def dumps(document: Document) -> str:
    return json.dumps(document, default=_plain, check_circular=False, separators=(",", ":"))


def _given(document: Document) -> Document:
    """Without the defaults, which would take most of the time to write and read."""
    return {key: value for key, value in document.items() if value is not None}


def key_of(thing: object) -> str:
    """The id or the name that the JSON format knows it by."""
    if isinstance(thing, Activity):
        return thing.id
    return thing.name if isinstance(thing, Resource | Project | Calendar | Store) else str(thing)


def optional_key(thing: object) -> str | None:
    return None if thing is None else key_of(thing)


def keys_of(things: object) -> list[str]:
    """A text, or anything else that is not iterable, counts as one."""
    if isinstance(things, str) or not isinstance(things, Iterable):
        return [key_of(things)]
    return list(map(key_of, things))


def needs_of(needs: Need | Iterable[Need] | Mapping[Any, int]) -> list[Need]:
    """A mapping gives the number of places for each skill."""
    if isinstance(needs, Mapping):
        return [Need(key_of(skill), count) for skill, count in needs.items()]
    listed = [needs] if isinstance(needs, Need) else list(needs)
    if not all(isinstance(need, Need) for need in listed):
        raise TypeError(f"expected a list of Need, or a count for each skill, found {needs!r}")
    return listed


def demands_by_name(
    demands: Mapping[Any, int], what: str = "demands name a resource"
) -> dict[str, int]:
    named = {key if type(key) is str else key_of(key): units for key, units in demands.items()}
    if len(named) < len(demands):
        raise InputError(f"the {what} twice: {list(map(key_of, demands))}")
    return named


def flows_by_name(flows: Mapping[Any, int] | None) -> dict[str, int]:
    return demands_by_name(dict(flows), "flows name a store") if flows else {}


def objective_out(objective: object) -> object:
    """For a whole objective, a level or a term."""
    if isinstance(objective, list | tuple):
        return list(map(objective_out, objective))
    return dataclasses.asdict(objective) if isinstance(objective, Term) else objective


def objective_in(objective: Any) -> Objective:
    if not isinstance(objective, list):
        return cast(Objective, objective)
    return [[Term(**t) if isinstance(t, dict) else t for t in level] for level in objective]


def _setups_out(setups: Mapping[tuple[str, str], int]) -> list[Document]:
    return [{"from": key_of(a), "to": key_of(b), "time": time} for (a, b), time in setups.items()]


def _setups_in(rows: Iterable[Document]) -> dict[tuple[str, str], int]:
    return {(row["from"], row["to"]): row["time"] for row in rows}


def resource_out(resource: Resource) -> Document:
    steps = [{"from": time, "capacity": units} for time, units in sorted(resource.steps.items())]
    return {
        "name": resource.name,
        "capacity": resource.capacity,
        "budget": resource.budget,
        "steps": steps or None,
        "peak_cost": resource.peak_cost,
        "extra": dataclasses.asdict(resource.extra) if resource.extra else None,
        "calendar": optional_key(resource.calendar),
        "skills": keys_of(resource.skills),
        "duration_percent": resource.duration_percent,
        "rate": resource.rate,
        "setups": _setups_out(resource.setups),
        "pair_setups": _setups_out(resource.pair_setups),
        "directly_after": [
            {"first": key_of(a), "second": key_of(b)} for a, b in resource.directly_after
        ],
        "no_idle": resource.no_idle,
    }


def resource_in(row: Document) -> Resource:
    steps = {step["from"]: step["capacity"] for step in row.get("steps", ())}
    extra = ExtraCapacity(**row["extra"]) if "extra" in row else None
    fields: Document = row | {
        "steps": steps,
        "extra": extra,
        "setups": _setups_in(row.get("setups", ())),
        "pair_setups": _setups_in(row.get("pair_setups", ())),
        "directly_after": [
            (pair["first"], pair["second"]) for pair in row.get("directly_after", ())
        ],
    }
    return Resource(**fields)


def store_out(store: Store) -> Document:
    deliveries = [{"time": time, "amount": amount} for time, amount in store.deliveries]
    levels = {"level": store.level, "least": store.least, "most": store.most}
    return {"name": store.name, **levels, "deliveries": deliveries}


def store_in(row: Document) -> Store:
    deliveries = [(each["time"], each["amount"]) for each in row.get("deliveries", ())]
    fields: Document = row | {"deliveries": deliveries}
    return Store(**fields)


def _need_out(need: Need) -> Document:
    skill = None if need.skill == "" else need.skill
    return _given({"skill": skill, "count": need.count, "among": keys_of(need.among) or None})


def _mode_out(mode: Mode) -> Document:
    row: Document = {"duration": mode.duration, "demands": demands_by_name(mode.demands)}
    if mode.name:
        row["name"] = mode.name
    if mode.cost:
        row["cost"] = mode.cost
    if mode.needs:
        row["needs"] = list(map(_need_out, needs_of(mode.needs)))
    if mode.takes:
        row["takes"] = flows_by_name(mode.takes)
    if mode.adds:
        row["adds"] = flows_by_name(mode.adds)
    if mode.calendar is not None:
        row["calendar"] = key_of(mode.calendar)
    if mode.max_duration is not None:
        row["max_duration"] = mode.max_duration
    return row


def _mode_in(row: Document) -> Mode:
    mode = Mode(**row)
    if "needs" in row:
        mode.needs = [Need(**need) for need in row["needs"]]
    return mode


def activity_out(activity: Activity) -> Document:
    row = {
        "id": activity.id,
        "name": activity.name or None,
        "release": activity.release or None,
        "deadline": activity.deadline,
        "project": activity.project,
        "optional": activity.optional or None,
        "calendar": activity.calendar,
        "due": activity.due,
        "weight": None if activity.weight == 1 else activity.weight,
        "earliness_weight": None if activity.earliness_weight == 1 else activity.earliness_weight,
        "skip_cost": activity.skip_cost or None,
        "baseline": activity.baseline,
        "baseline_weight": None if activity.baseline_weight == 1 else activity.baseline_weight,
        "family": None if activity.family == "" else activity.family,
        "splitting": dataclasses.asdict(activity.splitting) if activity.splitting else None,
        "spans": keys_of(activity.spans) if activity.spans else None,
    }
    if (
        len(activity.modes) == 1
        and not activity.modes[0].name
        and activity.modes[0].calendar is None
    ):
        return _given(row) | _mode_out(activity.modes[0])
    return _given(row) | {"modes": [_mode_out(mode) for mode in activity.modes]}


def activity_in(row: Document) -> Activity:
    modes = row.get("modes") or [{key: row[key] for key in row.keys() & _MODE_KEYS}]
    rest = {key: row[key] for key in row.keys() - _MODE_KEYS - {"modes", "after"}}
    if "splitting" in rest:
        rest["splitting"] = Splitting(**rest["splitting"])
    return Activity(modes=list(map(_mode_in, modes)), **rest)


def link_out(link: Link) -> Document:
    return _given(
        {
            "from": link.predecessor,
            "to": link.successor,
            "type": None if link.type == "FS" else link.type,
            "lag": link.lag or None,
            "max_lag": link.max_lag,
            "calendar": link.calendar,
        }
    )


def links_in(document: Document) -> list[Link]:
    """In the order in which the solver reads them."""
    links = []
    for activity in document["activities"]:
        for item in activity.get("after", ()):
            timing = {"id": item} if isinstance(item, str) else dict(item)
            links.append(Link(timing.pop("id"), activity["id"], **timing))
    for timing in map(dict, document.get("links", ())):
        links.append(Link(timing.pop("from"), timing.pop("to"), **timing))
    return links


def project_out(project: Project) -> Document:
    return dataclasses.asdict(project)


def calendar_out(calendar: Calendar) -> Document:
    return {"name": calendar.name, "breaks": [{"from": a, "to": b} for a, b in calendar.breaks]}


def calendar_in(row: Document) -> Calendar:
    return Calendar(row["name"], [(pause["from"], pause["to"]) for pause in row["breaks"]])


def group_out(group: SelectionGroup) -> Document:
    return {"activator": group.activator, "members": group.members, "rule": group.rule}


def same_order_out(rule: SameOrder) -> Document:
    jobs = [list(map(optional_key, job)) for job in rule.jobs]
    return {"resources": keys_of(rule.resources), "jobs": jobs}
