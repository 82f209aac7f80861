// Divides the caller's time and work limits among several consecutive solves. One `Effort` counts
// what they have used together.
#pragma once

#include <algorithm>

#include "core/effort.hpp"
#include "tightspan/solve.hpp"

namespace tightspan::levelling {

inline core::Effort effort_for(const SolveOptions& options) {
    return core::Effort(options.time_limit, core::steps_for(options.work_limit), options.interrupt);
}

inline void charge(const core::Effort& effort, const Result& result) {
    effort.count(result.work * core::steps_per_work_unit);
}

/// The options with their limits set to the fraction `share` of what the effort has left. A limit
/// that is not positive stays as it is, so that the solve can refuse an invalid one.
inline SolveOptions with_share(SolveOptions options, const core::Effort& effort, double share) {
    if (options.time_limit > 0) options.time_limit = share * effort.seconds_left();
    if (options.work_limit > 0) {
        const std::int64_t left =
            std::max<std::int64_t>(effort.steps_left(), 0) / core::steps_per_work_unit;
        options.work_limit = static_cast<std::int64_t>(share * static_cast<double>(left));
    }
    return options;
}

/// The options for solving an auxiliary problem. They keep the limits, threads, seed and
/// parameters, but have the default method and no callbacks.
inline SolveOptions for_side_problem(const SolveOptions& options) {
    return {.time_limit = options.time_limit,
            .threads = options.threads,
            .seed = options.seed,
            .work_limit = options.work_limit,
            .interrupt = options.interrupt,
            .parameters = options.parameters,
            .repeatable = options.repeatable};
}

}  // namespace tightspan::levelling
