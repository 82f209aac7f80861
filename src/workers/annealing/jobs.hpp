// An instance with fixed modes, in the form that a sweep reads (`sweep.hpp`).
//
// A sweep runs forwards or backwards. Each direction has its own axis, on which time increases as
// the sweep goes on: the forward axis is ordinary time, and the backward axis is its negation. A
// job from 3 to 5 thus lies from -5 to -3 on the backward axis.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/instance.hpp"

namespace tightspan::workers::annealing {

using core::Tick;

/// Directions, which serve as indices.
inline constexpr int forwards = 0;
inline constexpr int backwards = 1;

/// A resource with more units than this has them grouped, and its demands rounded.
inline constexpr int most_units = 64;

/// A task, or a stretch of time in which a resource has less than its peak capacity.
struct Job {
    Tick duration = 0;
    /// The earliest start on each axis. The backward one is a negated deadline.
    std::array<Tick, 2> release{};
    const model::WorkingTime* calendar = nullptr;
    std::vector<core::Use> uses{};
};

/// The job `to` starts at least `gap` after the end of the job that has this link.
struct Link {
    int to = 0;
    float gap = 0;
};

class Jobs {
public:
    /// Job k is task k in its mode of `solution`, and has no links or demands if it does not run.
    /// The jobs after those stand for lower capacities up to the time `until`. The arcs must not
    /// form a cycle, and the instance must outlive this.
    Jobs(const core::Instance& instance, const core::Solution& solution, Tick until);

    [[nodiscard]] int size() const { return static_cast<int>(jobs_.size()); }
    [[nodiscard]] const Job& operator[](int job) const { return jobs_[job]; }
    /// The number of units of each resource.
    [[nodiscard]] const std::vector<int>& units() const { return units_; }
    /// The links to the jobs that follow in this direction.
    [[nodiscard]] std::span<const Link> links(int direction, int job) const {
        const std::vector<int>& first = first_link_[direction];
        return {links_[direction].data() + first[job], links_[direction].data() + first[job + 1]};
    }
    /// Whether some link lets a job start before the one that it follows, in either direction.
    [[nodiscard]] bool has_overtaking() const { return has_overtaking_; }

    /// With calendars, the gap of any arc but a plain precedence depends on where its tasks are.
    /// This sets those gaps to what they are in `solution`.
    void measure_gaps(const core::Solution& solution);

private:
    /// An arc that is not plain, and the positions of its link in the two directions.
    struct Lagged {
        const core::Arc* arc;
        std::array<int, 2> link;
    };

    void add_lower_capacities(int resource, Tick until);
    void count_in_units();
    void add_links(const core::Solution& solution);

    const core::Instance& instance_;
    std::vector<Job> jobs_;
    std::vector<int> units_;
    std::array<std::vector<int>, 2> first_link_;
    std::array<std::vector<Link>, 2> links_;
    std::vector<Lagged> lagged_;
    bool has_overtaking_ = false;
};

}  // namespace tightspan::workers::annealing
