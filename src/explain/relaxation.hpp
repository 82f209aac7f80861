// A problem without some of its requirements.
#pragma once

#include <span>

#include "explain/requirements.hpp"

namespace tightspan::explain {

/// A copy of `whole` with the makespan as objective and only the `kept` ones of its requirements.
/// Each schedule of `whole` is one of the copy, once the teams that it no longer needs are left
/// out.
Problem relaxed(const Problem& whole, std::span<const Requirement> kept);

}  // namespace tightspan::explain
