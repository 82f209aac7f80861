"""OR-Tools CP-SAT, through PyJobShop's model.

PyJobShop has no skills, so each place in a team is a task of its own, which starts with its
activity and has a mode for each class of workers that could fill it. It has nothing like stores.
"""

import math
from itertools import pairwise
from typing import Any

from pyjobshop import MAX_VALUE, Machine, Model

from peers.problem import Answer, Mode, Problem, UnsupportedError
from peers.workforce import Places, WorkerClass, name_teams, skill_pools, worker_classes

STATUS = {"Optimal": "optimal", "Feasible": "feasible", "Infeasible": "infeasible"}


def demand_on(resource: Any, amount: int) -> int:
    """PyJobShop wants the demand on a machine to be 0."""
    return 0 if isinstance(resource, Machine) else amount


class Resources:
    """Those of the problem, and one for each pool of skills."""

    def __init__(self, model: Any, problem: Problem, classes: list[WorkerClass]) -> None:
        modes = [mode for activity in problem.activities for mode in activity.modes]
        # A machine has no way to refuse a demand above 1.
        shared = {name for mode in modes for name, amount in mode.demands.items() if amount > 1}
        self.renewables = {
            name: model.add_machine()
            if size == 1 and name not in shared
            else model.add_renewable(size)
            for name, size in problem.capacities.items()
        }
        self.budgets = {name: model.add_consumable(size) for name, size in problem.budgets.items()}
        self.pools = {pool: model.add_renewable(size) for pool, size in skill_pools(classes)}

    def used_by(self, mode: Mode) -> tuple[list[Any], list[int]]:
        kinds = (self.renewables, self.budgets) if mode.duration else (self.budgets,)
        uses = [
            (kind[name], amount)
            for kind in kinds
            for name, amount in mode.demands.items()
            if name in kind
        ]
        for pool, resource in self.pools.items():
            if amount := sum(mode.needs.get(skill, 0) for skill in pool):
                uses.append((resource, amount))
        return [use[0] for use in uses], [demand_on(*use) for use in uses]


def add_places(
    model: Any, problem: Problem, classes: list[WorkerClass], tasks: list[Any]
) -> dict[int, tuple[int, int, str]]:
    """Returns the activity, the class and the skill that each of the new modes stands for."""
    sizes = [len(each.workers) for each in classes]
    crews = [model.add_machine() if size == 1 else model.add_renewable(size) for size in sizes]
    meanings = {}
    for position, activity in enumerate(problem.activities):
        mode = activity.modes[0]
        for skill in (skill for skill, count in mode.needs.items() for _ in range(count)):
            able = [number for number, each in enumerate(classes) if skill in each.skills]
            if not able:
                raise UnsupportedError("a skill that nobody has")
            place = model.add_task()
            model.add_start_at_start(tasks[position], place)
            for number in able:
                meanings[len(model.modes)] = (position, number, skill)
                model.add_mode(place, crews[number], mode.duration, demand_on(crews[number], 1))
    return meanings


def add_sequences(model: Any, problem: Problem, resources: Resources, tasks: list[Any]) -> None:
    for sequence in problem.sequences:
        machines = [resources.renewables[each.name] for each in sequence.machines]
        for machine, each in zip(machines, sequence.machines, strict=True):
            for (first, second), setup in each.setups.items():
                model.add_setup_time(machine, tasks[first], tasks[second], setup)
        columns = [[tasks[job[k]] for job in sequence.jobs] for k in range(len(machines))]
        for one, other in pairwise(range(len(machines))):
            model.add_same_sequence(machines[one], machines[other], columns[one], columns[other])


def solve(problem: Problem, time_limit: float, threads: int) -> Answer:
    problem.require_classic()
    if problem.stores:
        raise UnsupportedError("stores")
    model, classes = Model(), worker_classes(problem)
    resources = Resources(model, problem, classes)
    jobs = {name: model.add_job(release_date=release) for name, release in problem.releases.items()}
    tasks, first_modes = [], []
    for activity in problem.activities:
        task = model.add_task(
            jobs.get(activity.project or ""),
            earliest_start=activity.release,
            latest_end=MAX_VALUE if activity.deadline is None else activity.deadline,
            optional=activity.optional,
        )
        tasks.append(task)
        first_modes.append(len(model.modes))
        for mode in activity.modes:
            used, demands = resources.used_by(mode)
            model.add_mode(task, used, mode.duration, demands)
    meanings = add_places(model, problem, classes, tasks)
    add_sequences(model, problem, resources, tasks)
    adders = [
        [model.add_start_before_start, model.add_start_before_end],
        [model.add_end_before_start, model.add_end_before_end],
    ]
    for arc in problem.arcs:
        adders[arc.from_end][arc.to_end](tasks[arc.first], tasks[arc.second], arc.lag)
    for group in problem.groups:
        select = (
            model.add_select_exactly_one if group.exactly_one else model.add_select_at_least_one
        )
        select([tasks[member] for member in group.members], tasks[group.activator])
    if problem.minimises_delay:
        model.set_objective(weight_total_flow_time=1)
    else:
        model.set_objective(weight_makespan=1)

    result = model.solve(time_limit=time_limit, display=False, num_workers=threads)
    answer = Answer(STATUS.get(result.status.value, "unknown"), result.runtime)
    if answer.status in ("optimal", "feasible"):
        offset = problem.total_critical_path if problem.minimises_delay else 0
        answer.bound = math.ceil(result.lower_bound - 1e-6) - offset
        answer.placements = [
            (position, task.mode - first_modes[position], task.start)
            for position, task in enumerate(result.best.tasks[: len(tasks)])
            if task.present
        ]
        places: Places = {}
        for place in result.best.tasks[len(tasks) :]:
            position, number, skill = meanings[place.mode]
            places.setdefault(position, []).append((number, skill))
        name_teams(problem, classes, places, answer)
    return answer
