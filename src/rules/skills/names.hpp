// Converts between teams, which count the units of each class, and the named workers of a schedule.
#pragma once

#include <string_view>
#include <unordered_map>

#include "core/instance.hpp"
#include "tightspan/result.hpp"

namespace tightspan::rules {

/// Fills `assigned` in `schedule`, which must list the running tasks of `solution` in their order.
/// The tasks are taken by their starts, so a class whose capacity holds always has a member free.
/// Of the free members, the one who has worked least so far is named.
void name_teams(const Problem& problem, const core::Instance& instance,
                const core::Solution& solution, Schedule& schedule);

class TeamReader {
public:
    /// The problem must outlive this.
    TeamReader(const Problem& problem, const core::Instance& instance);

    /// Requires an entry that has passed the checker.
    [[nodiscard]] std::vector<core::Use> team_of(const ScheduledActivity& entry) const;

private:
    std::unordered_map<std::string_view, int> class_of_;
};

}  // namespace tightspan::rules
