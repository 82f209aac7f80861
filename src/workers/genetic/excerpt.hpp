// Cuts a stretch of time out of a schedule, as an instance of its own for the decomposition. The
// tasks that cross the stretch's beginning stay where they are. Those that cross its end move with
// that end, together with everything after it. Both kinds appear only as margins, which reduce the
// capacity at the two ends of the excerpt.
#pragma once

#include <span>
#include <vector>

#include "decoders/margin.hpp"

namespace tightspan::workers {

using core::Instance;
using core::Tick;

struct Excerpt {
    Instance instance;
    decoders::Margin before;
    decoders::Margin after;
    /// For each task of the excerpt, its number in the whole instance.
    std::vector<int> tasks;
    /// The original schedule of these tasks, with time 0 at the beginning of the stretch.
    core::Solution centre;
    Tick length = 0;
};

struct Stretch {
    Tick from;
    Tick to;
    /// The tasks that start within the stretch, and the earlier ones that are still running when it
    /// begins.
    std::span<const int> starting;
    std::span<const int> running;
};

/// The excerpt may spend `unspent` of each budget, besides what its tasks spend now. It leaves out
/// deadlines and changes of capacity. A maximum lag across one of its ends becomes a release date
/// or a deadline.
Excerpt cut_excerpt(const Instance& whole, const core::Graph& graph, const core::Solution& schedule,
                    const Stretch& stretch, std::span<const std::int64_t> unspent);

}  // namespace tightspan::workers
