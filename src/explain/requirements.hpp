// A problem seen as a list of requirements, each of which a user could relax.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "tightspan/problem.hpp"

namespace tightspan::explain {

struct Requirement {
    enum class Kind : std::uint8_t {
        min_lag,
        max_lag,
        group,
        release,
        deadline,
        needs,
        span,
        capacity,
        budget,
        setups,
        no_idle,
        directly_after,
        same_order,
        least_level,
        greatest_level,
    };

    Kind kind;
    /// The link, group, activity, resource, rule on the same order or store in the problem.
    int subject;
    /// The position in the resource's `directly_after`.
    int pair = 0;

    auto operator<=>(const Requirement&) const = default;
};

/// Lists all requirements. Those of the links come first, in the order of the instance's arcs. An
/// activity's needs are not listed if one of its possible workers has a calendar or a sequence:
/// like its demands, they are then part of what the activity is.
std::vector<Requirement> requirements_of(const Problem& problem);

std::string describe(const Problem& problem, const Requirement& requirement);
/// Such as `2 workers with the skill "welding"`.
std::string describe(const Problem& problem, const Need& need);

/// The later of an activity's release date and its project's.
Time release_of(const Problem& problem, const Activity& activity);
/// For each resource, whether any rule concerns the order of the activities on it.
std::vector<bool> sequenced_resources(const Problem& problem);

}  // namespace tightspan::explain
