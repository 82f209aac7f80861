// Random machines, which are resources of capacity 1 with rules on their sequence.
#pragma once

#include "core/random.hpp"
#include "generator/reference.hpp"

namespace tightspan::generator {

/// Adds machines with setups between families, and puts some activities on them. The setups are
/// drawn independently, so they need not obey the triangle inequality.
void add_setups(Problem& problem, core::Random& random);

/// Adds two machines that take their jobs in the same order, of which the first has activities that
/// directly follow each other, and a third machine without idle time. They get only activities that
/// cannot be split, and that obey these rules in the reference schedule.
void add_sequences(Problem& problem, const Reference& reference, core::Random& random);

}  // namespace tightspan::generator
