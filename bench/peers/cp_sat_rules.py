"""Skills, stores and setups in the model for CP-SAT."""

from itertools import permutations
from typing import Any

from peers.cp_sat_resources import Capacity
from peers.cp_sat_task import Task
from peers.problem import Answer, Problem, Sequence, Store
from peers.workforce import Places, name_teams, skill_pools, worker_classes


class Teams:
    """A variable counts the places that each class of workers fills for each skill of an activity.

    A class is a cumulative constraint, or optional intervals without overlap if it has one worker.
    """

    def __init__(self, model: Any, problem: Problem, tasks: list[Task]) -> None:
        self.model, self.problem = model, problem
        self.classes = worker_classes(problem)
        self.tasks = {k: task for k, task in enumerate(tasks) if task.activity.modes[0].needs}
        # By activity and class, the count for each skill.
        self.counts = {k: self._fill_places(task) for k, task in self.tasks.items()}
        for number in range(len(self.classes)):
            self._limit_class(number)
        for pool, size in skill_pools(self.classes):
            loads = [
                sum(task.activity.modes[0].needs.get(skill, 0) for skill in pool)
                for task in self.tasks.values()
            ]
            model.add_cumulative([task.interval for task in self.tasks.values()], loads, size)

    def _fill_places(self, task: Task) -> list[dict[str, Any]]:
        needs = task.activity.modes[0].needs
        counts = [
            {
                skill: self.model.new_int_var(0, min(count, len(each.workers)), "")
                for skill, count in needs.items()
                if skill in each.skills
            }
            for each in self.classes
        ]
        for skill, count in needs.items():
            self.model.add(sum(each[skill] for each in counts if skill in each) == count)
        return counts

    def _limit_class(self, number: int) -> None:
        size = len(self.classes[number].workers)
        intervals, loads = [], []
        for position, task in self.tasks.items():
            if counts := self.counts[position][number]:
                load = self.model.new_int_var(0, size, "")
                self.model.add(load == sum(counts.values()))
                intervals.append(task.interval_if(0, load) if size == 1 else task.interval)
                loads.append(load)
        if size == 1:
            self.model.add_no_overlap(intervals)
        else:
            self.model.add_cumulative(intervals, loads, size)

    def report(self, solver: Any, answer: Answer) -> None:
        places: Places = {
            position: [
                (number, skill)
                for number, counts in enumerate(by_class)
                for skill, count in counts.items()
                for _ in range(solver.value(count))
            ]
            for position, by_class in self.counts.items()
        }
        name_teams(self.problem, self.classes, places, answer)


def add_store(model: Any, store: Store, tasks: list[Task]) -> None:
    """A reservoir, whose level is what the store holds above its least."""
    events: list[tuple[Any, int, Any]] = [(0, store.level - store.least, True)]
    for task in tasks:
        for mode, literal in zip(task.activity.modes, task.modes, strict=True):
            if amount := mode.takes.get(store.name):
                events.append((task.start, -amount, literal))
            if amount := mode.adds.get(store.name):
                events.append((task.end, amount, literal))
    times, changes, literals = zip(*events, strict=True)
    most = sum(map(abs, changes)) if store.most is None else store.most - store.least
    model.add_reservoir_constraint_with_active(times, changes, literals, 0, most)


def add_sequence(
    model: Any, sequence: Sequence, tasks: list[Task], capacities: dict[str, Capacity]
) -> None:
    """One circuit through the jobs, which all the machines follow."""
    depot = len(sequence.jobs)
    arcs = {pair: model.new_bool_var("") for pair in permutations(range(depot + 1), 2)}
    model.add_circuit([(*pair, literal) for pair, literal in arcs.items()])
    for column, machine in enumerate(sequence.machines):
        setups = []
        for i, j in permutations(range(depot), 2):
            first, second = sequence.jobs[i][column], sequence.jobs[j][column]
            setup = machine.setups.get((first, second), 0)
            model.add(tasks[first].end + setup <= tasks[second].start).only_enforce_if(arcs[i, j])
            setups.append(setup * arcs[i, j])
        # The setups have to fit into the makespan too.
        capacities[machine.name].work += sum(setups)
