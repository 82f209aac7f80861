#include "cp/constraints.hpp"

namespace tightspan::cp {
namespace {

using core::Task;

void post_arcs(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    for (const core::Arc& arc : instance.arcs) {
        engine.add_precedence(variables[arc.from].at(arc.from_point),
                              variables[arc.to].at(arc.to_point), arc.lag,
                              variables.both_run(arc.from, arc.to));
    }
}

/// Posts that no task ends after the makespan, or after the end of its project.
void post_ends(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    for (int id = 0; id < instance.size(); ++id) {
        const int project = instance.tasks[id].project;
        // A task needs no constraint of its own if a successor that must run implies it. The
        // successor must have a positive duration, or tasks on a cycle of length zero would all
        // rely on each other.
        bool is_last = true;
        bool is_last_in_project = project != core::no_project;
        for (const int arc_id : graph.arcs_from(id)) {
            const core::Arc& arc = instance.arcs[arc_id];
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
}

}  // namespace

// Propagators run in the order of their posting, so the cheapest come first.
void post_constraints(const Context& context, const core::Parameters& parameters) {
    const Engine& engine = context.engine;
    if (!engine.refuted()) post_arcs(context);
    if (!engine.refuted()) post_ends(context);
    for (const core::Rule* const rule : context.instance.rules) {
        if (!engine.refuted()) rule->post(context);
    }
    if (!engine.refuted()) post_work_rows(context);
    const bool has_all_orders =
        !engine.refuted() && post_orders(context, parameters.most_orders_per_task);
    if (!engine.refuted()) post_timetables(context, has_all_orders);
}

}  // namespace tightspan::cp
