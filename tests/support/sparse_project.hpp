// A long project with many small crews, of which each activity needs one or two. Both the links and
// the crews decide its length, as in a planner's large plan.
#pragma once

#include <algorithm>
#include <string>

#include "core/random.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::testing {

struct SparseProject {
    int activities = 1200;
    int crew = 4;
    /// Each activity pauses for one of a few holidays, or each crew is one short for a while.
    bool has_leave = false;
    bool has_steps = false;
    /// The lag of every third link.
    Time lag = 0;
};

inline Problem sparse_project(const SparseProject& shape) {
    constexpr int crews = 12;
    core::Random random(7);
    Problem problem;
    for (int crew = 0; crew < crews; ++crew) {
        problem.resources.push_back({"crew " + std::to_string(crew), shape.crew});
        const Time from = random.below(500);
        if (shape.has_steps)
            problem.resources.back().steps = {{from + 1, shape.crew - 1}, {from + 40, shape.crew}};
        if (shape.has_leave)
            problem.calendars.push_back({"leave " + std::to_string(crew), {{from, from + 10}}});
    }
    for (int id = 0; id < shape.activities; ++id) {
        const int crew = random.below(crews);
        Mode mode{random.between(1, 10), {{crew, random.between(1, std::max(shape.crew - 1, 1))}}};
        if (random.chance(0.5))
            mode.demands.push_back(
                {(crew + random.between(1, crews - 1)) % crews, (shape.crew + 1) / 2});
        problem.activities.push_back({std::to_string(id), {mode}});
        if (shape.has_leave) problem.activities.back().calendar = crew;
        for (const int before : {id - random.between(4, 24), id - random.between(25, 50)}) {
            if (before >= 0)
                problem.links.push_back(
                    {before, id, LinkKind::finish_to_start, id % 3 == 0 ? shape.lag : 0});
        }
    }
    return problem;
}

}  // namespace tightspan::testing
