"""An activity in the model for CP-SAT.

An activity has one interval, whose duration and demands are sums over its mode literals. That lets
the solver see each activity's energy, which one optional interval for each mode would hide.
"""

from typing import Any

from ortools.sat.python import cp_model

from peers.problem import Activity


class Task:
    def __init__(self, model: Any, activity: Activity, horizon: int) -> None:
        self.model, self.activity = model, activity
        self.runs = model.new_bool_var("") if activity.optional else model.new_constant(1)
        self.modes = [self.runs]
        if len(activity.modes) > 1:
            self.modes = [model.new_bool_var("") for _ in activity.modes]
            model.add_exactly_one([*self.modes, ~self.runs])
        # The literals under which a constraint on this activity applies.
        self.if_runs = [self.runs] if activity.optional else []
        durations = [mode.duration for mode in activity.modes]
        # The solver's presolve narrows this window along the links.
        self.earliest_end = activity.release + min(durations)
        self.latest_end = horizon if activity.deadline is None else min(activity.deadline, horizon)
        self.latest_start = max(self.latest_end - min(durations), activity.release)
        duration = self.by_mode(durations)
        self.start = model.new_int_var(activity.release, self.latest_start, "")
        self.end = (
            self.start + duration
            if isinstance(duration, int)
            else model.new_int_var(0, horizon, "")
        )
        self.interval = model.new_optional_interval_var(
            self.start, duration, self.end, self.runs, ""
        )
        model.add(self.end <= self.latest_end).only_enforce_if(self.if_runs)

    def by_mode(self, values: list[int]) -> Any:
        """The value of the chosen mode, and the least if none is."""
        least = min(values)
        if least == max(values):
            return least
        domain = cp_model.Domain.from_values(values)
        variable = self.model.new_int_var_from_domain(domain, "")
        extras = [value - least for value in values]
        self.model.add(variable == least + cp_model.LinearExpr.weighted_sum(self.modes, extras))
        for literal, value in zip(self.modes, values, strict=True):
            self.model.add(variable == value).only_enforce_if(literal)
        return variable

    def interval_if(self, mode: int, literal: Any) -> Any:
        """The interval that the activity has in this mode, present if the literal holds."""
        duration = self.activity.modes[mode].duration
        return self.model.new_optional_fixed_size_interval_var(self.start, duration, literal, "")

    def demands(self, resource: str) -> list[int]:
        return [mode.demands.get(resource, 0) for mode in self.activity.modes]

    def loads(self, resource: str) -> list[int]:
        """The demands on a capacity, of which a mode without duration takes nothing."""
        modes = self.activity.modes
        return [mode.demands.get(resource, 0) if mode.duration else 0 for mode in modes]

    def work(self, resource: str) -> Any:
        energies = [mode.duration * mode.demands.get(resource, 0) for mode in self.activity.modes]
        return cp_model.LinearExpr.weighted_sum(self.modes, energies)

    def point(self, is_end: bool) -> Any:
        return self.end if is_end else self.start
