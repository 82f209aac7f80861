// The limits on the size of a profile that has a cell for each resource and period.
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/instance.hpp"

namespace tightspan::decoders {

/// A table begins with this many periods. Each extension takes about as long as a few decodings.
inline constexpr core::Tick first_table_periods = 512;

/// The most periods that a table may cover, which is never more than the horizon.
inline core::Tick most_table_periods(const core::Instance& instance) {
    // Any table may have the first number of cells. A larger one must not take longer to clear than
    // the tasks take to place, nor much more memory than the instance.
    constexpr std::int64_t cells_always_allowed = 4'000'000;
    constexpr std::int64_t cells_per_task = 500;
    const std::int64_t cells = std::max(cells_always_allowed, cells_per_task * instance.size());
    const std::int64_t rows = std::max<std::int64_t>(std::ssize(instance.renewables), 4);
    return static_cast<core::Tick>(std::min<std::int64_t>(instance.horizon, cells / rows));
}

}  // namespace tightspan::decoders
