// Finds out whether a problem uses teams, sequences, stores, splitting or stretching, which only
// the newest version of our own format can express.
#pragma once

#include <optional>
#include <string>

#include "tightspan/problem.hpp"

namespace tightspan::model {

/// The largest `Resource::duration_percent`.
inline constexpr std::int64_t most_duration_percent = 10'000;

/// Names the first such field that does not have its default, as in `the skills of resource "Ann"`.
std::optional<std::string> first_extended_field(const Problem& problem);

}  // namespace tightspan::model
