// Whose turn it is on the machines while a list is decoded.
//
// The jobs of a common order are ranked as their first tasks are placed, and then take each machine
// in that order. A task that another must follow directly reserves its machine for that one. Both
// commit the decoder, and could leave tasks waiting for each other in a circle. So a task is put
// off if placing it would close such a circle, which a search through the tasks not yet placed
// detects.
#pragma once

#include <span>

#include "core/sequencing.hpp"
#include "decoders/network.hpp"

namespace tightspan::rules {

class Turns {
public:
    /// The arguments must outlive this.
    Turns(const core::Instance& instance, const decoders::Network& network);

    /// Begins a decoding in which these tasks run. `solution` must outlive it.
    void clear(const core::Solution& solution);
    [[nodiscard]] bool must_wait(int task);
    /// `held` is empty for a task that takes no time.
    void add(int task, std::span<const core::Use> held);
    /// Whether a rule fixes the task's place among others, so that it must not fill an earlier gap.
    [[nodiscard]] bool is_ordered(int task) const {
        return !operations_[task].empty() || !leaders_[task].empty() || !followers_[task].empty();
    }

    std::int64_t take_steps() { return std::exchange(steps_, 0); }

private:
    static constexpr int nobody = -1;

    /// A task's job in one column of a common order.
    struct Operation {
        int order;
        int column;
        int job;
    };
    struct Follower {
        int machine;
        int task;
    };
    struct Ranking {
        std::vector<int> jobs{};
        /// Each job's position in `jobs`, or `nobody`.
        std::vector<int> ranks{};
    };

    [[nodiscard]] bool is_pending(int task) const {
        return task != nobody && solution_->runs(task) && !is_placed_[task];
    }
    [[nodiscard]] int task_of(Operation operation) const;
    /// The pending task that must come directly after this one on the machine, or `nobody`.
    [[nodiscard]] int follower_on(int machine, int task) const;
    /// Appends the pending tasks that must have their turn before this one.
    void list_earlier(int task, std::vector<int>& earlier) const;
    /// Ranks the task's jobs and makes its reservations. Returns whether there were any.
    bool commit(int task, const std::span<const core::Use>* held);
    void rank(int order, int job);
    bool closes_circle(int task);
    bool leads_to_circle(int first);

    const core::Sequencing& sequencing_;
    const decoders::Network& network_;
    const core::Solution* solution_ = nullptr;
    std::vector<std::vector<Operation>> operations_;
    std::vector<std::vector<int>> leaders_;
    std::vector<std::vector<Follower>> followers_;
    /// For each machine, the task that must be placed on it next, or `nobody`.
    std::vector<int> reserved_for_;
    std::vector<Ranking> rankings_;
    /// The common order of each job that the last `commit` ranked.
    std::vector<int> newly_ranked_;
    std::vector<bool> is_placed_;
    /// How many tasks with a machine have been placed, and for each task that number when it was
    /// last found to close a circle.
    int progress_ = 0;
    std::vector<int> refused_at_;

    // For the search: the tasks that it starts from, and when each task was entered and left.
    std::vector<int> roots_;
    std::int64_t search_ = 0;
    std::vector<std::int64_t> entered_;
    std::vector<std::int64_t> left_;
    std::vector<int> stack_;
    std::int64_t steps_ = 0;
};

}  // namespace tightspan::rules
