#include "solver/horizon.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tightspan/error.hpp"

namespace tightspan::solver {

Horizon::Horizon(const Problem& whole, std::optional<Time> horizon)
    : whole_(whole), horizon_(horizon) {
    if (!horizon) return;
    if (*horizon < 0 || *horizon > max_time) {
        throw InputError(
            fmt::format("the horizon must be from 0 to {}, not {}", max_time, *horizon));
    }
    for (Activity& activity : narrowed_.emplace(whole).activities) {
        activity.deadline = std::min(activity.deadline.value_or(*horizon), *horizon);
    }
}

Result Horizon::explained(Result result) const {
    if (horizon_ && result.status == Status::infeasible) {
        result.conflict = {fmt::format("no schedule ends by the horizon, {}", *horizon_)};
    }
    return result;
}

}  // namespace tightspan::solver
