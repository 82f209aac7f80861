// Raises the bound on the makespan of a shop by refuting trial values, each with a fresh engine.
//
// On machines, the work of a refutation grows exponentially with the trial, and what the engine
// learns on a lower trial helps little with a higher one. A model that is built for one trial has
// narrower windows and fewer order literals than that of complete search, and is several times
// faster. So this worker takes long strides, which aim to make each trial a few times as hard as
// the last. If a trial proves too hard, it is lowered, and the engine keeps all that it has learnt.
#pragma once

#include <memory>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::workers {

inline constexpr WorkerKind trial_search{
    "trial search", {}, [](const core::Objective& objective) { return objective.is_makespan(); }};

/// The worker does nothing until the board has a schedule.
std::unique_ptr<Worker> make_trial_search(SharedState& shared, std::uint64_t seed);

}  // namespace tightspan::workers
