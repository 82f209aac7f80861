// The serial scheme with unscheduling, for maximum lags (Franck, Neumann and Schwindt, 2001), in
// the form that Smith and Pyle (2004) call bulldozing.
//
// Each task starts as early as the placed tasks allow. If that is too late for a maximum lag, the
// task stays, and the one that the lag is measured from is taken out and placed again, late enough.
// That may displace its own successors, and so on, in the order of the list. A group of tasks thus
// moves forward until it finds room. No longest paths are kept, so modes and calendars are no
// harder than the plain case. Some lists never settle, so a task is moved only a limited number of
// times, and the lags that remain broken are left for the caller to count.
#pragma once

#include <cstdint>
#include <functional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "decoders/candidate.hpp"
#include "decoders/task_calendars.hpp"

namespace tightspan::decoders {

/// A resource profile, as far as unscheduling needs it.
class Placement {
public:
    Placement() = default;
    Placement(const Placement&) = delete;
    Placement& operator=(const Placement&) = delete;
    virtual ~Placement() = default;

    /// Takes the mode's demands in the first interval from `start` on that has room. That interval
    /// ends at `end_of_time` if there is none within the horizon.
    virtual Interval put(int task, int mode, Tick start) = 0;
    virtual void take_back(int task, int mode, Interval interval) = 0;
};

class Unscheduler {
public:
    /// `calendars` is null if breaks are ignored. All arguments must outlive this.
    Unscheduler(const Instance& instance, const Network& network, const TaskCalendars* calendars);

    /// Like `Decoder::decode`, on a profile in which nothing is taken.
    Tick decode(Candidate& candidate, std::span<const Tick> release, Placement& profile);
    std::int64_t take_steps() { return std::exchange(steps_, 0); }

private:
    /// An arc as one of its tasks sees it. Its points are numbered by `core::number_of_point`.
    struct Tie {
        int from;
        int to;
        Tick lag;
        /// Null unless a calendar affects the arc.
        const core::Arc* on_calendar;
    };

    struct Node {
        std::vector<Tie> in;
        /// The arcs that the order of the list does not enforce come first.
        std::vector<Tie> out;
        std::size_t unenforced_out = 0;
    };

    struct State {
        Tick duration = 0;
        Tick least_start = 0;
        int place = 0;
        int moves = 0;
    };

    void add(const core::Arc& arc);
    [[nodiscard]] Tick start_after(const Tie& tie) const;
    bool place(int task, Candidate& candidate, Placement& profile);

    const Instance& instance_;
    const Network& network_;
    const TaskCalendars* calendars_;
    std::vector<Node> nodes_;
    std::vector<State> states_;
    /// The time of each point, or `unplaced`.
    std::vector<Tick> times_;
    /// The places in the list of the tasks that wait to be placed.
    std::priority_queue<int, std::vector<int>, std::greater<>> waiting_;
    std::int64_t moves_left_ = 0;
    std::int64_t steps_ = 0;
};

}  // namespace tightspan::decoders
