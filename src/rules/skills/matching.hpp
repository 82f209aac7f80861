// Fills the places of one mode with units of its options, by augmenting paths. A unit that has been
// accepted stays in the team, though it may move to another place. So offering the options in order
// of preference gives the best team in that order.
#pragma once

#include <vector>

#include "core/workforce.hpp"

namespace tightspan::rules {

class Matching {
public:
    /// Some units of an option that meet one need.
    struct Share {
        int option;
        core::Units units;
    };

    /// Empties all places. `staffing` must outlive the matching's use.
    void reset(const core::Staffing& staffing);
    /// Takes up to `units` of the option into the team, and returns how many it took.
    core::Units offer(int option, core::Units units);
    /// Fills the places from exactly this team, as far as it can.
    void fill(const core::Staffing& staffing, const std::vector<core::Use>& team);

    [[nodiscard]] bool is_complete() const { return missing_ == 0; }
    /// Shares of 0 units may be among them.
    [[nodiscard]] const std::vector<Share>& shares_of(int need) const { return shares_[need]; }

private:
    /// Puts one more unit of the option into a place, if need be by moving others on.
    bool seat(int option);
    void add(int need, int option, core::Units units);

    const core::Staffing* staffing_ = nullptr;
    core::Units missing_ = 0;
    std::vector<core::Units> open_;
    std::vector<std::vector<Share>> shares_;
    /// The needs that the search for an augmenting path has reached, and how: `option` would take a
    /// place in `need`, and leave one in the need at position `from` of this list.
    struct Move {
        int need;
        int option;
        int from;
    };
    std::vector<Move> moves_;
    std::vector<bool> is_reached_;
};

}  // namespace tightspan::rules
