// Random activities that may be split or stretched, and activities that span others.
#pragma once

#include "core/random.hpp"
#include "generator/reference.hpp"

namespace tightspan::generator {

// These two only allow more schedules.
void allow_splitting(Problem& problem, core::Random& random);
void allow_stretching(Problem& problem, core::Random& random);

/// Adds `count` activities to the problem and to the reference schedule. Each spans a few of the
/// earlier ones, and holds a new resource whose capacity is its peak in that schedule.
void add_spans(Problem& problem, Reference& reference, int count, core::Random& random);

}  // namespace tightspan::generator
