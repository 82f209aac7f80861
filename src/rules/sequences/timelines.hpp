// The sequences of the machines while a list is decoded.
//
// A task goes into the first gap that leaves room for the setups on both sides. On a machine
// without idle time, and under a rule on its order, it goes to the end instead. Those rules also
// make a task wait until the tasks that must come before it have been placed. The jobs of a common
// order are ranked as their first tasks are placed.
#pragma once

#include <span>

#include "core/sequencing.hpp"

namespace tightspan::rules {

class Timelines {
public:
    /// The instance must outlive this.
    explicit Timelines(const core::Instance& instance);

    /// Begins a decoding in which these tasks run. `solution` must outlive it.
    void clear(const core::Solution& solution);
    [[nodiscard]] bool must_wait(int task) const;
    /// Returns `start` if the task fits there on each machine among `uses`, and otherwise a later
    /// start to try. The machines must be free from `start` to `end`.
    [[nodiscard]] core::Tick next_fit(int task, std::span<const core::Use> uses, core::Tick start,
                                      core::Tick end) const;
    void add(int task, std::span<const core::Use> uses, core::Tick start, core::Tick end);

    /// Raises `release` for the tasks that leave a machine idle, so that they close up to the next.
    /// Returns whether there were any.
    bool close_gaps(std::span<core::Tick> release) const;

private:
    /// A task's job in one column of a common order.
    struct Operation {
        int order;
        int column;
        int job;
    };

    struct Ranking {
        std::vector<int> jobs{};
        std::vector<bool> is_ranked{};
        /// For each column, how many of `jobs` are done with it.
        std::vector<std::size_t> done{};
    };

    [[nodiscard]] bool is_pending(int task) const {
        return solution_->runs(task) && !is_placed_[task];
    }
    void rank(Operation operation);

    const core::Sequencing& sequencing_;
    const core::Solution* solution_ = nullptr;
    std::vector<std::vector<Operation>> operations_;
    /// For each task, the tasks that it directly follows on some machine.
    std::vector<std::vector<int>> leaders_;
    std::vector<std::vector<core::Visit>> visits_;
    /// For each machine, the task that must be placed on it next, or -1.
    std::vector<int> reserved_for_;
    std::vector<Ranking> rankings_;
    std::vector<bool> is_placed_;
};

}  // namespace tightspan::rules
