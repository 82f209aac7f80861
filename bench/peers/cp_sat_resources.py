"""A renewable resource in the model for CP-SAT.

It is one cumulative constraint. If the objective prices the peak or the extra capacity, the
capacity of that constraint is a variable. Where the resource's own capacity changes over time,
fixed intervals take up what is missing, and a priced peak then needs a second constraint. A
machine is instead a set of intervals without overlap, one for each mode that uses it.
"""

from itertools import pairwise
from typing import Any

from peers.cp_sat_task import Task
from peers.problem import Problem, Renewable


class Capacity:
    def __init__(
        self, model: Any, problem: Problem, resource: Renewable, tasks: list[Task], horizon: int
    ) -> None:
        self.model, self.resource = model, resource
        self.users = [task for task in tasks if any(task.loads(resource.name))]
        self.most = problem.capacities[resource.name]
        self.work = sum(task.work(resource.name) for task in self.users)
        # Each of these stays a constant unless the objective prices it.
        self.steps_bought: Any = resource.extra.limit
        self.peak: Any = 0

        buys = problem.has_term("capacity_cost") and resource.extra.cost and resource.extra.limit
        if buys:
            self.steps_bought = model.new_int_var(0, resource.extra.limit, "")
        available = resource.highest_capacity() + resource.extra.step * self.steps_bought
        if buys:
            self._require_enough(available)

        if self._is_machine():
            self._forbid_overlap()
            return

        intervals = [task.interval for task in self.users]
        loads = [task.by_mode(task.loads(resource.name)) for task in self.users]
        absences, missing = self._absences(horizon)
        if problem.has_term("peak_cost") and resource.peak_cost:
            total = sum(max(task.loads(resource.name)) for task in self.users)
            self.peak = model.new_int_var(0, min(total, self.most), "")
            self._require_enough(self.peak)
            model.add(self.peak <= available)
            model.add_cumulative(intervals, loads, self.peak)
            if not absences:
                return
        model.add_cumulative(intervals + absences, loads + missing, available)

    def _is_machine(self) -> bool:
        resource = self.resource
        if resource.profile != [(0, 1)] or resource.extra.limit or resource.peak_cost:
            return False
        return all(max(task.loads(resource.name)) == 1 for task in self.users)

    def _forbid_overlap(self) -> None:
        self.model.add_no_overlap(
            task.interval if len(task.modes) == 1 else task.interval_if(mode, task.modes[mode])
            for task in self.users
            for mode, load in enumerate(task.loads(self.resource.name))
            if load
        )

    def _require_enough(self, capacity: Any) -> None:
        """A variable capacity covers each single load, and the work in the time that there is."""
        if not self.users:
            return
        name = self.resource.name
        certain = [min(task.loads(name)) for task in self.users if not task.activity.optional]
        self.model.add(capacity >= max(certain, default=0))
        first = min(task.activity.release for task in self.users)
        last = max(task.latest_end for task in self.users)
        self.model.add(self.work <= capacity * max(last - first, 0))

    def _absences(self, horizon: int) -> tuple[list[Any], list[int]]:
        """The intervals in which the capacity is below its highest, and by how much."""
        intervals, missing = [], []
        highest = self.resource.highest_capacity()
        for (start, capacity), (end, _) in pairwise([*self.resource.profile, (horizon, 0)]):
            if capacity < highest and start < end:
                intervals.append(self.model.new_fixed_size_interval_var(start, end - start, ""))
                missing.append(highest - capacity)
        return intervals, missing
