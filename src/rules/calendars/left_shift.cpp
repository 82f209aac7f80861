#include "rules/calendars/left_shift.hpp"

#include <algorithm>
#include <utility>

#include "core/graph.hpp"
#include "decoders/step_profile.hpp"
#include "rules/calendars/closures.hpp"

namespace tightspan::rules {
namespace {

using core::end_of_time;
using core::Point;
using core::Task;
using core::TaskMode;
using core::Tick;
using decoders::StepProfile;

/// The limit on passes of `shift_left`. Only negative lags and links into a task's end make a
/// second pass necessary.
constexpr int most_passes = 30;

/// The first start from `start` on that has room, or `end_of_time` if that is past `horizon`.
Tick first_fit(const StepProfile& profile, const Task& task, const TaskMode& mode, Tick start,
               Tick horizon) {
    while (start <= horizon - mode.duration) {
        start = task.start_from(profile.earliest_fit(mode, start), mode.duration);
        const Tick end = task.end_of(start, mode.duration);
        if (end > horizon) break;
        const Tick clear = profile.past_shortage(mode.demands, start, end);
        if (clear == start) return start;
        start = clear;
    }
    return end_of_time;
}

Tick start_after(const core::Arc& arc, Tick from, const Task& task, Tick work) {
    const Tick point = arc.after(from);
    return arc.to_point == Point::start ? point : task.start_to_reach(point, work);
}

}  // namespace

void shift_left(const Instance& instance, core::Solution& solution, core::Effort effort) {
    // With one calendar for each task, every end follows from its start.
    solution.executions.clear();
    const core::Graph graph(instance);
    const Tick horizon = makespan_of(instance, solution);
    StepProfile profile(instance.renewables, horizon);
    const auto mode_of = [&](int id) -> const TaskMode& {
        return instance.tasks[id].modes[solution.mode[id]];
    };
    const auto add = [&](int id, int sign) {
        profile.add(mode_of(id).demands, solution.start[id], solution.end(instance, id), sign);
    };
    std::vector<int> order = graph.order();
    std::erase_if(order, [&](int id) { return !solution.runs(id); });
    const auto by_start = [&](int id) { return solution.start[id]; };
    std::ranges::stable_sort(order, {}, by_start);
    for (const int id : order) add(id, -1);

    // A task that moves frees no capacity before its old start, so the tasks that came before it in
    // the pass can gain only through an arc from it.
    std::vector<int> last_pass(instance.size(), -1);
    bool may_gain = true;
    for (int pass = 0; pass < most_passes && std::exchange(may_gain, false); ++pass) {
        const auto leads_back = [&](int arc) { return last_pass[instance.arcs[arc].to] == pass; };
        for (const int id : order) {
            last_pass[id] = pass;
            const Task& task = instance.tasks[id];
            Tick ready = task.release;
            for (const int arc_id : graph.arcs_to(id)) {
                const core::Arc& arc = instance.arcs[arc_id];
                if (!solution.runs(arc.from)) continue;
                if (arc.from == id) ready = solution.start[id];
                const Tick from = arc.from_point == Point::end ? solution.end(instance, arc.from)
                                                               : solution.start[arc.from];
                ready = std::max(ready, start_after(arc, from, task, mode_of(id).duration));
            }
            if (ready >= solution.start[id]) continue;
            // At worst, the search for room passes every other task.
            if (effort.poll(instance.size())) return;
            add(id, 1);
            Tick start = first_fit(profile, task, mode_of(id), ready, horizon);
            while (task.is_elastic && start < solution.start[id]) {
                const Tick open =
                    past_closures(instance, mode_of(id).demands,
                                  std::span(&task.calendar, task.calendar == nullptr ? 0 : 1),
                                  start, task.end_of(start, mode_of(id).duration));
                if (open == start) break;
                start = first_fit(profile, task, mode_of(id), open, horizon);
            }
            if (start < std::exchange(solution.start[id], start))
                may_gain = may_gain || std::ranges::any_of(graph.arcs_from(id), leads_back);
            add(id, -1);
        }
        std::ranges::stable_sort(order, {}, by_start);
    }
}

}  // namespace tightspan::rules
