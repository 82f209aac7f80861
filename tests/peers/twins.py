"""One small model, built side by side in PyJobShop and as a problem in JSON."""

import json
from itertools import pairwise

import pyjobshop
from program import PATIENCE, solve

# A milestone that is fixed at time 0. Links from it bound other times, and groups can hang on it.
ORIGIN = "origin"


class Twins:
    """The methods add what both sides say alike. A test adds its own feature to each side itself.

    `theirs` has PyJobShop's objects by name, and `ours` the objects of the JSON problem.
    """

    def __init__(self):
        self.model = pyjobshop.Model()
        self.problem = {"activities": [{"id": ORIGIN, "duration": 0, "deadline": 0}]}
        self.theirs, self.ours = {}, {}

    def add(self, key, **entry):
        """Adds an object to a list of the JSON problem alone."""
        self.problem.setdefault(key, []).append(entry)
        self.ours[entry.get("id") or entry.get("name")] = entry

    def machine(self, name, **options):
        self.theirs[name] = self.model.add_machine(**options)
        self.add("resources", name=name, capacity=1)

    def renewable(self, name, capacity, **options):
        self.theirs[name] = self.model.add_renewable(capacity, **options)
        self.add("resources", name=name, capacity=capacity)

    def consumable(self, name, budget, **options):
        self.theirs[name] = self.model.add_consumable(budget, **options)
        self.add("resources", name=name, budget=budget)

    def job(self, name, **options):
        self.theirs[name] = self.model.add_job(**options)
        self.add("projects", name=name)

    def task(self, name, *modes, job=None, **options):
        """A mode is a duration, or a tuple of a duration, a resource and perhaps a demand."""
        task = self.theirs[name] = self.model.add_task(self.theirs.get(job), **options)
        self.add("activities", id=name, modes=[], project=job, optional=options.get("optional"))
        for number, mode in enumerate(modes):
            duration, *use = mode if isinstance(mode, tuple) else (mode,)
            demands = {use[0]: use[1] if len(use) > 1 else 1} if use else {}
            resources = [self.theirs[each] for each in demands]
            is_machine = any(isinstance(each, pyjobshop.Machine) for each in resources)
            amounts = [0] if is_machine else list(demands.values())
            self.theirs[name, number] = self.model.add_mode(task, resources, duration, amounts)
            self.ours[name, number] = {"duration": duration, "demands": demands}
            self.ours[name]["modes"].append(self.ours[name, number])

    def chain(self, *names):
        for first, second in pairwise(names):
            self.model.add_end_before_start(self.theirs[first], self.theirs[second])
            self.link(first, second)

    def link(self, first, second, **keys):
        self.add("links", **{"from": first, "to": second}, **keys)

    def exclude(self, *modes):
        """In the JSON problem alone, lets at most one of these modes run, by means of a budget."""
        name = f"budget {len(self.problem['resources'])}"
        self.add("resources", name=name, budget=1)
        for mode in modes:
            self.ours[mode]["demands"][name] = 1

    def their_optimum(self):
        result = self.model.solve(time_limit=PATIENCE, display=False, num_workers=1)
        assert result.status == pyjobshop.SolveStatus.OPTIMAL
        return round(result.objective)

    def our_optimum(self):
        result = solve("-", "--threads", 1, stdin=json.dumps(self.problem))
        assert result["status"] == "optimal"
        return result["objective"]
