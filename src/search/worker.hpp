// A method that takes turns in the portfolio.
#pragma once

#include "search/effort.hpp"

namespace tightspan::search {

class Worker {
public:
    Worker() = default;
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    virtual ~Worker() = default;

    /// Carries on from its last turn until `effort` is exhausted, and posts what it finds on the
    /// board. Turns never overlap, but may come on different threads.
    virtual void run(Effort& effort) = 0;

    /// Scales its share of the work by how well that has been paying. At 0 it sits out. Not called
    /// during one of its turns.
    [[nodiscard]] virtual double appetite() const { return 1; }
};

}  // namespace tightspan::search
