#include "decoders/task_calendars.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace tightspan::decoders {
namespace {

/// A task's end is found by walking over at most this many breaks, and beyond that by bisection.
constexpr int most_breaks_walked = 8;

/// A calendar in one direction of time. Mirrored, time `t` stands for the calendar's time `-t`.
class DirectedCalendar {
public:
    DirectedCalendar(const model::WorkingTime& calendar, bool is_mirrored)
        : calendar_(calendar), breaks_(calendar.breaks()), is_mirrored_(is_mirrored) {}

    /// The break that has `count` others before it. Empty breaks stand before the first and after
    /// the last, further away than any time.
    [[nodiscard]] Break break_at(std::ptrdiff_t count) const {
        constexpr Time far = 4 * Time{core::end_of_time};
        if (count < 0) return {-far, -far};
        if (count >= std::ssize(breaks_)) return {far, far};
        if (!is_mirrored_) return breaks_[count];
        const Break& original = breaks_[std::ssize(breaks_) - 1 - count];
        return {-original.to, -original.from};
    }

    /// The number of breaks that have ended by `time`.
    [[nodiscard]] std::ptrdiff_t breaks_before(Time time) const {
        return is_mirrored_ ? std::ssize(breaks_) - count_below(&Break::from, -time)
                            : count_below(&Break::to, time + 1);
    }

    // These match the functions of `model::WorkingTime`.
    [[nodiscard]] Time after(Time time, Time lag) const {
        return period(before(time) + lag - 1) + 1;
    }
    [[nodiscard]] Time start_to_reach(Time end, Time work) const {
        return period(before(end - 1) + 1 - work);
    }

private:
    [[nodiscard]] Time before(Time time) const {
        return is_mirrored_ ? -calendar_.before(-time) : calendar_.before(time);
    }
    [[nodiscard]] Time period(Time count) const {
        return is_mirrored_ ? -1 - calendar_.period(-1 - count) : calendar_.period(count);
    }

    /// A bisection without branches, which the processor could not predict.
    [[nodiscard]] std::ptrdiff_t count_below(Time Break::*edge, Time time) const {
        std::ptrdiff_t count = 0;
        for (std::ptrdiff_t size = std::ssize(breaks_) + 1; size > 1; size -= size / 2)
            count += breaks_[count + size / 2 - 1].*edge < time ? size / 2 : 0;
        return count;
    }

    const model::WorkingTime& calendar_;
    std::span<const Break> breaks_;
    bool is_mirrored_;
};

}  // namespace

TaskCalendars::TaskCalendars(const Instance& instance) {
    calendars_.reserve(instance.tasks.size());
    for (const core::Task& task : instance.tasks) calendars_.push_back(task.calendar);
    forget_stretches();
}

void TaskCalendars::forget_stretches() {
    constexpr Interval always{-core::end_of_time, core::end_of_time};
    stretches_.clear();
    for (const model::WorkingTime* const calendar : calendars_)
        stretches_.push_back(calendar == nullptr ? always : Interval{});
}

void TaskCalendars::mirror_about(Tick end) {
    if (!std::exchange(is_mirrored_, true)) forget_stretches();
    origin_ = end;
}

Interval TaskCalendars::first_interval(int task, Tick time, Tick work) {
    if (calendars_[task] == nullptr || work == 0) return {time, time + work};
    const DirectedCalendar calendar(*calendars_[task], is_mirrored_);
    Time start = time - origin_;
    std::ptrdiff_t next = calendar.breaks_before(start);
    while (calendar.break_at(next).from <= start) start = calendar.break_at(next++).to;
    stretches_[task] = {core::clamped(calendar.break_at(next - 1).to),
                        core::clamped(calendar.break_at(next).from)};
    Time end = start + work;
    for (int walked = 0; calendar.break_at(next).from < end; ++walked, ++next) {
        if (walked == most_breaks_walked) {
            end = calendar.after(start, work);
            break;
        }
        end += calendar.break_at(next).to - calendar.break_at(next).from;
    }
    return {core::clamped(start + origin_), core::clamped(end + origin_)};
}

Tick TaskCalendars::start_after(const core::Arc& arc, Tick time, Tick work) const {
    Time point = time - origin_;
    point = arc.calendar == nullptr
                ? point + arc.lag
                : DirectedCalendar(*arc.calendar, is_mirrored_).after(point, arc.working_lag);
    if (arc.to_point == core::Point::end && work > 0) {
        const model::WorkingTime* const own = calendars_[arc.to];
        point = own == nullptr ? point - work
                               : DirectedCalendar(*own, is_mirrored_).start_to_reach(point, work);
    }
    return core::clamped(point + origin_);
}

}  // namespace tightspan::decoders
