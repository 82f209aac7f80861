// Divides a heuristic's work into epochs, each of which is a search from start to finish. Short
// epochs give good schedules early, and one long epoch gives the best in the end. So each is longer
// than the one before, and the last stretches or shrinks to end with the run.
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/effort.hpp"

namespace tightspan::workers {

/// All lengths are counted in the worker's own steps.
class Epochs {
public:
    struct Policy {
        double first_length;
        double growth;
        /// The steps of one iteration of the search. No epoch is shorter.
        double iteration;
        /// The last epoch ends when this share of the run has been used.
        double finish = 1;
    };

    /// The run must outlive this.
    Epochs(const core::Effort& run, Policy policy) : run_(run), policy_(policy) {}

    /// Call this at the start of each turn, since the worker's share may have changed.
    void follow_pace() {
        if (is_last_) end_ = expected_total();
    }
    void spend(std::int64_t steps) { spent_ += static_cast<double>(steps); }

    /// Also true before the first epoch.
    [[nodiscard]] bool is_over() const { return spent_ >= end_; }
    void begin() {
        double next = std::max(policy_.growth * length(), policy_.first_length);
        const double left = expected_total() - spent_;
        is_last_ = spent_ > 0 && left > policy_.iteration && left < policy_.growth * next;
        if (is_last_) next = left;
        begin_ = spent_;
        end_ = spent_ + next;
    }

    [[nodiscard]] double length() const { return end_ - begin_; }
    /// The share of this epoch that has passed.
    [[nodiscard]] double elapsed() const { return (spent_ - begin_) / length(); }
    /// The steps of all epochs so far.
    [[nodiscard]] double spent() const { return spent_; }

private:
    /// The steps that the worker will have had at the finish, at its pace so far.
    [[nodiscard]] double expected_total() const {
        return policy_.finish * spent_ / std::max(run_.progress(), 1e-9);
    }

    const core::Effort& run_;
    Policy policy_;
    double spent_ = 0;
    double begin_ = 0;
    double end_ = 0;
    bool is_last_ = false;
};

}  // namespace tightspan::workers
