#include "solver/team.hpp"

#include "bounds/brucker_knust.hpp"
#include "bounds/lone_projects.hpp"
#include "cp/builder.hpp"
#include "cp/improver.hpp"
#include "cp/prover.hpp"
#include "cp/shaver.hpp"
#include "heuristic/evolution.hpp"
#include "heuristic/splicer.hpp"

namespace tightspan::solver {
namespace {

using search::Standing;

Share once_scheduled(const Share& share) {
    return [share](const Standing& standing) { return standing.best ? share(standing) : 0; };
}

}  // namespace

void Team::add_evolutions(int count, const Share& share) {
    for (int k = 0; k < count; ++k) {
        members_.push_back({[&board = board_, seed = seeds_.next()] {
                                return heuristic::make_evolution(board, seed);
                            },
                            share});
    }
}

void Team::add_splicers(int count, const Share& share) {
    for (int k = 0; k < count; ++k) {
        members_.push_back({[&board = board_, seed = seeds_.next()] {
                                return heuristic::make_splicer(board, seed);
                            },
                            once_scheduled(share)});
    }
}

void Team::add_provers(int count, const Share& share) {
    for (int k = 0; k < count; ++k) {
        members_.push_back({[&board = board_, team = provers_, rank = prover_count_++] {
                                return cp::make_prover(board, team, rank);
                            },
                            share});
    }
}

void Team::add_builder(const Share& share) {
    members_.push_back(
        {[&board = board_, seed = seeds_.next()] { return cp::make_builder(board, seed); }, share});
}

void Team::add_improvers(int count, const Share& share) {
    for (int k = 0; k < count; ++k) {
        members_.push_back(
            {[&board = board_, seed = seeds_.next()] { return cp::make_improver(board, seed); },
             once_scheduled(share)});
    }
}

void Team::add_weigher(bounds::Weighing weighing, const Share& share) {
    has_weigher_ = true;
    members_.push_back({[&board = board_, team = bounders_, weighing] {
                            return bounds::make_weigher(board, team, weighing);
                        },
                        share});
}

void Team::add_lone_projects(const Share& share) {
    if (!board_.instance().minimises_delay()) return;
    members_.push_back(
        {[&board = board_] { return bounds::make_lone_projects(board); }, once_scheduled(share)});
}

void Team::add_destructive(const RefuterMaker& make, const std::vector<bounds::Stage>& stages,
                           const Share& share) {
    const auto make_worker = [&board = board_, team = bounders_,
                              provers = prover_count_ > 0 ? provers_ : nullptr, make, stages] {
        search::Effort effort(board.stop());
        return make_destructive(board,
                                make ? make(team->relaxation(board.instance(), effort)) : nullptr,
                                stages, provers);
    };
    members_.push_back(
        {make_worker, [team = bounders_, waits = has_weigher_, share](const Standing& standing) {
             return waits && !team->is_weighed ? 0 : share(standing);
         }});
}

void Team::add_interval_lp(const Share& share) {
    std::vector<std::string> cuts;
    for (const bounds::CutFamily& family : bounds::brucker_knust_cuts())
        cuts.emplace_back(family.name);
    const auto make = [cuts](auto relaxation) {
        return make_brucker_knust(std::move(relaxation), cuts);
    };
    // Each stage takes several times as long as the one before.
    add_destructive(make,
                    {{cp::Shaver::propagation},
                     {0},
                     {5},
                     {30, true},
                     {200, true},
                     {1000, true},
                     {10'000, true}},
                    share);
}

}  // namespace tightspan::solver
