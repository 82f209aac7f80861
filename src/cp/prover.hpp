// Complete search from both ends: below the incumbent, and upward from the bound. One engine
// serves both, so what it learns at one end stays of use at the other.
#pragma once

#include <memory>

#include "cp/exchange.hpp"
#include "search/board.hpp"
#include "search/worker.hpp"

namespace tightspan::cp {

/// What the provers of one solve have in common.
struct ProverTeam {
    Exchange on_objective;
    Exchange on_tie_break;
    /// The bound matters more than the schedule from the start.
    bool aims_at_bound = false;
};

/// Provers differ by their `rank` in the team, which counts from 0.
std::unique_ptr<search::Worker> make_prover(search::Board& board, std::shared_ptr<ProverTeam> team,
                                            int rank);

}  // namespace tightspan::cp
