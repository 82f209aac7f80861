#include "rules/calendars/decoder.hpp"

#include <algorithm>

#include "decoders/batches.hpp"
#include "decoders/step_profile.hpp"
#include "rules/calendars/closures.hpp"

namespace tightspan::rules {
namespace {

using core::end_of_time;
using core::Point;
using core::Task;
using core::TaskMode;
using core::Tick;
using decoders::Candidate;
using decoders::Decoder;
using decoders::ModeChooser;
using decoders::Network;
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

class CalendarDecoder final : public Decoder {
public:
    CalendarDecoder(const Instance& instance, const Network& network)
        : instance_(instance), network_(network), profile_(instance.renewables, instance.horizon) {}

    Tick decode(Candidate& candidate, std::span<const Tick> release) override {
        profile_.clear(0);
        Tick makespan = 0;
        const bool fits = place_in_batches(candidate, [&](std::span<const int> tasks, Tick floor) {
            for (const int id : tasks) {
                const Task& task = instance_.tasks[id];
                const TaskMode& mode = task.modes[candidate.solution.mode[id]];
                const Tick ready =
                    std::max({release[id], floor, after_arcs(id, mode.duration, candidate)});
                const Tick start = first_fit(profile_, task, mode, ready, instance_.horizon);
                if (start == end_of_time) return false;
                candidate.solution.start[id] = start;
                candidate.end[id] = task.end_of(start, mode.duration);
                profile_.add(mode.demands, start, candidate.end[id], -1);
                makespan = std::max(makespan, candidate.end[id]);
            }
            return true;
        });
        return fits ? makespan : end_of_time;
    }

    Tick decode(Candidate& candidate, std::span<const Tick> release,
                ModeChooser& /*chooser*/) override {
        return decode(candidate, release);
    }

private:
    [[nodiscard]] Tick after_arcs(int id, Tick work, const Candidate& candidate) const {
        const Network::Node& node = network_.nodes[id];
        Tick start = 0;
        const auto follow = [&](const Network::Quad& quad) {
            for (const int other : quad) start = std::max(start, candidate.end[other]);
        };
        follow(node.predecessors);
        for (int k = node.first_more; k < node.last_more; ++k)
            follow(network_.more_predecessors[k]);
        for (int k = node.first_lagged; k < node.last_lagged; ++k) {
            const core::Arc& arc = network_.lagged[k];
            if (!candidate.solution.runs(arc.from)) continue;
            const Tick from = arc.from_point == Point::end ? candidate.end[arc.from]
                                                           : candidate.solution.start[arc.from];
            start = std::max(start, start_after(arc, from, instance_.tasks[id], work));
        }
        return start;
    }

    const Instance& instance_;
    const Network& network_;
    StepProfile profile_;
};

}  // namespace

std::unique_ptr<Decoder> make_calendar_decoder(const Instance& instance, const Network& network) {
    return std::make_unique<CalendarDecoder>(instance, network);
}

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

    bool has_moved = true;
    for (int pass = 0; pass < most_passes && std::exchange(has_moved, false); ++pass) {
        for (const int id : order) {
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
            has_moved |= start < std::exchange(solution.start[id], start);
            add(id, -1);
        }
        std::ranges::stable_sort(order, {}, by_start);
    }
}

}  // namespace tightspan::rules
