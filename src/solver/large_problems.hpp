// Chooses the workers for a large problem, whose steps take a time that does not grow with it.
// Which of them is best depends on the problem's shape. The likely one gets a thread of its own,
// and the others a small share, which grows when the leader's falls for lack of success.
#pragma once

#include "solver/team.hpp"

namespace tightspan::solver {

/// Adds up to `count` each of sweep annealing, breakout search and decomposition, and the
/// searches that meet dates.
void add_heuristics_on_parts(Team& team, const workers::SharedState& shared, int count);
/// Adds the workers that give the engine one part of the problem at a time.
void add_engines_on_parts(Team& team, const workers::SharedState& shared);

}  // namespace tightspan::solver
