"""Turns the parts of a problem into the JSON format, and back."""

import json
import operator
from typing import Any, TypeAlias

from tightspan.parts import Activity, Calendar, Link, Mode, Project, Resource, SelectionGroup

Document: TypeAlias = dict[str, Any]


def _plain(value: Any) -> Any:
    """NumPy's numbers and truth values, and whatever else stands for a whole number."""
    return value.item() if hasattr(value, "item") else operator.index(value)


def dumps(document: Document) -> str:
    return json.dumps(document, default=_plain, check_circular=False, separators=(",", ":"))


def _given(document: Document) -> Document:
    """Without the defaults, which would take most of the time to write and read."""
    return {key: value for key, value in document.items() if value is not None}


def resource_out(resource: Resource) -> Document:
    steps = [{"from": time, "capacity": units} for time, units in sorted(resource.steps.items())]
    return {
        "name": resource.name,
        "capacity": resource.capacity,
        "budget": resource.budget,
        "steps": steps or None,
    }


def resource_in(row: Document) -> Resource:
    steps = {step["from"]: step["capacity"] for step in row.get("steps", ())}
    return Resource(row["name"], row.get("capacity"), row.get("budget"), steps)


def _mode_out(mode: Mode) -> Document:
    timing = {"duration": mode.duration, "demands": mode.demands}
    return {"name": mode.name, **timing} if mode.name else timing


def activity_out(activity: Activity) -> Document:
    row = {
        "id": activity.id,
        "name": activity.name or None,
        "release": activity.release or None,
        "deadline": activity.deadline,
        "project": activity.project,
        "optional": activity.optional or None,
        "calendar": activity.calendar,
    }
    if len(activity.modes) == 1 and not activity.modes[0].name:
        return _given(row) | _mode_out(activity.modes[0])
    return _given(row) | {"modes": [_mode_out(mode) for mode in activity.modes]}


def activity_in(row: Document) -> Activity:
    modes = (
        [Mode(**mode) for mode in row["modes"]]
        if "modes" in row
        else [Mode(row["duration"], row.get("demands", {}))]
    )
    rest = {key: row[key] for key in row.keys() - {"modes", "duration", "demands", "after"}}
    return Activity(modes=modes, **rest)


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
    return {
        "name": project.name,
        "release": project.release,
        "critical_path": project.critical_path,
    }


def calendar_out(calendar: Calendar) -> Document:
    return {"name": calendar.name, "breaks": [{"from": a, "to": b} for a, b in calendar.breaks]}


def calendar_in(row: Document) -> Calendar:
    return Calendar(row["name"], [(pause["from"], pause["to"]) for pause in row["breaks"]])


def group_out(group: SelectionGroup) -> Document:
    return {"activator": group.activator, "members": group.members, "rule": group.rule}
