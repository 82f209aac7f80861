#include "cp/constraints.hpp"

#include <array>

#include "cp/linear.hpp"

namespace tightspan::cp {
namespace {

using presolve::Task;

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

/// In the order in which their propagators run: the cheapest first.
constexpr std::array families{post_arcs,    post_objective, post_selection,  post_calendars,
                              post_budgets, post_work_rows, post_timetables, post_orders};

}  // namespace

void post_constraints(const Context& context) {
    for (const auto post : families) {
        if (!context.engine.refuted()) post(context);
    }
}

}  // namespace tightspan::cp
