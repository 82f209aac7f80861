// Lets provers on the same model pass each other their best learnt clauses.
#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <vector>

#include "cp/clauses.hpp"
#include "presolve/instance.hpp"

namespace tightspan::cp {

/// Safe to use from any thread. A clause holds for the schedules that beat the incumbent as it
/// stood when the clause was sent, so a receiver must read the board after receiving and before
/// using it.
class Exchange {
public:
    /// Models have the same variables if they are built with the same limit. The first one wins.
    presolve::Score agree_on_limit(presolve::Score proposal);

    /// Sends `outgoing`, and returns what others have sent since `cursor`, which it advances.
    std::vector<LearntClause> trade(std::vector<LearntClause> outgoing, std::int64_t& cursor);

private:
    std::mutex mutex_;
    std::optional<presolve::Score> limit_;
    std::deque<LearntClause> recent_;
    std::int64_t sent_ = 0;
};

}  // namespace tightspan::cp
