// Runs a portfolio on several threads so that the result does not depend on their timing.
//
// The turns go in rounds. In each round, as many workers as there are threads take a turn of the
// same number of steps. A worker reads what was shared before the round and what it has posted
// itself (see `core/drafts.hpp`). When the last turn has ended, the posts are merged in the order
// of the members, the work is counted, and the next workers are chosen. Only then can a proof or
// the work limit end the run. The price is that threads wait for the slowest turn of each round.
#pragma once

#include <vector>

#include "solver/portfolio.hpp"

namespace tightspan::solver {

/// Like `run_portfolio`, but repeatable unless the time limit or an interrupt ends the run.
void run_in_rounds(std::vector<Member> members, workers::SharedState& shared, int threads);

}  // namespace tightspan::solver
