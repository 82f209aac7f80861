"""A direct model for OR-Tools CP-SAT.

An activity has one interval, whose duration and demands are sums over its mode literals. That lets
the solver see each activity's energy, which one optional interval for each mode would hide.
"""

import math
from typing import Any

from ortools.sat.python import cp_model

from peers.problem import Activity, Answer, Problem

STATUS = {"OPTIMAL": "optimal", "FEASIBLE": "feasible", "INFEASIBLE": "infeasible"}


class Task:
    def __init__(self, model: Any, activity: Activity, horizon: int) -> None:
        self.model, self.activity = model, activity
        self.runs = model.new_bool_var("") if activity.optional else model.new_constant(1)
        self.modes = [self.runs]
        if len(activity.modes) > 1:
            self.modes = [model.new_bool_var("") for _ in activity.modes]
            model.add_exactly_one([*self.modes, ~self.runs])
        duration = self.by_mode([mode.duration for mode in activity.modes])
        self.start = model.new_int_var(activity.release, horizon, "")
        self.end = (
            self.start + duration
            if isinstance(duration, int)
            else model.new_int_var(0, horizon, "")
        )
        self.interval = model.new_optional_interval_var(
            self.start, duration, self.end, self.runs, ""
        )
        if activity.deadline is not None:
            model.add(self.end <= activity.deadline).only_enforce_if(self.runs)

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

    def demands(self, resource: str) -> list[int]:
        return [mode.demands.get(resource, 0) for mode in self.activity.modes]

    def point(self, is_end: bool) -> Any:
        return self.end if is_end else self.start


def add_constraints(model: Any, problem: Problem, tasks: list[Task]) -> None:
    for arc in problem.arcs:
        first, second = tasks[arc.first], tasks[arc.second]
        row = model.add(first.point(arc.from_end) + arc.lag <= second.point(arc.to_end))
        row.only_enforce_if([task.runs for task in (first, second) if task.activity.optional])
    for resource, capacity in problem.capacities.items():
        users = [task for task in tasks if any(task.demands(resource))]
        demands = [task.by_mode(task.demands(resource)) for task in users]
        model.add_cumulative([task.interval for task in users], demands, capacity)
    for resource, budget in problem.budgets.items():
        costs = [
            cp_model.LinearExpr.weighted_sum(task.modes, task.demands(resource)) for task in tasks
        ]
        model.add(sum(costs) <= budget)
    for group in problem.groups:
        members = [tasks[member].runs for member in group.members]
        model.add_bool_or([*members, ~tasks[group.activator].runs])
        if group.exactly_one and len(members) > 1:
            model.add(sum(members) <= 1).only_enforce_if(tasks[group.activator].runs)


def latest_end(model: Any, tasks: list[Task], least: int, horizon: int) -> Any:
    end = model.new_int_var(least, horizon, "")
    for task in tasks:
        model.add(task.end <= end).only_enforce_if([task.runs] if task.activity.optional else [])
    return end


def add_work_rows(model: Any, problem: Problem, tasks: list[Task], makespan: Any) -> None:
    """Each resource's work fits into the makespan. The solver does not find this by itself."""
    for resource, capacity in problem.capacities.items():
        work = [
            mode.duration * mode.demands.get(resource, 0) * literal
            for task in tasks
            for mode, literal in zip(task.activity.modes, task.modes, strict=True)
        ]
        model.add(sum(work) <= capacity * makespan)


def solve(problem: Problem, time_limit: float, threads: int) -> Answer:
    model, horizon = cp_model.CpModel(), problem.horizon()
    tasks = [Task(model, activity, horizon) for activity in problem.activities]
    add_constraints(model, problem, tasks)
    if problem.minimises_delay:
        ends = [
            latest_end(
                model, [task for task in tasks if task.activity.project == name], release, horizon
            )
            for name, release in problem.releases.items()
        ]
        model.minimize(sum(ends) - problem.total_due())
    else:
        makespan = latest_end(model, tasks, 0, horizon)
        add_work_rows(model, problem, tasks, makespan)
        model.minimize(makespan)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = time_limit
    solver.parameters.num_workers = threads
    answer = Answer(
        STATUS.get(solver.status_name(solver.solve(model)), "unknown"), solver.wall_time
    )
    if answer.status in ("optimal", "feasible"):
        answer.bound = math.ceil(solver.best_objective_bound - 1e-6)
        answer.placements = [
            (position, mode, solver.value(task.start))
            for position, task in enumerate(tasks)
            for mode, literal in enumerate(task.modes)
            if solver.value(literal)
        ]
    return answer
