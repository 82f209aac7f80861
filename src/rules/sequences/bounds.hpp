// Lower bounds from setups. The tasks that must hold a machine form a path through it, so each has
// one successor and one predecessor. The cheapest such assignment bounds the sum of the setups. For
// the makespan, the first task also pays its earliest start, and the last its distance to the end.
#pragma once

#include "core/sequencing.hpp"
#include "core/windows.hpp"

namespace tightspan::rules {

/// The least time from the end of one user to the start of another, whoever comes between them. It
/// can be less than their setup, since setups need not obey the triangle inequality.
class LeastGaps {
public:
    /// With `counts_work` false, only the setups between the two count. The machine must outlive
    /// this.
    LeastGaps(const core::Instance& instance, const core::Machine& machine,
              bool counts_work = true);

    [[nodiscard]] core::Tick between(int from, int to) const {
        return static_cast<core::Tick>(
            std::min<std::int64_t>(machine_.setup(from, to), leaving_[from] + entering_[to]));
    }

private:
    const core::Machine& machine_;
    std::vector<std::int64_t> leaving_;
    std::vector<std::int64_t> entering_;
};

/// For each task that runs, the least time from its end to the end of the schedule.
std::vector<core::Tick> tails_of(const core::Instance& instance, const core::Graph& graph);

std::int64_t least_setup_time(const core::Instance& instance, const core::Sequencing& sequencing);
core::Tick least_makespan_with_setups(const core::Instance& instance, const core::Windows& windows);

}  // namespace tightspan::rules
