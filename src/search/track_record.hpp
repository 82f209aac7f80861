// How long a worker has gone without raising the bound, and so how much more work it deserves.
#pragma once

#include <algorithm>

#include "search/effort.hpp"

namespace tightspan::search {

class TrackRecord {
public:
    /// The appetite halves after this many steps in vain, plus those that earlier successes took.
    explicit TrackRecord(double patience) : patience_(patience) {}

    void note_success(const Effort& turn) {
        last_success_ = spent_ + static_cast<double>(turn.spent());
    }
    void end_turn(const Effort& turn) { spent_ += static_cast<double>(turn.spent()); }

    [[nodiscard]] double appetite(double least) const {
        const double idle = (spent_ - last_success_) / (patience_ + last_success_);
        return std::max(1 / (1 + idle * idle), least);
    }

private:
    double patience_;
    double spent_ = 0;
    double last_success_ = 0;
};

}  // namespace tightspan::search
