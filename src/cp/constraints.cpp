#include "cp/constraints.hpp"

#include <algorithm>
#include <array>

#include "cp/calendars.hpp"
#include "cp/linear.hpp"
#include "cp/timetable.hpp"
#include "cp/work_rows.hpp"
#include "presolve/clashes.hpp"

namespace tightspan::cp {
namespace {

using presolve::amount_of;
using presolve::Task;
using presolve::TaskMode;

/// Up to this mean duration, a profile with a cell for each period beats one of steps.
constexpr int longest_mean_duration_per_period = 16;
constexpr std::int64_t most_profile_cells = 1'000'000;
/// Order Booleans are sought among all pairs of tasks, and each slows propagation a little.
constexpr int most_tasks_for_orders = 2000;
constexpr int most_orders_per_task = 30;

struct Context {
    Engine& engine;
    Variables& variables;
    const Instance& instance;
    const presolve::Graph& graph;
};

/// For each resource, the tasks that can run and may use it.
std::vector<std::vector<int>> users_by_resource(const Context& context,
                                                std::vector<presolve::Use> TaskMode::*uses,
                                                std::size_t count) {
    std::vector<std::vector<int>> users(count);
    for (int task = 0; task < context.instance.size(); ++task) {
        if (context.variables[task].runs == never) continue;
        for (const TaskMode& mode : context.instance.tasks[task].modes) {
            for (const presolve::Use& use : mode.*uses) {
                std::vector<int>& list = users[use.resource];
                if (list.empty() || list.back() != task) list.push_back(task);
            }
        }
    }
    return users;
}

void post_arcs(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    for (const presolve::Arc& arc : instance.arcs) {
        engine.add_precedence(variables[arc.from].at(arc.from_point),
                              variables[arc.to].at(arc.to_point), arc.lag,
                              variables.both_run(arc.from, arc.to));
    }
}

void post_objective(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    for (int id = 0; id < instance.size(); ++id) {
        const int project = instance.tasks[id].project;
        // A successor that is sure to run, and is not on a cycle of zero length, speaks for a task.
        bool is_last = true;
        bool is_last_in_project = project != presolve::no_project;
        for (const int arc_id : graph.arcs_from(id)) {
            const presolve::Arc& arc = instance.arcs[arc_id];
            const Task& next = instance.tasks[arc.to];
            if (!arc.is_plain() || next.optional || next.shortest() == 0) continue;
            is_last = false;
            is_last_in_project = is_last_in_project && next.project != project;
        }
        const TaskVariables& task = variables[id];
        if (const Value tail = instance.tasks[id].tail; is_last || tail > 0) {
            engine.add_precedence(task.end, variables.makespan(), tail, task.runs);
        }
        if (is_last_in_project) {
            engine.add_precedence(task.end, variables.project_end(project), 0, task.runs);
        }
    }
    if (!instance.minimises_delay()) return;
    LinearInequality delay{.terms = {{negated(variables.objective().var), 1}}};
    for (int project = 0; project < std::ssize(instance.projects); ++project) {
        delay.terms.push_back({variables.project_end(project).var, 1});
        delay.limit += instance.projects[project].due;
    }
    engine.add_propagator(make_linear(std::move(delay)));
}

void post_selection(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    std::vector<std::vector<Lit>> activators(instance.size());
    for (const SelectionGroup& group : instance.groups) {
        const Lit active = variables[group.activator].runs;
        std::vector<Lit> some_member{~active};
        Lit earlier_member = never;
        for (const int member : group.members) {
            const Lit runs = variables[member].runs;
            activators[member].push_back(active);
            some_member.push_back(runs);
            if (group.rule != SelectionRule::exactly_one) continue;
            engine.add_clause({~active, ~earlier_member, ~runs});
            if (member != group.members.back()) {
                earlier_member = variables.any_of({earlier_member, runs});
            }
        }
        engine.add_clause(std::move(some_member));
    }
    // Running a task that nothing selects never helps.
    for (int task = 0; task < instance.size(); ++task) {
        if (!instance.tasks[task].optional) continue;
        activators[task].push_back(~variables[task].runs);
        engine.add_clause(std::move(activators[task]));
    }
}

void post_budgets(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    const auto users = users_by_resource(context, &TaskMode::costs, instance.budgets.size());
    for (int budget = 0; budget < std::ssize(users); ++budget) {
        LinearInequality spending{.limit = instance.budgets[budget]};
        for (const int task : users[budget]) {
            spending.ladders.push_back(variables.ladder(
                task, [&](const TaskMode& mode) { return amount_of(mode.costs, budget); }));
        }
        engine.add_propagator(make_linear(std::move(spending)));
    }
}

void post_breaks(const Context& context) {
    post_calendars(context.engine, context.variables, context.instance);
}

void post_work(const Context& context) {
    post_work_rows(context.engine, context.variables, context.instance);
}

/// The capacities of the resources from `first` on, one in each lane.
std::vector<CapacityLevel> capacity_levels(const Instance& instance, int first, int count) {
    struct Change {
        Value from;
        int lane;
        Value capacity;
    };
    std::vector<Change> changes;
    for (int lane = 0; lane < count; ++lane) {
        for (const auto& [from, capacity] : instance.renewables[first + lane].steps) {
            changes.push_back({from, lane, capacity});
        }
    }
    std::ranges::sort(changes, {}, &Change::from);
    std::vector<CapacityLevel> levels{{0, Lanes{}}};
    for (const Change& change : changes) {
        if (change.from > levels.back().from)
            levels.push_back({change.from, levels.back().capacity});
        levels.back().capacity[change.lane] = change.capacity;
    }
    return levels;
}

void post_timetables(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    const auto users = users_by_resource(context, &TaskMode::demands, instance.renewables.size());
    for (int first = 0; first < std::ssize(users); first += lane_count) {
        const int count = std::min(lane_count, static_cast<int>(users.size()) - first);
        std::vector<int> members;
        for (const auto& list : std::span(users).subspan(first, count)) {
            members.insert(members.end(), list.begin(), list.end());
        }
        std::ranges::sort(members);
        members.erase(std::unique(members.begin(), members.end()), members.end());

        std::vector<TimetableTask> tasks;
        Value horizon = 0;
        std::int64_t total_duration = 0;
        for (const int id : members) {
            TimetableTask& task = tasks.emplace_back();
            task.start = variables[id].start;
            task.end = variables[id].end;
            for (int lane = 0; lane < count; ++lane) {
                task.demands[lane] = variables.ladder(id, [&](const TaskMode& mode) {
                    return amount_of(mode.demands, first + lane);
                });
            }
            horizon = std::max(horizon, engine.trail().upper(task.end));
            total_duration += instance.tasks[id].longest();
        }
        const bool per_period =
            total_duration <= longest_mean_duration_per_period * std::ssize(tasks) &&
            horizon * std::ssize(users) <= most_profile_cells * lane_count;
        engine.add_propagator(make_timetable(
            std::move(tasks), capacity_levels(instance, first, count), horizon, per_period));
    }
}

/// Gives each pair of tasks that cannot overlap a Boolean that says which comes first.
void post_orders(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    if (instance.size() > most_tasks_for_orders) return;
    const Trail& trail = engine.trail();
    const presolve::Reachability reachability(instance, graph);
    const presolve::Clashes clashes(instance);
    const auto is_before = [&](int before, int after) {
        return reachability.precedes(before, after) ||
               trail.upper(variables[before].end) <= trail.lower(variables[after].start);
    };
    std::vector<std::pair<int, int>> pairs;
    for (int second = 0; second < instance.size(); ++second) {
        for (int first = 0; first < second && variables[second].runs == always; ++first) {
            if (variables[first].runs == always && !is_before(first, second) &&
                !is_before(second, first) && clashes.between(first, second)) {
                pairs.emplace_back(first, second);
            }
        }
        if (std::ssize(pairs) > most_orders_per_task * instance.size()) return;
    }
    for (const auto& [first, second] : pairs) {
        const Lit in_order = variables.add_order(first, second);
        engine.add_precedence(variables[first].end, variables[second].start, 0, in_order);
        engine.add_precedence(variables[second].end, variables[first].start, 0, ~in_order);
    }
}

/// In the order in which their propagators run: the cheapest first.
constexpr std::array families{post_arcs,    post_objective, post_selection,  post_breaks,
                              post_budgets, post_work,      post_timetables, post_orders};

}  // namespace

void post_constraints(Engine& engine, Variables& variables, const Instance& instance,
                      const presolve::Graph& graph) {
    for (const auto post : families) {
        if (!engine.refuted()) post({engine, variables, instance, graph});
    }
}

}  // namespace tightspan::cp
