// Finds the elastic tasks (`core/elasticity.hpp`) and their data.
#pragma once

#include "core/instance.hpp"

namespace tightspan::rules {

/// Requires that the calendars and the skills have been translated. It lowers or raises the
/// durations of modes to their least work, hides demands, and adds the arcs of spanning tasks.
void translate_elasticity(const Problem& problem, core::Instance& instance);

}  // namespace tightspan::rules
