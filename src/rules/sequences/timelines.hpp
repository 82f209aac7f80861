// The visits to the machines while a list is decoded. A task goes into the first gap that leaves
// room for the setups on both sides. On a machine without idle time, and under a rule on its order,
// it goes to the end instead.
#pragma once

#include <span>

#include "core/sequencing.hpp"

namespace tightspan::rules {

class Timelines {
public:
    /// `sequencing` must outlive this.
    explicit Timelines(const core::Sequencing& sequencing)
        : sequencing_(sequencing), visits_(sequencing.machines.size()) {}

    void clear();
    /// Returns `start` if the task fits there on each machine among `uses`, and otherwise a later
    /// start to try. The machines must be free from `start` to `end`.
    [[nodiscard]] core::Tick next_fit(int task, std::span<const core::Use> uses, core::Tick start,
                                      core::Tick end, bool goes_last) const;
    void add(int task, std::span<const core::Use> uses, core::Tick start, core::Tick end);

    /// On each machine that is idle and must not be, raises `release` so that all tasks close up to
    /// the last, and start `delay` later than that. Returns whether there was such a machine.
    bool close_gaps(std::span<core::Tick> release, core::Tick delay) const;

private:
    const core::Sequencing& sequencing_;
    std::vector<std::vector<core::Visit>> visits_;
};

}  // namespace tightspan::rules
