// What a task takes of the renewable resources, with its team and its pieces.
#pragma once

#include "core/elasticity.hpp"

namespace tightspan::core {

/// The mode's demands in each piece of the task, whether or not they are hidden.
inline const std::vector<Use>& demands_while_held(const Instance& instance, int task,
                                                  const TaskMode& mode) {
    const bool is_hidden = instance.elasticity && instance.elasticity->tasks[task].hides_demands;
    return is_hidden ? instance.elasticity->modes.at(task, mode).hidden_demands : mode.demands;
}

/// Calls `visit(start, end, use)` for each demand and each class in the team, in each piece of the
/// task that takes time.
template <class Visitor>
void for_each_load(const Instance& instance, const Solution& solution, int task, Visitor visit,
                   bool with_team = true) {
    if (!solution.runs(task)) return;
    const Task& own = instance.tasks[task];
    const auto visit_piece = [&](Tick start, Tick end) {
        if (start == end) return;
        for (const Use use : demands_while_held(instance, task, own.modes[solution.mode[task]]))
            visit(start, end, use);
        if (!with_team || solution.executions.empty()) return;
        for (const Use use : solution.executions[task].team) visit(start, end, use);
    };
    if (!own.is_elastic || solution.executions.empty()) {
        visit_piece(solution.start[task], solution.end(instance, task));
        return;
    }
    for (const Stint& piece : solution.executions[task].pieces) visit_piece(piece.start, piece.end);
}

/// The periods that a running task works.
inline Tick work_done(const Instance& instance, const Solution& solution, int task) {
    const Task& own = instance.tasks[task];
    if (!own.is_elastic || solution.executions.empty())
        return own.modes[solution.mode[task]].duration;
    Tick work = 0;
    for (const Stint& piece : solution.executions[task].pieces) work += piece.work;
    return work;
}

}  // namespace tightspan::core
