// Keeps the serial scheme fast on very long activity lists. Searching the whole profile for gaps
// would take quadratic time, so the list is placed in batches. Each batch has a floor before which
// none of its tasks may start: the lower quartile of the starts in the batch before last. A list
// that is sorted by the starts of a schedule still decodes to a schedule that is no worse.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "decoders/candidate.hpp"

namespace tightspan::decoders {

/// Calls `place(tasks, floor)` on each batch of the candidate's list, and stops if that returns
/// false. `place` must not start any task before `floor`.
template <class Place>
bool place_in_batches(const Candidate& candidate, const Network& network, Place place) {
    // A batch has about this many users of the busiest resource. Larger values find more gaps, and
    // take longer.
    constexpr std::size_t users_per_batch = 512;
    constexpr std::size_t batches_in_unbounded_list = 6;

    const std::size_t stride = network.tasks_per_user;
    const std::size_t batch = users_per_batch * stride;
    std::span<const int> rest = candidate.order;
    Tick floor = 0;
    for (Tick next_floor = 0; rest.size() > batches_in_unbounded_list * batch;
         rest = rest.subspan(batch)) {
        if (!place(rest.first(batch), floor)) return false;
        std::array<Tick, users_per_batch> starts{};
        for (std::size_t k = 0; k < starts.size(); ++k)
            starts[k] = candidate.solution.start[rest[k * stride]];
        std::ranges::nth_element(starts, starts.begin() + users_per_batch / 4);
        floor = std::max(floor, std::exchange(next_floor, starts[users_per_batch / 4]));
    }
    return place(rest, floor);
}

}  // namespace tightspan::decoders
