// What one pass over a list cannot get right, and what the next pass is told so that it may: arcs
// against the order of the list, and tasks that span others.
//
// An arc that is broken delays the start or the end that it points to. A spanning task is placed
// before its members, so it is told their extent from the pass before. Once it covers them, it is
// cut back to fit exactly, which frees resources and so is always safe for those.
#pragma once

#include "decoders/candidate.hpp"

namespace tightspan::rules {

class Repairs {
public:
    /// The instance must outlive this.
    explicit Repairs(const core::Instance& instance) : instance_(instance) {}

    void reset(std::span<const core::Tick> release);
    /// Cuts back the spanning tasks, and raises the limits below. `placed` lists the tasks in the
    /// order of their placing. Returns whether another pass is needed.
    bool learn_from(decoders::Candidate& candidate, const decoders::Network& network,
                    std::span<const int> placed);

    // For each task.
    std::vector<core::Tick> least_start;
    std::vector<core::Tick> least_end;
    std::vector<core::Tick> least_length;

private:
    bool fit_span(decoders::Candidate& candidate, int task);
    /// Makes the task end at `end` or later. A spanning task passes that on to its last member.
    void delay_end(const core::Solution& solution, int task, core::Tick end);

    const core::Instance& instance_;
};

}  // namespace tightspan::rules
