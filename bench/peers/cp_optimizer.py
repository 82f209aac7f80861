"""CP Optimizer's community edition, which refuses a problem past its size limit."""

import math
import sys
from pathlib import Path
from typing import Any

from docplex.cp.model import CpoModel
from docplex.cp.solver.solver import CpoSolverException

from peers.problem import Activity, Answer, Problem, UnsupportedError

STATUS = {"Optimal": "optimal", "Feasible": "feasible", "Infeasible": "infeasible"}


def add_activity(model: Any, activity: Activity, horizon: int) -> tuple[Any, list[Any]]:
    """Returns its interval, and one for each mode."""
    durations = [mode.duration for mode in activity.modes]
    task = model.interval_var(
        start=(activity.release, horizon),
        end=(0, horizon if activity.deadline is None else activity.deadline),
        size=(min(durations), max(durations)),
        optional=activity.optional,
    )
    model.add(task)
    if len(durations) == 1:
        return task, [task]
    modes = [model.interval_var(size=duration, optional=True) for duration in durations]
    model.add(model.alternative(task, modes))
    return task, modes


def add_resources(model: Any, problem: Problem, modes: list[list[Any]]) -> None:
    def uses(resource: str) -> list[tuple[Any, int]]:
        return [
            (interval, mode.demands[resource])
            for activity, intervals in zip(problem.activities, modes, strict=True)
            for mode, interval in zip(activity.modes, intervals, strict=True)
            if resource in mode.demands
        ]

    for resource, capacity in problem.capacities.items():
        if pulses := [model.pulse(*use) for use in uses(resource)]:
            model.add(model.sum(pulses) <= capacity)
    for resource, budget in problem.budgets.items():
        if costs := [amount * model.presence_of(interval) for interval, amount in uses(resource)]:
            model.add(model.sum(costs) <= budget)


def objective(model: Any, problem: Problem, tasks: list[Any]) -> Any:
    if not problem.minimises_delay:
        return model.max([model.end_of(task) for task in tasks])
    pairs = list(zip(problem.activities, tasks, strict=True))
    ends = [
        model.max([release, *(model.end_of(task) for each, task in pairs if each.project == name)])
        for name, release in problem.releases.items()
    ]
    return model.sum(ends) - problem.total_due()


def solve(problem: Problem, time_limit: float, threads: int) -> Answer:
    problem.require_classic()
    if problem.has_teams() or problem.stores or problem.sequences:
        raise UnsupportedError("skills, stores and setups, for which we wrote it no model")
    model, horizon = CpoModel(), problem.horizon()
    added = [add_activity(model, activity, horizon) for activity in problem.activities]
    tasks, modes = [each[0] for each in added], [each[1] for each in added]
    links = [
        [model.start_before_start, model.start_before_end],
        [model.end_before_start, model.end_before_end],
    ]
    for arc in problem.arcs:
        model.add(links[arc.from_end][arc.to_end](tasks[arc.first], tasks[arc.second], arc.lag))
    add_resources(model, problem, modes)
    for group in problem.groups:
        count = model.sum([model.presence_of(tasks[member]) for member in group.members])
        rule = count == 1 if group.exactly_one else count >= 1
        model.add(model.if_then(model.presence_of(tasks[group.activator]), rule))
    model.minimize(objective(model, problem, tasks))

    try:
        result = model.solve(
            TimeLimit=time_limit,
            Workers=threads,
            RelativeOptimalityTolerance=0,
            LogVerbosity="Quiet",
            WarningLevel=0,
            execfile=str(Path(sys.executable).with_name("cpoptimizer")),
        )
    except CpoSolverException as error:
        if "size limit" in str(error):
            raise UnsupportedError("past the size limit") from error
        raise
    answer = Answer(
        STATUS.get(result.get_solve_status(), "unknown"), result.get_solver_infos()["SolveTime"]
    )
    if answer.status in ("optimal", "feasible"):
        answer.bound = math.ceil(result.get_objective_bound() - 1e-6)
        answer.placements = [
            (position, mode, found.get_start())
            for position, intervals in enumerate(modes)
            for mode, found in enumerate(map(result.get_var_solution, intervals))
            if found.is_present()
        ]
    return answer
