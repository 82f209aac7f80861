// The loop of the serial schedule generation scheme (see `decoder.hpp`), as a template over the
// resource profile, which stores the free capacity over time. A profile provides:
//
// `Need need(const TaskMode&)` converts a mode to the form that the profile reads fastest.
//
// `void clear(Tick used)` frees all capacity. None has been taken from time `used` on.
//
// `Tick earliest_fit(const Need&, Tick from)` returns the first start with enough room for the
// mode's duration, at or after `from`, which must be within the periods that the profile covers.
// Past those there is always room.
//
// `Tick past_shortage(const Need&, Tick start, Tick end)` returns `start` if the interval has room
// throughout. Otherwise it returns the end of the last period in it that lacks room, or of a run of
// such periods that goes on past the interval.
//
// `void take(const Need&, Tick start)` subtracts the mode's demands for its duration, and
// `void take(const Need&, Tick start, Tick end)` does so for a longer interval.
//
// `void give_back(const Need&, Tick start, Tick end)` undoes a `take`.
//
// `void set_capacity(int resource, std::span<const Step>)` replaces a capacity, and is followed by
// `clear`.
//
// `bool is_table` says whether the profile's size grows with the periods that it covers. If so,
// `void extend(Tick periods)` makes it cover more, after which each `Need` must be made again.
//
// With calendars, a task pauses during its breaks and holds its resources meanwhile. Room for its
// duration alone is then necessary, so the search begins as usual. Only if the task would meet a
// break there does it go on to test the longer interval.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "decoders/batches.hpp"
#include "decoders/decoder.hpp"
#include "decoders/mirrored_capacities.hpp"
#include "decoders/table_limits.hpp"
#include "decoders/task_calendars.hpp"
#include "decoders/unscheduler.hpp"

namespace tightspan::decoders {

/// All of a decoder except `decode`. A derived class adds that by calling `run`, and so chooses the
/// instructions that the loop is compiled with.
template <class Profile, bool HasCalendars>
class SerialScheme : public Decoder, private Placement {
public:
    SerialScheme(const Instance& instance, const Network& network, const Capacities& capacities)
        : instance_(instance),
          network_(network),
          horizon_(instance.horizon),
          covered_(Profile::is_table ? std::min(horizon_, first_table_periods) : horizon_),
          profile_(capacities, covered_),
          mirrored_capacities_(capacities) {
        if constexpr (HasCalendars) calendars_ = TaskCalendars(instance);
        first_need_.reserve(instance.tasks.size() + 1);
        first_need_.push_back(0);
        for (const core::Task& task : instance.tasks)
            first_need_.push_back(first_need_.back() + static_cast<int>(task.modes.size()));
        needs_.resize(first_need_.back());
        make_needs();
        if (!network.unenforced.empty())
            unscheduler_.emplace(instance, network, HasCalendars ? &calendars_ : nullptr);
    }

    void mirror_about(Tick end) final {
        if constexpr (HasCalendars) calendars_.mirror_about(end);
        mirrored_capacities_.move_to(end, profile_);
    }

    [[nodiscard]] bool is_outgrown() const final { return is_outgrown_; }
    std::int64_t take_steps() final { return std::exchange(steps_, 0); }

protected:
    template <bool Choosing>
    Tick run(Candidate& candidate, std::span<const Tick> release, ModeChooser* chooser) {
        if (!Choosing && unscheduler_) return unschedule(*unscheduler_, candidate, release);
        profile_.clear(std::exchange(used_, 0));
        const bool fits =
            place_in_batches(candidate, network_, [&](std::span<const int> tasks, Tick floor) {
                return place<Choosing>(tasks, floor, candidate, release, chooser);
            });
        // That pass has ignored the maximum lags, and served only to choose the modes.
        if (fits && unscheduler_) return unschedule(*unscheduler_, candidate, release);
        return fits ? used_ : core::end_of_time;
    }

private:
    using Need = typename Profile::Need;

    /// What it takes to test one interval against a calendar, in steps of about a nanosecond.
    static constexpr int steps_per_interval = 70;
    static constexpr Interval nowhere{core::end_of_time, core::end_of_time};

    __attribute__((noinline)) Tick unschedule(Unscheduler& unscheduler, Candidate& candidate,
                                              std::span<const Tick> release) {
        profile_.clear(std::exchange(used_, 0));
        const Tick makespan = unscheduler.decode(candidate, release, *this);
        steps_ += unscheduler.take_steps();
        return makespan;
    }

    Interval put(int task, int mode, Tick start) final {
        const Need& need = needs_[first_need_[task] + mode];
        if (start <= covered_) start = profile_.earliest_fit(need, start);
        Interval found{start, start + need.duration};
        if (is_settled(task, need, start)) {
            profile_.take(need, start);
        } else {
            found = search_and_take(task, need, start);
        }
        if (found.end < core::end_of_time) used_ = std::max(used_, found.end);
        return found;
    }

    void take_back(int task, int mode, Interval interval) final {
        profile_.give_back(needs_[first_need_[task] + mode], interval.start, interval.end);
    }

    void make_needs() {
        auto need = needs_.begin();
        for (const core::Task& task : instance_.tasks) {
            for (const core::TaskMode& mode : task.modes) *need++ = profile_.need(mode);
        }
    }

    /// False if a task does not fit within the horizon.
    template <bool Choosing>
    bool place(std::span<const int> tasks, Tick floor, Candidate& candidate,
               std::span<const Tick> release, [[maybe_unused]] ModeChooser* chooser) {
        // Local copies tell the compiler that stores to the profile cannot change them.
        const int* const modes = candidate.solution.mode.data();
        const int* const first_need = first_need_.data();
        const auto* const needs = needs_.data();
        const Network::Node* const nodes = network_.nodes.data();
        Tick* const starts = candidate.solution.start.data();
        Tick* const ends = candidate.end.data();
        Tick makespan = used_;
        for (const int task : tasks) {
            const Tick allowed = std::max(release[task], floor);
            if constexpr (Choosing) {
                if (chooser->reconsiders(task)) choose_mode(task, allowed, candidate, *chooser);
            }
            const Network::Node& node = nodes[task];
            const auto& need = needs[first_need[task] + modes[task]];
            Tick start = std::max(allowed, latest_end(node.predecessors, ends));
            if (node.has_more) start = std::max(start, after_more(node, need.duration, candidate));
            if (start <= covered_) [[likely]]
                start = profile_.earliest_fit(need, start);
            Tick end = 0;
            if (is_settled(task, need, start)) [[likely]] {
                end = start + need.duration;
                profile_.take(need, start);
            } else {
                const Interval found = search_and_take(task, need, start);
                if (found.end == core::end_of_time) {
                    used_ = makespan;
                    return false;
                }
                start = found.start;
                end = found.end;
            }
            starts[task] = start;
            ends[task] = end;
            makespan = std::max(makespan, end);
        }
        used_ = makespan;
        return true;
    }

    /// Whether a start that `earliest_fit` has returned needs no further search.
    [[nodiscard]] bool is_settled(int task, const Need& need, Tick start) const {
        return start <= covered_ - need.duration &&
               (!HasCalendars || calendars_.is_known_to_work(task, start, start + need.duration));
    }

    /// The first interval from `start` on in which the task has room, or `nowhere`.
    __attribute__((noinline)) Interval search(int task, const Need& need, Tick start) {
        while (start <= horizon_ - need.duration) {
            Interval interval{start, start + need.duration};
            if constexpr (HasCalendars) {
                interval = calendars_.first_interval(task, start, need.duration);
                steps_ += steps_per_interval;
            }
            if (interval.end > covered_ && !cover(interval.end)) break;
            const Tick clear = profile_.past_shortage(need, interval.start, interval.end);
            if (clear == interval.start) return interval;
            start = profile_.earliest_fit(need, clear);
        }
        return nowhere;
    }

    __attribute__((noinline)) Interval search_and_take(int task, const Need& need, Tick start) {
        const Interval found = search(task, need, start);
        if (found.start < found.end) profile_.take(need, found.start, found.end);
        return found;
    }

    /// Extends the profile to `end` or further. False if the horizon or a table's limit forbids it.
    __attribute__((noinline)) bool cover(Tick end) {
        if constexpr (Profile::is_table) {
            const Tick most = most_table_periods(instance_);
            if (end <= most) {
                covered_ = std::min(most, end + end / 2);
                profile_.extend(covered_);
                make_needs();
                return true;
            }
            is_outgrown_ = is_outgrown_ || end <= horizon_;
        }
        return false;
    }

    Tick earliest_end(int task, const Need& need, Tick start) {
        if (start <= covered_) [[likely]]
            start = profile_.earliest_fit(need, start);
        return is_settled(task, need, start) ? start + need.duration
                                             : search(task, need, start).end;
    }

    void choose_mode(int task, Tick release, Candidate& candidate, ModeChooser& chooser) {
        const Network::Node& node = network_.nodes[task];
        const int current = candidate.solution.mode[task];
        Tick ready = std::max(release, latest_end(node.predecessors, candidate.end.data()));
        // Passing the horizon as the duration ignores the lags into the task's end, which depend on
        // the mode. That can only make the estimated start too early.
        if (node.has_more) ready = std::max(ready, after_more(node, horizon_, candidate));
        if (ready > horizon_) return;
        int best = current;
        double least = std::numeric_limits<double>::infinity();
        for (int mode = 0; mode < first_need_[task + 1] - first_need_[task]; ++mode) {
            if (mode != current && !chooser.can_afford(task, current, mode)) continue;
            const auto& need = needs_[first_need_[task] + mode];
            const double price = chooser.price(task, mode);
            if (ready + need.duration + price >= least) continue;
            const double cost = earliest_end(task, need, ready) + price;
            if (cost >= least) continue;
            least = cost;
            best = mode;
        }
        if (best != current) chooser.change(task, current, best);
        candidate.solution.mode[task] = best;
    }

    static Tick latest_end(const Network::Quad& tasks, const Tick* ends) {
        return std::max(std::max(ends[tasks[0]], ends[tasks[1]]),
                        std::max(ends[tasks[2]], ends[tasks[3]]));
    }

    /// The earliest start that the lagged arcs and the predecessors beyond the first four allow.
    [[nodiscard]] __attribute__((noinline)) Tick after_more(const Network::Node& node,
                                                            Tick duration,
                                                            const Candidate& candidate) const {
        using core::Point;
        Tick start = 0;
        for (int k = node.first_more; k < node.last_more; ++k) {
            start =
                std::max(start, latest_end(network_.more_predecessors[k], candidate.end.data()));
        }
        for (int k = node.first_lagged; k < node.last_lagged; ++k) {
            const core::Arc& arc = network_.lagged[k];
            if (!candidate.solution.runs(arc.from)) continue;
            const Tick from = arc.from_point == Point::end ? candidate.end[arc.from]
                                                           : candidate.solution.start[arc.from];
            if constexpr (HasCalendars) {
                start = std::max(start, calendars_.start_after(arc, from, duration));
            } else {
                start =
                    std::max(start, from + arc.lag - (arc.to_point == Point::end ? duration : 0));
            }
        }
        return start;
    }

    const Instance& instance_;
    const Network& network_;
    Tick horizon_;
    /// The number of periods that the profile covers.
    Tick covered_;
    Tick used_ = 0;
    bool is_outgrown_ = false;
    Profile profile_;
    std::vector<Need> needs_;
    std::vector<int> first_need_;
    TaskCalendars calendars_;
    MirroredCapacities mirrored_capacities_;
    /// Only if there are maximum lags.
    std::optional<Unscheduler> unscheduler_;
    std::int64_t steps_ = 0;
};

}  // namespace tightspan::decoders
