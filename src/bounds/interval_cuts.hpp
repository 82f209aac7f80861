// Inequalities on the shares that bring back some of what the interval LPs relax: that a job runs
// without a break, and after its predecessors. They concern jobs with a single mode.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "bounds/frame.hpp"
#include "model/wide.hpp"

namespace tightspan::bounds {

using model::Wide;

/// `sum of coefficient * share >= least`, for every schedule of the trial.
struct Cut {
    struct Term {
        int item;
        int interval;
        std::int64_t coefficient;
    };

    std::vector<Term> terms{};
    Wide least = 0;
};

/// Appends cuts that the shares violate.
using Separator = void (*)(const Frame& frame, const Shares& shares, std::vector<Cut>& cuts);

/// The least time that a job spends in a range of intervals, wherever it lies in its window:
/// Baptiste and Demassey (2004), (6), and Tesch (2015), (5.28).
void separate_energetic(const Frame& frame, const Shares& shares, std::vector<Cut>& cuts);
/// The same for single intervals: Tesch's (5.5).
void separate_core_times(const Frame& frame, const Shares& shares, std::vector<Cut>& cuts);
/// A job meets at most one of several intervals that lie far apart: Tesch's (5.13) and (5.33),
/// which imply Baptiste and Demassey's (7). Dynamic programming separates them exactly.
void separate_non_preemptive(const Frame& frame, const Shares& shares, std::vector<Cut>& cuts);
/// A job is never further along than its predecessor: (5.10) and (5.29). Here it is compared with
/// the predecessor at an earlier time, which is stronger.
void separate_progress(const Frame& frame, const Shares& shares, std::vector<Cut>& cuts);
/// The midpoints of a job and its predecessor lie apart: (8) and (9), (5.11) and (5.12), and (5.30)
/// to (5.32). Taking every path, not just every arc, makes the midpoint variables needless.
void separate_midpoints(const Frame& frame, const Shares& shares, std::vector<Cut>& cuts);

}  // namespace tightspan::bounds
