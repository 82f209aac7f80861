// Tasks that cannot overlap.
#pragma once

#include <vector>

#include "presolve/instance.hpp"

namespace tightspan::presolve {

class Clashes {
public:
    /// The instance must outlive this.
    explicit Clashes(const Instance& instance);

    /// Whether the two tasks overload some resource if they overlap, whatever their modes.
    [[nodiscard]] bool between(int first, int second) const;

private:
    const Instance& instance_;
    std::vector<Units> peaks_;
};

}  // namespace tightspan::presolve
