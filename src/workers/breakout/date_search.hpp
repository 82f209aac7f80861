// Meets the deadlines and due dates of a large problem by the breakout method
// (`breakout_search.hpp`). It moves every late task back into its time window at once, and then
// works off the conflicts. Dates that are spread over the project keep each conflict local, so this
// is much easier than lowering the lateness step by step.
//
// The dates may not all be possible. So the order of the tasks is decoded from time to time, which
// gives a valid schedule that misses few of them.
#pragma once

#include <cstdint>
#include <memory>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::workers {

inline constexpr WorkerKind date_search{"date search",
                                        {core::Trait::regular, core::Trait::decodable}};

/// Requires `suits_breakout_search`. The worker is done once it has met all dates.
std::unique_ptr<Worker> make_date_search(SharedState& shared, std::uint64_t seed);

}  // namespace tightspan::workers
