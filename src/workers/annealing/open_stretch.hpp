// A job's calendar as a sweep reads it, on either axis (`jobs.hpp`). A job moves little from one
// sweep to the next, so it remembers the stretch between two breaks in which it lies, and reads its
// calendar only when it leaves that.
#pragma once

#include <algorithm>

#include "workers/annealing/jobs.hpp"
#include "workers/annealing/staircase.hpp"

namespace tightspan::workers::annealing {

struct Interval {
    float start;
    float end;
};

/// An interval of the forward axis without a break. At first it is the whole axis, which is right
/// only for a job without a calendar.
class OpenStretch {
public:
    [[nodiscard]] bool contains(Interval run, int direction) const {
        return direction == forwards ? run.start >= from_ && run.end <= to_
                                     : -run.end >= from_ && -run.start <= to_;
    }

    /// Becomes the stretch in which `run`, on the forward axis, begins.
    void move_to(Interval run, const model::WorkingTime& calendar) {
        if (to_ < never_free && contains(run, forwards)) return;
        const std::vector<Break>& breaks = calendar.breaks();
        const auto next =
            std::ranges::upper_bound(breaks, static_cast<Time>(run.start), {}, &Break::from);
        from_ = next == breaks.begin() ? -never_free : static_cast<float>(next[-1].to);
        to_ = static_cast<float>(next == breaks.end() ? longest_time : next->from);
    }

private:
    float from_ = -never_free;
    float to_ = never_free;
};

/// Where a job with a calendar lies on the axis of `direction`, if it starts as soon after `time`
/// as it can.
[[gnu::noinline]] inline Interval run_on_calendar(const Job& job, Time time, int direction) {
    const model::WorkingTime& calendar = *job.calendar;
    const Time first =
        direction == forwards ? calendar.before(time) : calendar.before(-time) - job.duration;
    const auto start = static_cast<float>(calendar.period(first));
    const auto end = static_cast<float>(calendar.period(first + job.duration - 1) + 1);
    return direction == forwards ? Interval{start, end} : Interval{-end, -start};
}

}  // namespace tightspan::workers::annealing
