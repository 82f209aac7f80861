"""A direct model for OR-Tools CP-SAT. It minimises the first level of the objective."""

import math
from typing import Any

from ortools.sat.python import cp_model

from peers.cp_sat_resources import Capacity
from peers.cp_sat_rules import Teams, add_sequence, add_store
from peers.cp_sat_task import Task
from peers.cp_sat_terms import Objective
from peers.problem import Answer, Problem, UnsupportedError

STATUS = {"OPTIMAL": "optimal", "FEASIBLE": "feasible", "INFEASIBLE": "infeasible"}
SUMS_OF_TIMES = ("tardiness", "earliness", "flow_time", "distance_moved")


def add_constraints(model: Any, problem: Problem, tasks: list[Task]) -> None:
    for arc in problem.arcs:
        first, second = tasks[arc.first], tasks[arc.second]
        row = model.add(first.point(arc.from_end) + arc.lag <= second.point(arc.to_end))
        row.only_enforce_if(first.if_runs + second.if_runs)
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


def use_full_relaxation(parameters: Any) -> None:
    """Turns on the solver's scheduling cuts, which give far higher bounds on a sum of times.

    By default, only a run with many workers has one that uses them.
    """
    if parameters.num_workers == 1:
        parameters.linearization_level = 2
    parameters.extra_subsolvers.append("max_lp")


def solve(problem: Problem, time_limit: float, threads: int) -> Answer:
    model, horizon = cp_model.CpModel(), problem.horizon()
    tasks = [Task(model, activity, horizon) for activity in problem.activities]
    add_constraints(model, problem, tasks)
    capacities = [Capacity(model, problem, each, tasks, horizon) for each in problem.renewables]
    teams = Teams(model, problem, tasks)
    for store in problem.stores:
        add_store(model, store, tasks)
    for sequence in problem.sequences:
        add_sequence(model, sequence, tasks, {each.resource.name: each for each in capacities})
    model.minimize(Objective(model, problem, tasks, capacities, horizon).first_level())

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = time_limit
    solver.parameters.num_workers = threads
    if problem.has_term(*SUMS_OF_TIMES):
        use_full_relaxation(solver.parameters)
    status = solver.status_name(solver.solve(model))
    if status == "MODEL_INVALID":
        raise UnsupportedError(model.validate())
    answer = Answer(STATUS.get(status, "unknown"), solver.wall_time)
    if answer.status in ("optimal", "feasible"):
        answer.bound = math.ceil(solver.best_objective_bound - 1e-6)
        answer.placements = [
            (position, mode, solver.value(task.start))
            for position, task in enumerate(tasks)
            for mode, literal in enumerate(task.modes)
            if solver.value(literal)
        ]
        teams.report(solver, answer)
    return answer
