"""Each feature of PyJobShop has a counterpart that gives the same optimum.

Each function builds a model with its feature switched on or off, and states both optima.
"""

import functools

import pytest
from twins import ORIGIN, Twins

FEATURES = []
# Later than any of these schedules ends.
LONG = 100


def feature(off, on, name=None, **arguments):
    def register(build):
        case = functools.partial(build, **arguments)
        FEATURES.append(pytest.param(case, (off, on), id=name or build.__name__))
        return build

    return register


def closed(capacity, start, end):
    return [{"from": start, "capacity": 0}, {"from": end, "capacity": capacity}]


# Resources


@feature(3, 5)
def machine(t, on):
    t.machine("m")
    t.task("a", (3, "m"))
    t.task("b", (2, "m") if on else 2)


@feature(4, 5)
def renewable(t, on):
    t.renewable("crew", 3 if on else 5)
    t.task("a", (3, "crew", 2))
    t.task("b", (2, "crew", 2))
    t.task("c", (4, "crew", 1))


@feature(2, 5)
def consumable(t, on):
    t.consumable("cash", 6 if on else 8)
    t.task("a", (2, "cash", 4), (5, "cash", 1))
    t.task("b", (2, "cash", 4), (6, "cash", 1))


@feature(7, 4)
def modes(t, on):
    t.machine("m")
    t.machine("n")
    t.task("a", (3, "m"))
    t.task("b", (4, "m"), *([(4, "n")] if on else []))


@feature(3, 7)
def machine_breaks(t, on):
    t.machine("m", breaks=[(2, 4)] if on else [])
    t.task("a", (3, "m"))
    if on:
        t.ours["m"]["steps"] = closed(1, 2, 4)


@feature(3, 7)
def renewable_breaks(t, on):
    t.renewable("crew", 2, breaks=[(2, 4)] if on else [])
    t.task("a", (3, "crew"))
    t.task("b", (2, "crew"))
    if on:
        t.ours["crew"]["steps"] = closed(2, 2, 4)


@feature(3, 7)
def consumable_breaks(t, on):
    t.consumable("cash", 5, breaks=[(2, 4)] if on else [])
    t.task("a", (3, "cash", 4))
    if on:
        t.ours["cash"].update(capacity=5, steps=closed(5, 2, 4))


@feature(7, 9)
def no_idle(t, on):
    # The machine's two tasks are 4 periods apart, unless the first waits and delays its tail.
    t.machine("m", no_idle=on)
    t.task("a", (1, "m"))
    t.task("tail", 4)
    t.task("head", 5)
    t.task("b", (2, "m"))
    t.chain("a", "tail")
    t.chain("head", "b")
    t.ours["m"]["no_idle"] = on


# Jobs and tasks


@feature(3, 7)
def release_date(t, on):
    t.job("j", release_date=4 * on)
    t.task("a", 3, job="j")
    t.ours["j"]["release"] = 4 * on


def rival_with_a_tail(t, **options):
    """It is best for `a` to wait for `b`, whose successor takes long."""
    t.machine("m")
    t.task("a", (3, "m"), **options)
    t.task("b", (2, "m"))
    t.task("tail", 5)
    t.chain("b", "tail")


@feature(7, 10)
def deadline(t, on):
    t.job("j", deadline=4 if on else LONG)
    rival_with_a_tail(t, job="j")
    t.ours["a"]["deadline"] = 4 if on else LONG


@feature(3, 5)
def earliest_start(t, on):
    t.task("a", 3, earliest_start=2 * on)
    t.ours["a"]["release"] = 2 * on


@feature(7, 10)
def latest_start(t, on):
    rival_with_a_tail(t, latest_start=1 if on else LONG)
    t.link(ORIGIN, "a", type="SS", max_lag=1 if on else LONG)


@feature(3, 8)
def earliest_end(t, on):
    t.task("a", 3, 5, earliest_end=8 * on)
    t.link(ORIGIN, "a", type="SF", lag=8 * on)


@feature(7, 10)
def latest_end(t, on):
    rival_with_a_tail(t, latest_end=4 if on else LONG)
    t.ours["a"]["deadline"] = 4 if on else LONG


@feature(10, 7)
def allow_idle(t, on):
    # `b` must take over at the end of `a`, and cannot before 5. `c` starts with `a`.
    t.task("a", 2, allow_idle=on)
    t.task("b", 1, earliest_start=5)
    t.task("c", 7)
    t.model.add_end_at_start(t.theirs["a"], t.theirs["b"])
    t.model.add_start_before_start(t.theirs["a"], t.theirs["c"])
    t.ours["b"]["release"] = 5
    t.link("a", "b", max_lag=0)
    t.link("a", "c", type="SS")
    if on:
        t.ours["a", 0]["max_duration"] = LONG


@feature(10, 8)
def allow_breaks(t, on):
    t.machine("m", breaks=[(2, 4)])
    t.task("a", (3, "m"), allow_breaks=on)
    t.task("b", (3, "m"))
    t.ours["m"]["steps"] = closed(1, 2, 4)
    if on:
        t.add("calendars", name="shifts", breaks=[{"from": 2, "to": 4}])
        t.ours["a", 0]["calendar"] = "shifts"


@feature(6, 8)
def breaks_that_all_tasks_allow(t, on):
    t.machine("m", breaks=[(2, 4)] if on else [])
    t.task("a", (3, "m"), allow_breaks=True)
    t.task("b", (3, "m"), allow_breaks=True)
    if on:
        t.add("calendars", name="shifts", breaks=[{"from": 2, "to": 4}])
        t.ours["m"]["calendar"] = "shifts"


@feature(6, 2)
def optional(t, on):
    t.task("a", 2)
    t.task("b", 6, optional=on)


# Constraints


def letters_of(constraint):
    first, _, second = constraint.split("_")
    return "".join("S" if point == "start" else "F" for point in (first, second))


@feature(3, 6, "start_before_start", constraint="start_before_start")
@feature(3, 4, "start_before_end", constraint="start_before_end")
@feature(3, 9, "end_before_start", constraint="end_before_start")
@feature(3, 7, "end_before_end", constraint="end_before_end")
def least_delay(t, on, constraint):
    t.task("a", 3)
    t.task("b", 2)
    if on:
        getattr(t.model, f"add_{constraint}")(t.theirs["a"], t.theirs["b"], 4)
        t.link("a", "b", type=letters_of(constraint), lag=4)


@feature(12, 19, "start_at_start", constraint="start_at_start")
@feature(12, 21, "start_at_end", constraint="start_at_end")
@feature(12, 16, "end_at_start", constraint="end_at_start")
@feature(12, 18, "end_at_end", constraint="end_at_end")
def exact_delay(t, on, constraint):
    # `b` is late, so an exact delay drags `a` and its tail along. A least delay would not.
    t.task("a", 3)
    t.task("tail", 7)
    t.task("head", 10)
    t.task("b", 2)
    t.chain("a", "tail")
    t.chain("head", "b")
    if on:
        getattr(t.model, f"add_{constraint}")(t.theirs["a"], t.theirs["b"], 1)
        t.link("a", "b", type=letters_of(constraint), lag=1, max_lag=1)


def two_tasks_on_two_machines(t, a, b):
    t.machine("m")
    t.machine("n")
    t.task("a", (a[0], "m"), (a[1], "n"))
    t.task("b", (b[0], "m"), (b[1], "n"))
    t.chain("a", "b")


@feature(3, 6)
def identical_resources(t, on):
    two_tasks_on_two_machines(t, a=(1, 4), b=(6, 2))
    if on:
        t.model.add_identical_resources(t.theirs["a"], t.theirs["b"])
        t.exclude(("a", 0), ("b", 1))
        t.exclude(("a", 1), ("b", 0))


@feature(3, 6)
def different_resources(t, on):
    two_tasks_on_two_machines(t, a=(1, 4), b=(2, 6))
    if on:
        t.model.add_different_resources(t.theirs["a"], t.theirs["b"])
        t.exclude(("a", 0), ("b", 0))
        t.exclude(("a", 1), ("b", 1))


@feature(3, 5)
def mode_dependency(t, on):
    two_tasks_on_two_machines(t, a=(1, 5), b=(2, 4))
    if on:
        t.model.add_mode_dependency(t.theirs["a", 0], [t.theirs["b", 1]])
        t.exclude(("a", 0), ("b", 0))


@feature(6, 9)
def consecutive(t, on):
    t.machine("m")
    t.task("a", (1, "m"))
    t.task("wait", 4)
    t.task("b", (1, "m"))
    t.task("filler", (3, "m"))
    t.chain("a", "wait", "b")
    if on:
        t.model.add_consecutive(t.theirs["a"], t.theirs["b"])
        t.ours["m"]["directly_after"] = [{"first": "a", "second": "b"}]


@feature(8, 9)
def same_sequence(t, on):
    # Job `a` waits long between the machines, so job `b` would like to overtake it.
    t.machine("m")
    t.machine("n")
    t.task("a1", (1, "m"))
    t.task("wait", 6)
    t.task("a2", (1, "n"))
    t.task("b1", (1, "m"))
    t.task("b2", (2, "n"))
    t.chain("a1", "wait", "a2")
    t.chain("b1", "b2")
    if on:
        t.model.add_same_sequence(t.theirs["m"], t.theirs["n"])
        t.add("same_orders", resources=["m", "n"], jobs=[["a1", "a2"], ["b1", "b2"]])


def three_tasks_with_setups(t, has_setups=True):
    """Going from `a` to `c` by way of `b` is quicker than going there directly."""
    t.machine("m")
    for name in "abc":
        t.task(name, (1, "m"))
    times = {"ab": 1, "bc": 2, "ac": 9, "ba": 5, "cb": 5, "ca": 5} if has_setups else {}
    for (first, second), time in times.items():
        t.model.add_setup_time(t.theirs["m"], t.theirs[first], t.theirs[second], time)
    t.ours["m"]["pair_setups"] = [{"from": i, "to": j, "time": x} for (i, j), x in times.items()]


@feature(3, 6)
def setup_time(t, on):
    three_tasks_with_setups(t, on)


@feature(1, 5)
def select_all_or_none(t, on):
    t.task("a", 1)
    t.task("b", 5, optional=True)
    if on:
        t.model.add_select_all_or_none([t.theirs["a"], t.theirs["b"]])
        t.add("groups", activator="a", members=["b"])
        t.add("groups", activator="b", members=["a"])


@feature(1, 4)
def select_all_or_none_with_a_condition(t, on):
    t.task("a", 1)
    t.task("b", 5, optional=True)
    t.task("c", 1, optional=True)
    t.task("other", 4, optional=True)
    t.model.add_select_exactly_one([t.theirs["c"], t.theirs["other"]])
    t.add("groups", activator=ORIGIN, members=["c", "other"])
    if on:
        t.model.add_select_all_or_none([t.theirs["a"], t.theirs["b"]], t.theirs["c"])
        for name in ("all", "none"):
            t.add("activities", id=name, duration=0, optional=True)
        t.add("groups", activator="c", members=["all", "none"])
        for name in "ab":
            t.add("groups", activator="all", members=[name])
        # The origin always runs, so no other member can.
        t.add("groups", activator="none", members=[ORIGIN, "a", "b"])


@feature(1, 4)
def select_at_least_one(t, on):
    t.task("a", 1)
    t.task("b", 4, optional=True)
    t.task("c", 6, optional=True)
    if on:
        t.model.add_select_at_least_one([t.theirs["b"], t.theirs["c"]], t.theirs["a"])
        t.add("groups", activator="a", members=["b", "c"], rule="at_least_one")


@feature(2, 7)
def select_exactly_one(t, on):
    # `a` runs in any case, so the rule shuts out `b`, and `c` must run in its place.
    t.task("a", 1)
    t.task("b", 2, optional=True)
    t.task("c", 7, optional=True)
    t.model.add_select_at_least_one([t.theirs["b"], t.theirs["c"]])
    t.add("groups", activator=ORIGIN, members=["b", "c"], rule="at_least_one")
    if on:
        t.model.add_select_exactly_one([t.theirs["a"], t.theirs["b"]])
        t.add("groups", activator=ORIGIN, members=["a", "b"])


# Objectives


def jobs_on_one_machine(t, due_dates, weights=(1, 3, 2)):
    t.machine("m")
    jobs = zip("abc", (4, 3, 2), (0, 1, 0), due_dates, weights, strict=True)
    for name, duration, release, due, weight in jobs:
        t.job(f"job {name}", weight=weight, release_date=release, due_date=due)
        t.task(name, (duration, "m"), job=f"job {name}")
        t.ours[f"job {name}"].update(
            release=release, due=due, weight=weight, earliness_weight=weight
        )


def of_projects(term, weight=1):
    return {"term": term, "of": "projects", "weight": weight}


@feature(9, 13, "tardy_jobs", weight="tardy_jobs", term="number_late")
@feature(9, 17, "total_tardiness", weight="total_tardiness", term="tardiness")
@feature(9, 34, "total_flow_time", weight="total_flow_time", term="flow_time")
@feature(9, 14, "max_tardiness", weight="max_tardiness", term="maximum_lateness")
def term_on_jobs(t, on, weight, term):
    jobs_on_one_machine(t, due_dates=(4, 4, 3))
    if on:
        t.model.set_objective(weight_makespan=1, **{f"weight_{weight}": 1})
        t.problem["objective"] = [["makespan", of_projects(term)]]


@feature(18, 23)
def total_earliness(t, on):
    jobs_on_one_machine(t, due_dates=(7, 9, 10))
    t.model.set_objective(weight_makespan=2, weight_total_earliness=int(on))
    t.problem["objective"] = [
        [{"term": "makespan", "weight": 2}, of_projects("earliness")][: 1 + on]
    ]


@feature(9, 0)
def max_tardiness_when_every_job_is_early(t, on):
    jobs_on_one_machine(t, due_dates=(20, 20, 20))
    if on:
        t.model.set_objective(weight_max_tardiness=1)
        t.add("projects", name="on time", due=0)
        t.problem["objective"] = [of_projects("maximum_lateness")]


@feature(15, 25)
def job_weight(t, on):
    jobs_on_one_machine(t, due_dates=(4, 4, 3), weights=(1, 3, 2) if on else (1, 1, 1))
    t.model.set_objective(weight_total_flow_time=1)
    t.problem["objective"] = [of_projects("flow_time")]


@feature(25, 52)
def makespan(t, on):
    jobs_on_one_machine(t, due_dates=(4, 4, 3))
    t.model.set_objective(weight_makespan=3 * on, weight_total_flow_time=1)
    t.problem["objective"] = [
        [of_projects("flow_time"), {"term": "makespan", "weight": 3}][: 1 + on]
    ]


@feature(6, 12)
def total_setup_time(t, on):
    three_tasks_with_setups(t)
    if on:
        t.model.set_objective(weight_makespan=1, weight_total_setup_time=2)
        t.problem["objective"] = [["makespan", {"term": "setup_time", "weight": 2}]]


@pytest.mark.parametrize(("build", "optima"), FEATURES)
def test_a_feature_changes_the_optimum_alike_on_both_sides(build, optima):
    off, on = Twins(), Twins()
    build(off, False)
    build(on, True)
    assert optima[0] != optima[1]
    assert (off.their_optimum(), on.their_optimum()) == optima, "in PyJobShop"
    assert (off.our_optimum(), on.our_optimum()) == optima, "in tightspan"
