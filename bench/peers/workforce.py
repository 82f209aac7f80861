"""What the peers' models of skills share.

Workers with the same skills are interchangeable, so a model only chooses how many places each
class of them fills. Any choice within the size of each class can be given to single workers.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations

from peers.problem import Answer, Problem

# With more skills than this, there are too many sets of them to give each a constraint.
MOST_SKILLS_FOR_ALL_SETS = 4

# By the position of an activity: the class and the skill of each place in its team.
Places = dict[int, list[tuple[int, str]]]


@dataclass
class WorkerClass:
    skills: frozenset[str]
    # The name of a resource, once for each unit of its capacity.
    workers: list[str]


def worker_classes(problem: Problem) -> list[WorkerClass]:
    workers: dict[frozenset[str], list[str]] = defaultdict(list)
    for each in problem.renewables:
        if each.skills:
            workers[each.skills] += [each.name] * problem.capacities[each.name]
    return [WorkerClass(skills, names) for skills, names in workers.items()]


def skill_pools(classes: list[WorkerClass]) -> list[tuple[tuple[str, ...], int]]:
    """Sets of skills, each with the number of workers who have any of them.

    The places for such a set never outnumber those workers. That is implied by the other
    constraints, but it holds before any team is chosen.
    """
    skills = sorted({skill for each in classes for skill in each.skills})
    is_small = len(skills) <= MOST_SKILLS_FOR_ALL_SETS
    sizes = range(1, len(skills) + 1) if is_small else (1, len(skills))
    pools = [
        (pool, sum(len(each.workers) for each in classes if each.skills.intersection(pool)))
        for size in sizes
        for pool in combinations(skills, size)
    ]
    # A larger set with the same workers says more.
    return [
        (pool, size)
        for pool, size in pools
        if not any(size == same and set(pool) < set(other) for other, same in pools)
    ]


def name_teams(
    problem: Problem, classes: list[WorkerClass], places: Places, answer: Answer
) -> None:
    """Goes through the activities in order of start, and gives each place to a free worker."""
    free_from = [[0] * len(each.workers) for each in classes]
    for position, mode, start in sorted(answer.placements, key=lambda placement: placement[2]):
        end = start + problem.activities[position].modes[mode].duration
        for number, skill in places.get(position, []):
            times = free_from[number]
            worker = next(k for k, time in enumerate(times) if time <= start)
            times[worker] = end
            answer.teams.setdefault(position, []).append((classes[number].workers[worker], skill))
