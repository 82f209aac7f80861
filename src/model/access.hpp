// Small helper functions on the fields of a `Problem`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "tightspan/problem.hpp"

namespace tightspan::model {

/// An `ActivityId`, `ResourceId` or `ProjectId` as a subscript.
constexpr std::size_t position(std::int32_t id) {
    return static_cast<std::size_t>(id);
}

/// Whether a link measures from the finish of its first activity, rather than from the start.
constexpr bool leaves_finish(LinkKind kind) {
    return kind == LinkKind::finish_to_start || kind == LinkKind::finish_to_finish;
}

/// Whether a link measures to the finish of its second activity, rather than to the start.
constexpr bool reaches_finish(LinkKind kind) {
    return kind == LinkKind::finish_to_finish || kind == LinkKind::start_to_finish;
}

/// Whether a link says no more than "finish before the other starts".
constexpr bool is_plain(const Link& link) {
    return link.kind == LinkKind::finish_to_start && link.min_lag == 0 && !link.max_lag &&
           !link.calendar;
}

inline Amount demand_of(const Mode& mode, ResourceId resource) {
    for (const Demand& demand : mode.demands) {
        if (demand.resource == resource) return demand.amount;
    }
    return 0;
}

inline bool can_stretch(const Activity& activity) {
    return !activity.spans.empty() || std::ranges::any_of(activity.modes, [](const Mode& mode) {
        return mode.max_duration.value_or(0) > mode.duration ||
               (mode.max_duration && !mode.needs.empty());
    });
}

inline bool has_setups(const Resource& resource) {
    return !resource.sequence.family_setups.empty() || !resource.sequence.pair_setups.empty();
}

inline bool has_sequence_rules(const Resource& resource) {
    return has_setups(resource) || resource.sequence.no_idle ||
           !resource.sequence.directly_after.empty();
}

/// How long a worker takes over a mode of this duration.
constexpr Time paced(Time duration, std::int64_t duration_percent) {
    return (duration * duration_percent + 99) / 100;
}

}  // namespace tightspan::model
