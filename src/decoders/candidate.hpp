// A candidate of the heuristics: an activity list with modes, and the schedule that it decodes to.
#pragma once

#include <cstdint>
#include <vector>

#include "decoders/network.hpp"

namespace tightspan::decoders {

/// Lower is better.
struct Fitness {
    /// How far the schedule is from meeting its deadlines, maximum lags and budgets.
    std::int64_t violation = 0;
    core::Score score{};
    /// The sum of all tasks' ends if the instance has modes, and otherwise 0. As a tie-break among
    /// equal scores, it favours schedules with room to spare.
    std::int64_t sum_of_ends = 0;

    auto operator<=>(const Fitness&) const = default;
};

struct Candidate {
    /// The tasks that run, each after its predecessors in the direction of the next decoding.
    std::vector<int> order;
    /// The modes and starts. After a backward decoding, the times count backwards.
    core::Solution solution;
    /// The end of each task, or 0 if it does not run. One extra entry, always 0, serves the dummy
    /// predecessor with which `Network` pads its lists.
    std::vector<Tick> end;
    /// `end_of_time` if some task did not fit within the horizon.
    Tick makespan = core::end_of_time;
    Fitness fitness;

    [[nodiscard]] Tick time_of(int task, core::Point point) const {
        return point == core::Point::end ? end[task] : solution.start[task];
    }
};

}  // namespace tightspan::decoders
