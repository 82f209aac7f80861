#include "solver/methods.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "cp/improver.hpp"
#include "cp/prover.hpp"
#include "heuristic/evolution.hpp"
#include "search/random.hpp"

namespace tightspan::solver {
namespace {

using search::Standing;
using Share = std::function<double(const Standing&)>;

/// The gaps, relative to the objective, at which a proof is all but certain and all but hopeless.
constexpr double easy_gap = 0.01;
constexpr double hopeless_gap = 0.05;

/// List search stops improving after a time that grows about as the cube of the size.
constexpr double steps_per_cubed_task = 1e4;
constexpr double share_of_optional_that_run = 0.4;
constexpr double least_faded_share = 0.05;

/// From 0, when a proof seems out of reach, to 1, when it seems near.
double promise_of_proof(const Standing& standing) {
    if (!standing.best) return 1;
    const double objective = standing.best->score.objective;
    const double gap =
        (objective - standing.bound.objective - 1) / std::max(std::abs(objective), 1.0);
    return std::clamp((hopeless_gap - gap) / (hopeless_gap - easy_gap), 0.0, 1.0);
}

/// A share that moves between two values with the promise of a proof.
Share between(double if_hopeless, double if_near) {
    return [=](const Standing& standing) {
        return std::lerp(if_hopeless, if_near, promise_of_proof(standing));
    };
}

/// A share that fades once the run has had the steps that list search needs at this size.
Share fading(const search::Board& board, const Share& share) {
    double size = 1;
    for (const presolve::Task& task : board.instance().tasks) {
        size += std::sqrt(task.modes.size()) * (task.optional ? share_of_optional_that_run : 1);
    }
    const double enough = steps_per_cubed_task * std::pow(size, 3);
    return [&board, share, enough](const Standing& standing) {
        const double turns = static_cast<double>(board.stop().steps()) / enough;
        return share(standing) * std::max(1 / (1 + turns * turns), least_faded_share);
    };
}

/// Collects the members of a method, and gives each a seed of its own.
class Team {
public:
    explicit Team(const Setting& setting) : board_(setting.board), seeds_(setting.seed) {}

    void add_evolutions(int count, const Share& share) {
        for (int k = 0; k < count; ++k) {
            members_.push_back({[&board = board_, seed = seeds_.next()] {
                                    return heuristic::make_evolution(board, seed);
                                },
                                share});
        }
    }

    void add_provers(int count, const Share& share) {
        for (int k = 0; k < count; ++k) {
            members_.push_back({[&board = board_, team = provers_, rank = prover_count_++] {
                                    return cp::make_prover(board, team, rank);
                                },
                                share});
        }
    }

    void add_improvers(int count, const Share& share) {
        for (int k = 0; k < count; ++k) {
            members_.push_back(
                {[&board = board_, seed = seeds_.next()] { return cp::make_improver(board, seed); },
                 [share](const Standing& standing) {
                     return standing.best ? share(standing) : 0;
                 }});
        }
    }

    std::vector<Member> members() && { return std::move(members_); }

private:
    search::Board& board_;
    search::Random seeds_;
    std::shared_ptr<cp::ProverTeam> provers_ = std::make_shared<cp::ProverTeam>();
    int prover_count_ = 0;
    std::vector<Member> members_;
};

// The shares are in threads, for each pair of threads: lists lead while the gap is wide, and a
// second prover joins the first as it narrows.
std::vector<Member> everything(const Setting& setting) {
    const int half = (setting.threads + 1) / 2;
    Team team(setting);
    team.add_evolutions(half, fading(setting.board, between(1, 0.4)));
    team.add_provers(half, between(0.7, 1));
    team.add_provers(setting.threads - half, between(0.2, 0.7));
    team.add_improvers(half, fading(setting.board, between(0.2, 0.3)));
    return std::move(team).members();
}

std::vector<Member> engine_alone(const Setting& setting) {
    Team team(setting);
    // One turn of the heuristic gives the engine a horizon.
    team.add_evolutions(1, between(0, 0));
    team.add_provers(setting.threads, between(1, 1));
    team.add_improvers((setting.threads + 1) / 2, between(1, 0.2));
    return std::move(team).members();
}

std::vector<Member> heuristic_alone(const Setting& setting) {
    Team team(setting);
    team.add_evolutions(setting.threads, between(1, 1));
    return std::move(team).members();
}

constexpr std::array table{
    Method{"auto", "every method, sharing schedules and bounds", everything},
    Method{"cp", "the clause-learning engine, with neighbourhood search", engine_alone},
    Method{"heuristic", "population search on activity lists, with a simple bound",
           heuristic_alone},
};

}  // namespace

std::span<const Method> methods() {
    return table;
}

}  // namespace tightspan::solver
