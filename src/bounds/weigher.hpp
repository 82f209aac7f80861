// The worker that looks for weightings: the redundant machines, and then the feasible-subset LP.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>

#include "bounds/relaxation.hpp"
#include "search/board.hpp"
#include "search/worker.hpp"

namespace tightspan::bounds {

/// What the bounding workers of one run have in common.
class BoundTeam {
public:
    /// The first caller builds it.
    std::shared_ptr<const Relaxation> relaxation(const Instance& instance, search::Effort& effort) {
        const std::scoped_lock lock(mutex_);
        if (!relaxation_) relaxation_ = std::make_shared<const Relaxation>(instance, effort);
        return relaxation_;
    }

    /// Set by the weigher once the destructive methods can start from its bound.
    std::atomic<bool> is_weighed = false;

private:
    std::mutex mutex_;
    std::shared_ptr<const Relaxation> relaxation_;
};

enum class Weighing : std::uint8_t {
    /// Exactly, and no LP.
    machines,
    /// The LP to its optimum, which is posted as the value.
    subsets,
    /// Both, until the LP has given its whole-number bound.
    both,
    /// Both, only as far as they pay.
    thrifty,
};

std::unique_ptr<search::Worker> make_weigher(search::Board& board, std::shared_ptr<BoundTeam> team,
                                             Weighing weighing);

}  // namespace tightspan::bounds
