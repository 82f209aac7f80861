// Runs each job of a batch in a process of its own, so that a crash costs only that file.
#pragma once

#include "batch/batch.hpp"

namespace tightspan::batch {

/// It forks, so the caller must have no other threads. Throws `OutputError`.
void run_in_processes(Batch& batch, int jobs);

}  // namespace tightspan::batch
