// How a problem's resources are numbered in an instance that is being translated.
#pragma once

#include <vector>

#include "tightspan/problem.hpp"

namespace tightspan::rules {

/// For each resource its position in `Instance::renewables`, or -1 if it has no capacity.
inline std::vector<int> renewables_of(const Problem& problem) {
    std::vector<int> positions;
    positions.reserve(problem.resources.size());
    for (int next = 0; const Resource& resource : problem.resources)
        positions.push_back(resource.capacity ? next++ : -1);
    return positions;
}

}  // namespace tightspan::rules
