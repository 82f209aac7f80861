#include "solver/methods.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "heuristic/network.hpp"
#include "solver/mip_method.hpp"
#include "solver/team.hpp"

namespace tightspan::solver {
namespace {

using search::Standing;

/// The gaps, relative to the objective, at which a proof is all but certain and all but hopeless.
constexpr double easy_gap = 0.01;
constexpr double hopeless_gap = 0.05;

/// List search stops improving after a time that grows about as the cube of the size.
constexpr double steps_per_cubed_task = 1e4;
constexpr double share_of_optional_that_run = 0.4;
constexpr double least_faded_share = 0.05;

/// Most easy problems are over before the LPs begin.
constexpr double steps_before_weighing = 1e7;
constexpr double steps_before_interval_lp = 1e8;

/// From this size on, working on one part of the schedule at a time pays.
constexpr int least_tasks_for_parts = 500;
/// Each step of an engine on the whole problem takes time in proportion to its size. From this size
/// on there is one at most. It waits for so many steps for each task, and needs so much time left.
constexpr int least_tasks_for_one_engine = 5000;
constexpr double steps_before_one_engine = 1e5;
constexpr double seconds_for_one_engine = 5e-5;
/// An engine's memory grows with the modes, so this many of them count as much as a task.
constexpr int modes_per_task = 10;

int size_for_engine(const presolve::Instance& instance) {
    std::int64_t modes = 0;
    for (const presolve::Task& task : instance.tasks) modes += std::ssize(task.modes);
    return std::max(instance.size(), static_cast<int>(modes / modes_per_task));
}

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

/// A share that begins only when an easy problem would have been solved.
Share after(double steps, const search::Board& board, const Share& share) {
    return [=, &board](const Standing& standing) {
        return static_cast<double>(board.stop().steps()) < steps ? 0 : share(standing);
    };
}

bool has_maximum_lags(const presolve::Instance& instance) {
    const presolve::Graph graph(instance);
    return !heuristic::Network(instance, graph, heuristic::Direction::forward).unenforced.empty();
}

void add_workers_on_parts(Team& team, const presolve::Instance& instance, int count,
                          bool may_use_engine) {
    // A part cannot be moved in time if there are calendars.
    if (instance.size() < least_tasks_for_parts || !instance.calendars.empty()) return;
    const bool defeats_lists = has_maximum_lags(instance);
    if (may_use_engine) {
        team.add_builder(
            [=](const Standing& standing) { return defeats_lists || !standing.best ? 2 : 0; });
    }
    if (!defeats_lists && !instance.minimises_delay()) team.add_splicers(count, between(1, 1));
}

void add_one_engine(Team& team, const search::Board& board) {
    const int size = size_for_engine(board.instance());
    const Share share = after(steps_before_one_engine * size, board, between(0.1, 0.5));
    team.add_provers(1, [=, &board](const Standing& standing) {
        // Under a work limit the clock has no say, or the run could not be repeated.
        const search::StopSignal& stop = board.stop();
        const bool is_late =
            !stop.limits_steps() && stop.seconds_left() < seconds_for_one_engine * size;
        return is_late ? 0 : share(standing);
    });
}

// The shares are in threads, for each pair of threads: lists lead while the gap is wide, and a
// second prover joins the first as it narrows.
std::vector<Member> everything(const Setting& setting) {
    const int half = (setting.threads + 1) / 2;
    Team team(setting);
    team.add_evolutions(half, fading(setting.board, between(1, 0.4)));
    add_workers_on_parts(team, setting.board.instance(), half, true);
    team.add_lone_projects(between(1, 1));
    if (size_for_engine(setting.board.instance()) >= least_tasks_for_one_engine) {
        add_one_engine(team, setting.board);
        return std::move(team).members();
    }
    team.add_provers(half, between(0.7, 1));
    team.add_provers(setting.threads - half, between(0.2, 0.7));
    // Neighbourhood search is better than lists at trading one mode for another.
    const bool trades_modes =
        setting.board.instance().has_modes() && !setting.board.instance().minimises_delay();
    team.add_improvers(half,
                       fading(setting.board, trades_modes ? between(1.2, 1) : between(0.2, 0.3)));
    if (setting.board.instance().size() > bounds::Packing::most_items)
        return std::move(team).members();
    team.add_weigher(bounds::Weighing::thrifty,
                     after(steps_before_weighing, setting.board, between(1, 0.5)));
    team.add_interval_lp(after(steps_before_interval_lp, setting.board, between(1, 0.1)));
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
    add_workers_on_parts(team, setting.board.instance(), setting.threads, false);
    return std::move(team).members();
}

constexpr std::array table{
    Method{"auto", "every method, sharing schedules and bounds", everything},
    Method{"cp", "the clause-learning engine, with neighbourhood search", engine_alone},
    Method{"heuristic", "population search on activity lists, with a simple bound",
           heuristic_alone},
    Method{"mip", "branch and cut on a formulation, started from the heuristic", branch_and_cut,
           true},
};

}  // namespace

std::span<const Method> methods() {
    return table;
}

}  // namespace tightspan::solver
