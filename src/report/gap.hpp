// How far a schedule may be from the optimum.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "tightspan/problem.hpp"

namespace tightspan::report {

/// `(objective - bound) / objective` in per cent. A total delay may be zero or negative, so the
/// divisor is the larger magnitude of the two, and at least 1.
inline double gap_percent(Time objective, Time bound) {
    const Time scale = std::max({std::abs(objective), std::abs(bound), Time{1}});
    return 100.0 * static_cast<double>(objective - bound) / static_cast<double>(scale);
}

}  // namespace tightspan::report
