// The jobs of the event-based models, and the positions at which each can start (Tesch, 2015,
// section 2.6). Position k is the time of the k-th start, counted from 0, and the interval up to
// the next. A task of no duration is no job: precedences pass through it.
#pragma once

#include <utility>
#include <vector>

#include "mip/formulation.hpp"

namespace tightspan::mip {

struct EventJob {
    int task = 0;
    /// In periods.
    double duration = 0;
    /// It starts, and runs, only from `first` to `last`. It ends at `last + 1` at the latest.
    int first = 0;
    int last = 0;

    [[nodiscard]] int width() const { return last - first + 1; }
    [[nodiscard]] bool may_run_at(int position) const {
        return first <= position && position <= last;
    }
};

struct Positions {
    /// Requires an instance within `Reach::plain`. Takes quadratic memory, in bits.
    explicit Positions(const Instance& instance);

    /// Of the jobs, and so of the positions at which one can start.
    [[nodiscard]] int count() const { return static_cast<int>(jobs.size()); }

    /// In the order of their tasks.
    std::vector<EventJob> jobs;
    /// Pairs of jobs, without those that follow from others.
    std::vector<std::pair<int, int>> precedences;
};

/// What the size of an event-based model depends on. Past the size at which any can be built, every
/// job counts as free to take any position.
struct EventCounts {
    explicit EventCounts(const Scope& scope);

    /// The sum over the jobs of this power of their widths.
    [[nodiscard]] double widths_to_the(int power) const;

    std::vector<double> widths;
    double jobs = 0;
    double precedences = 0;
    double resources = 0;
};

}  // namespace tightspan::mip
