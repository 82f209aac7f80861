// Raises the bound on the makespan by refuting trial values, each with a fresh engine.
//
// In a shop or a long project, the work of a refutation grows exponentially with the trial, and
// what the engine learns on a lower trial helps little with a higher one. A model that is built for
// one trial has narrower windows and fewer order literals than that of complete search, and is
// several times faster. So this worker takes long strides, which aim to make each trial a few times
// as hard as the last. If a trial proves too hard, it is lowered, and the engine keeps all that it
// has learnt.
//
// In a long project, each decision moves bounds along whole chains of tasks, so a conflict takes
// time in proportion to the size of the model. The worker can therefore keep to the near-critical
// tasks, those with the least slack, within the time windows that all paths give them. That is a
// relaxation. Whenever it has a schedule, the next model takes more tasks.
#pragma once

#include <memory>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::workers {

inline constexpr WorkerKind trial_search{
    "trial search", {}, [](const core::Objective& objective) { return objective.is_makespan(); }};

// Neither worker does anything until the board has a schedule.
std::unique_ptr<Worker> make_trial_search(SharedState& shared, std::uint64_t seed);
std::unique_ptr<Worker> make_near_critical_search(SharedState& shared, std::uint64_t seed);

}  // namespace tightspan::workers
