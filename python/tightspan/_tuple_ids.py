"""Tells a tuple that is an activity's id, such as `(job, operation)`, from a tuple of ids."""

from tightspan._documents import keys_of
from tightspan.parts import Activity, Link


def _could_be_id(thing: object) -> bool:
    return isinstance(thing, tuple) and bool(thing) and not isinstance(thing[0], Activity)


class TupleIds:
    """What one problem must remember to do so, without searching its activities each time."""

    def __init__(self) -> None:
        self._known: set[str] = set()
        self._count = 0
        self._last: Activity | None = None
        # For each tuple that was taken as several ids, the links that each use of it made.
        self._split: dict[str, list[list[Link]]] = {}

    def ids(self, things: object, activities: list[Activity]) -> list[str]:
        """The ids that `things` stands for."""
        if _could_be_id(things):
            self._catch_up(activities)
            if str(things) in self._known:
                return [str(things)]
        return keys_of(things)

    def note(self, things: object, links: list[Link]) -> None:
        """Remembers the links that were made from `things`, in case it becomes an id."""
        if _could_be_id(things) and links[0].predecessor != str(things):
            self._split.setdefault(str(things), []).append(links)

    def rejoin(self, new_id: str, links: list[Link]) -> None:
        """Mends the links that were made from this id before its activity existed."""
        surplus: set[int] = set()
        for first, *others in self._split.pop(new_id, ()):
            first.predecessor = new_id
            surplus.update(map(id, others))
        if surplus:
            links[:] = [link for link in links if id(link) not in surplus]

    def _catch_up(self, activities: list[Activity]) -> None:
        count = self._count
        if count > len(activities) or (count and activities[count - 1] is not self._last):
            self._known, count = set(), 0
        self._known.update(activity.id for activity in activities[count:])
        self._count, self._last = len(activities), activities[-1] if activities else None
