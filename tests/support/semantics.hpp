// What a problem's fields mean, written a second time so that the tests do not rest on `src/`.
#pragma once

#include <algorithm>

#include "tightspan/problem.hpp"

namespace tightspan::testing {

/// Requires a renewable resource.
inline Amount capacity_at(const Resource& resource, Time period) {
    Amount capacity = resource.capacity.value();
    for (const CapacityStep& step : resource.steps) {
        if (step.from <= period) capacity = step.capacity;
    }
    return capacity;
}

inline Amount demand_of(const Mode& mode, ResourceId resource) {
    for (const Demand& demand : mode.demands) {
        if (demand.resource == resource) return demand.amount;
    }
    return 0;
}

inline Time release_of(const Problem& problem, const Activity& activity) {
    if (!activity.project) return activity.release;
    return std::max(activity.release, problem.projects[*activity.project].release);
}

/// A link's lag is `start(to) - start(from) - lag_offset(...)`.
inline Time lag_offset(LinkKind kind, Time from_duration, Time to_duration) {
    const bool from_end = kind == LinkKind::finish_to_start || kind == LinkKind::finish_to_finish;
    const bool to_end = kind == LinkKind::finish_to_finish || kind == LinkKind::start_to_finish;
    return (from_end ? from_duration : 0) - (to_end ? to_duration : 0);
}

}  // namespace tightspan::testing
