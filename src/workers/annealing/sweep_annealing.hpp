// Simulated annealing on the order of the tasks of a large problem. Each iteration sweeps over the
// schedule in both directions (`sweep.hpp`), and then decodes and justifies the new order. The
// temperature falls during an epoch, and each epoch begins with the incumbent and keeps its modes.
//
// Genetic search rates a change by decoding the whole list, and sees no gain until all critical
// paths are shorter at once. A sweep rates a change to each task in the time of a few decodings, so
// it is ahead from several hundred tasks on, if each resource serves only a few at a time. It
// follows calendars, and aims at deadlines as it aims at the makespan.
#pragma once

#include <cstdint>
#include <memory>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::workers {

inline constexpr WorkerKind sweep_annealing{
    "sweep annealing",
    {core::Trait::regular, core::Trait::decodable},
    [](const core::Objective& objective) { return objective.primary().is_makespan(); }};

/// Whether the sweeps see enough of the instance to be of use. They know nothing of maximum lags,
/// teams, stores and sequences.
bool suits_sweep_annealing(const Instance& instance);

std::unique_ptr<Worker> make_sweep_annealing(SharedState& shared, std::uint64_t seed);

}  // namespace tightspan::workers
