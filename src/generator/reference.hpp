// The one feasible schedule that the generator builds. Every later constraint is chosen so that
// this schedule stays valid.
#pragma once

#include <vector>

#include "tightspan/generate.hpp"
#include "tightspan/result.hpp"

namespace tightspan::generator {

/// The workers of one activity, in the order of its needs and their places.
using Team = std::vector<ResourceId>;

/// Each list has an entry for each activity. Every activity is in its last mode and in one piece.
struct Reference {
    /// Even the activities that do not run have room in the schedule.
    std::vector<Piece> times{};
    std::vector<Team> teams{};
    /// Whether the activity runs if each group selects its first member.
    std::vector<char> runs{};
};

/// The links must be plain precedences that lead to later activities, sorted by `Link::to`.
Reference build_reference(const Problem& problem, std::vector<Team> teams);

/// The activities that run, in order of start.
std::vector<ActivityId> running_by_start(const Reference& reference);

struct Generated {
    Problem problem;
    Reference reference;
};

/// What `tightspan::generate` gives, and the evidence that it is feasible.
Generated generate_with_reference(const GenerateOptions& options);

}  // namespace tightspan::generator
