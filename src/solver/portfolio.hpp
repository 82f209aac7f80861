// Runs a portfolio of workers on any number of threads. Each thread repeatedly gives a short turn
// to the idle worker that is furthest behind its share of the work (see `seats.hpp`). One thread
// thus interleaves the methods, and several run them in parallel. Turns are measured in counted
// steps and not in seconds, so a run with one thread and a work limit is repeatable. `rounds.hpp`
// makes it so on several threads.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::solver {

/// A worker's entry in the portfolio.
struct Member {
    const workers::WorkerKind* kind;
    /// Called at the member's first turn, so that an easy problem builds no more than it needs.
    std::function<std::unique_ptr<workers::Worker>()> make;
    /// The worker's share of the work, relative to the others' shares. At 0 it gets no turns.
    std::function<double(const core::Standing&)> share;
    /// A reserve gets a turn only if a thread would otherwise be idle.
    bool is_reserve = false;
};

/// Gives turns until the run is over or every member's share is 0. The first member always gets a
/// turn. Rethrows the first exception of any worker, unless that is `core::Stopped`.
void run_portfolio(std::vector<Member> members, workers::SharedState& shared, int threads);

}  // namespace tightspan::solver
