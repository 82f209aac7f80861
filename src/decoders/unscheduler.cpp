#include "decoders/unscheduler.hpp"

#include <algorithm>

#include "decoders/batches.hpp"

namespace tightspan::decoders {
namespace {

/// So early that no arc from an unplaced task has any effect.
constexpr Tick unplaced = -core::end_of_time;
/// More moves make more lists feasible, but those that need many give long schedules.
constexpr int most_moves_of_task = 20;
/// One move may displace a long chain of tasks, so all moves together are limited too.
constexpr int most_mean_moves = 15;
constexpr int steps_per_tie = 2;
constexpr int steps_per_move = 100;

}  // namespace

Unscheduler::Unscheduler(const Instance& instance, const Network& network,
                         const TaskCalendars* calendars)
    : instance_(instance),
      network_(network),
      calendars_(calendars),
      nodes_(instance.size()),
      states_(instance.size()) {
    for (const core::Arc& arc : network.unenforced) add(arc);
    for (Node& node : nodes_) node.unenforced_out = node.out.size();
    for (const core::Arc& arc : network.lagged) add(arc);
    for (int task = 0; task < instance.size(); ++task)
        network.for_each_plain_predecessor(task, [&](int other) { add({other, task}); });
}

void Unscheduler::add(const core::Arc& arc) {
    if (arc.from == arc.to) return;
    const bool is_on_calendar = calendars_ != nullptr && !arc.is_plain() &&
                                (arc.calendar != nullptr || arc.to_point == core::Point::end);
    const Tie tie{number_of_point(arc.from, arc.from_point), number_of_point(arc.to, arc.to_point),
                  arc.lag, is_on_calendar ? &arc : nullptr};
    nodes_[arc.to].in.push_back(tie);
    nodes_[arc.from].out.push_back(tie);
}

inline Tick Unscheduler::start_after(const Tie& tie) const {
    const Tick from = times_[tie.from];
    const Tick duration = states_[tie.to / 2].duration;
    if (tie.on_calendar != nullptr && from != unplaced) [[unlikely]]
        return calendars_->start_after(*tie.on_calendar, from, duration);
    return std::max(from + tie.lag, unplaced) - tie.to % 2 * duration;
}

Tick Unscheduler::decode(Candidate& candidate, std::span<const Tick> release, Placement& profile) {
    times_.assign(2 * states_.size(), unplaced);
    for (int place = 0; const int task : candidate.order) {
        states_[task] = {instance_.tasks[task].modes[candidate.solution.mode[task]].duration,
                         release[task], place++};
    }
    waiting_ = {};
    moves_left_ = most_mean_moves * std::ssize(candidate.order);
    const bool fits =
        place_in_batches(candidate, network_, [&](std::span<const int> tasks, Tick floor) {
            for (const int task : tasks) {
                states_[task].least_start = std::max(states_[task].least_start, floor);
                if (!place(task, candidate, profile)) return false;
                while (!waiting_.empty()) {
                    const int moved = candidate.order[waiting_.top()];
                    waiting_.pop();
                    if (!place(moved, candidate, profile)) return false;
                }
            }
            return true;
        });
    return fits ? std::ranges::max(candidate.end) : core::end_of_time;
}

// False if the task does not fit within the horizon.
bool Unscheduler::place(int task, Candidate& candidate, Placement& profile) {
    const Node& node = nodes_[task];
    core::Solution& solution = candidate.solution;
    Tick start = states_[task].least_start;
    for (const Tie& tie : node.in) start = std::max(start, start_after(tie));
    const Interval interval = profile.put(task, solution.mode[task], start);
    if (interval.end == core::end_of_time) return false;
    solution.start[task] = times_[number_of_point(task, core::Point::start)] = interval.start;
    candidate.end[task] = times_[number_of_point(task, core::Point::end)] = interval.end;

    // The first time, the tasks that come later in the list have not been placed.
    const std::span out(node.out.data(),
                        states_[task].moves == 0 ? node.unenforced_out : node.out.size());
    steps_ += steps_per_tie * (std::ssize(node.in) + std::ssize(out));
    for (std::size_t k = 0; k < out.size(); ++k) {
        const Tie& tie = out[k];
        const int other = tie.to / 2;
        const Tick least = start_after(tie);
        State& state = states_[other];
        if (times_[tie.to] == unplaced || solution.start[other] >= least) continue;
        // The other arcs must hold in any case. They have no cycle, so they cause no endless moves.
        if (k < node.unenforced_out && (state.moves >= most_moves_of_task || moves_left_ <= 0))
            continue;
        profile.take_back(other, solution.mode[other],
                          {solution.start[other], candidate.end[other]});
        std::fill_n(&times_[number_of_point(other, core::Point::start)], 2, unplaced);
        state.least_start = least;
        ++state.moves;
        --moves_left_;
        waiting_.push(state.place);
        steps_ += steps_per_move;
    }
    return true;
}

}  // namespace tightspan::decoders
