// The tasks' calendars as the serial scheme reads them, forwards or mirrored in time.
//
// A plan may have a calendar for nearly every task, so nothing is stored for each calendar and
// period: all decoders read the instance's own lists of breaks. Instead, each task remembers the
// stretch between two breaks in which it was last placed. Similar lists place a task at similar
// times, so two comparisons usually show that it meets no break.
#pragma once

#include <vector>

#include "decoders/network.hpp"

namespace tightspan::decoders {

/// The periods from `start` up to, but not including, `end`.
struct Interval {
    Tick start = 0;
    Tick end = 0;
};

class TaskCalendars {
public:
    TaskCalendars() = default;
    explicit TaskCalendars(const Instance& instance);

    /// From now on, time `t` stands for the calendars' time `end - t`.
    void mirror_about(Tick end);

    /// True only if the task has no break in the interval. False says nothing.
    [[nodiscard]] bool is_known_to_work(int task, Tick start, Tick end) const {
        const Interval stretch = stretches_[task];
        return stretch.start <= start - origin_ && end - origin_ <= stretch.end;
    }

    /// The first interval from `time` on that begins and ends with a working period of the task,
    /// and that holds `work` of them.
    Interval first_interval(int task, Tick time, Tick work);

    /// The earliest start that the arc allows its target, if that has `work` working periods and
    /// the arc's first point is at `time`.
    [[nodiscard]] Tick start_after(const core::Arc& arc, Tick time, Tick work) const;

private:
    void forget_stretches();

    /// For each task, its calendar or null.
    std::vector<const model::WorkingTime*> calendars_;
    /// For each task, an interval without breaks. It counts from `origin_`, and so stays true when
    /// the mirror moves.
    std::vector<Interval> stretches_;
    /// The time that stands for the calendars' time 0.
    Tick origin_ = 0;
    bool is_mirrored_ = false;
};

}  // namespace tightspan::decoders
