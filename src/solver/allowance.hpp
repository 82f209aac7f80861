// One limit on time and work, shared by several solves in a row.
#pragma once

#include <algorithm>

#include "search/effort.hpp"
#include "tightspan/solve.hpp"

namespace tightspan::solver {

class Allowance {
public:
    explicit Allowance(const SolveOptions& options)
        : options_(options), clock_(options.time_limit, search::endless_steps, options.interrupt) {}

    [[nodiscard]] double seconds() const { return clock_.seconds(); }
    [[nodiscard]] std::int64_t work() const { return work_; }
    void charge(const Result& result) { work_ += result.work; }

    /// Whether the run is interrupted or out of time.
    [[nodiscard]] bool is_overdue() const { return clock_.is_overdue(); }

    /// Whether the run is interrupted, or has used this share of a limit.
    [[nodiscard]] bool has_used(double share) const {
        return is_overdue() || seconds() >= share * options_.time_limit ||
               (options_.work_limit &&
                static_cast<double>(work_) >= share * static_cast<double>(*options_.work_limit));
    }

    /// The options, with this share of what is left of the limits.
    [[nodiscard]] SolveOptions part(double share) const {
        SolveOptions part = options_;
        if (part.time_limit > 0)
            part.time_limit = share * std::max(part.time_limit - seconds(), 0.0);
        if (part.work_limit > 0) {
            const std::int64_t left =
                std::clamp<std::int64_t>(*part.work_limit - work_, 0, search::endless_steps);
            part.work_limit = static_cast<std::int64_t>(share * static_cast<double>(left));
        }
        return part;
    }

    /// The same for a solve of some other problem, by the default method and without a sound.
    [[nodiscard]] SolveOptions side_part(double share) const {
        const SolveOptions own = part(share);
        return {.time_limit = own.time_limit,
                .threads = own.threads,
                .seed = own.seed,
                .work_limit = own.work_limit,
                .interrupt = own.interrupt};
    }

private:
    const SolveOptions& options_;
    search::StopSignal clock_;
    std::int64_t work_ = 0;
};

}  // namespace tightspan::solver
