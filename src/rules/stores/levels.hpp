// The level of each store over time, for the tasks that have been placed so far.
#pragma once

#include <span>

#include "core/stores.hpp"

namespace tightspan::rules {

class StoreLedger {
public:
    using Flows = std::span<const core::StoreFlow>;

    /// `stores` must outlive this.
    explicit StoreLedger(const core::Stores& stores);

    void clear();
    void add(Flows flows, core::Tick start, core::Tick end);

    /// Whether a task with these flows fits at some time, however late.
    [[nodiscard]] bool ever_fits(Flows flows) const;
    /// Returns `start` if the task takes no level past a limit, or further past it. Otherwise
    /// returns a later start to try, or `end_of_time`.
    [[nodiscard]] core::Tick next_fit(Flows flows, core::Tick start, core::Tick end) const;
    /// The number of steps that the two functions above look at, at most.
    [[nodiscard]] std::int64_t size(Flows flows) const;

private:
    using Steps = std::vector<core::StoreLevels::Step>;

    static void change(Steps& steps, core::Tick from, core::Units amount);

    const core::Stores& stores_;
    std::vector<Steps> levels_;
};

/// The sum over the stores of the most by which a level is below its least value, and the most by
/// which it is above its greatest.
std::int64_t store_violation(const core::Instance& instance, const core::Solution& solution);

}  // namespace tightspan::rules
