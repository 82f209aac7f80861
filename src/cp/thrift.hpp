// A second objective for neighbourhood search. Most neighbourhoods hold no shorter schedule, but
// many hold one as short that takes less of the scarce resources, and that makes room for the next.
#pragma once

#include "cp/linear.hpp"
#include "cp/variables.hpp"
#include "search/random.hpp"

namespace tightspan::cp {

/// Requires that the modes cost less than those of `centre`, at random prices that are highest for
/// the budgets and capacities of which it leaves least.
LinearInequality cheaper_than(const Solution& centre, const Instance& instance,
                              Variables& variables, search::Random& random);

}  // namespace tightspan::cp
