// Small helper functions on the public types. The solvers have their own copies on purpose: the
// checker includes none of their code, so that no single fault can mislead both.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "tightspan/problem.hpp"

namespace tightspan::checker {

__extension__ using Wide = __int128;

/// An `ActivityId`, `ResourceId`, `ProjectId` or `CalendarId` as a subscript.
constexpr std::size_t position(std::int32_t id) {
    return static_cast<std::size_t>(id);
}

/// Whether a link measures from the finish of its first activity.
constexpr bool leaves_finish(LinkKind kind) {
    return kind != LinkKind::start_to_start && kind != LinkKind::start_to_finish;
}

/// Whether a link measures to the finish of its second activity.
constexpr bool reaches_finish(LinkKind kind) {
    return kind != LinkKind::start_to_start && kind != LinkKind::finish_to_start;
}

inline Amount demand_of(const Mode& mode, ResourceId resource) {
    const auto found = std::ranges::find(mode.demands, resource, &Demand::resource);
    return found == mode.demands.end() ? 0 : found->amount;
}

/// The most that a resource offers in any period; 0 if it has only a budget.
inline Amount peak_capacity(const Resource& resource) {
    Amount peak = 0;
    Amount capacity = resource.capacity.value_or(0);
    for (const CapacityStep& step : resource.steps) {
        if (step.from > 0) peak = std::max(peak, capacity);
        capacity = step.capacity;
    }
    return std::max(peak, capacity);
}

/// The most capacity that can be bought.
inline Amount extra_capacity(const Resource& resource) {
    return resource.extra ? resource.extra->step * resource.extra->limit : 0;
}

}  // namespace tightspan::checker
