// Destructive improvement (Klein and Scholl, 1999): if a trial objective is refuted, the bound is
// one higher. When a trial at the bound survives, the next stage takes over.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "bounds/refuter.hpp"
#include "cp/prover.hpp"
#include "search/board.hpp"
#include "search/worker.hpp"

namespace tightspan::bounds {

struct Stage {
    /// As `cp::Shaver` takes them. Without, the windows come from longest paths alone.
    std::optional<int> conflicts{};
    bool with_cuts = false;
};

/// Without a refuter, only the windows decide. The stages come in order of strength.
std::unique_ptr<search::Worker> make_destructive(search::Board& board,
                                                 std::unique_ptr<Refuter> refuter,
                                                 std::vector<Stage> stages,
                                                 std::shared_ptr<cp::ProverTeam> team = nullptr);

/// The trial that longest paths give, or none if they refute it.
std::optional<presolve::Trial> trial_by_paths(const presolve::Instance& instance,
                                              presolve::Tick limit);

}  // namespace tightspan::bounds
