// One sweep over a schedule, which tries to reorder neighbours everywhere, in linear time.
//
// A sweep is like a pass of justification. It starts from a schedule in which every job is as late
// as possible, takes the jobs in order of start, and places each as early as possible. At any
// moment there is a frontier: the jobs before it have their earliest ends (heads), and those after
// it still have their latest starts (tails). Where a head meets a tail, along a link or a unit of a
// resource, their difference is the lateness of the longest path through that place. So the effect
// of a change at the frontier on the whole schedule is known from a few jobs alone, as in the tabu
// searches for job shops (Balas and Vazacopoulos, 1998).
//
// Before it places a job, the sweep considers pulling a later job on one of its resources ahead of
// it. It rates both orders by a soft maximum of the latenesses that differ between them, and
// chooses by the rule of simulated annealing. The rating is local, so a path that is not critical
// gains slack too. That matters in a large schedule, which gets shorter only when all of its many
// nearly critical paths do.
//
// Resources are staircases (`staircase.hpp`), and the rating follows only the pulled job's own
// resources. The outcome is therefore no more than an order, which a decoder must turn into a
// schedule.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/effort.hpp"
#include "core/random.hpp"
#include "decoders/candidate.hpp"
#include "workers/annealing/jobs.hpp"

namespace tightspan::workers::annealing {

class Sweeper {
public:
    Sweeper() = default;
    Sweeper(const Sweeper&) = delete;
    Sweeper& operator=(const Sweeper&) = delete;
    virtual ~Sweeper() = default;

    /// Sweeps backwards over the candidate's schedule and then forwards, and gives the candidate
    /// the new order. A change that adds `temperature` to the lateness is taken with the chance
    /// 1/e. Leaves the candidate as it is if the effort's run ends.
    virtual void sweep_both_ways(decoders::Candidate& candidate, double temperature,
                                 core::Effort& effort) = 0;
};

/// The soft maximum treats latenesses as alike if they differ by less than about `softness`.
/// `jobs` and `random` must outlive the sweeper.
std::unique_ptr<Sweeper> make_sweeper(const Jobs& jobs, double softness, core::Random& random);

}  // namespace tightspan::workers::annealing
