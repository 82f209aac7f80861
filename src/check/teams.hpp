// The part of the checker that concerns who fills the places in a team.
#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "check/placement.hpp"

namespace tightspan::checker {

class TeamChecker {
public:
    /// Both arguments must outlive this.
    TeamChecker(const Problem& problem, Violations& violations)
        : problem_(problem), violations_(violations) {}

    /// The resources of the entry's team, in increasing order. Unless they fill exactly the places
    /// of the mode's needs, it reports why and returns nothing.
    std::optional<std::vector<ResourceId>> team_of(const ScheduledActivity& entry,
                                                   const Mode& mode);
    /// A team that does no work takes no capacity, but its workers must exist.
    void check_idle_team(const Activity& activity, const Placement& placement);

private:
    std::optional<ResourceId> resource_of(const ScheduledActivity& entry, const TeamMember& member);
    void learn_resources();

    const Problem& problem_;
    Violations& violations_;
    /// Both are filled when the first team is read. A peak includes all extra capacity.
    std::unordered_map<std::string_view, ResourceId> by_name_;
    std::vector<Amount> peaks_;
};

}  // namespace tightspan::checker
