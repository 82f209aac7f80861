#include "model/joint_time.hpp"

#include <algorithm>

namespace tightspan::model {
namespace {

constexpr Time beyond_limits = 8 * max_time;

/// Applies `move` for one calendar after another, until all leave the time as it is.
template <class Move>
Time agree(Calendars calendars, Time time, Move move) {
    for (std::size_t agreed = 0, k = 0; agreed < calendars.size(); k = (k + 1) % calendars.size()) {
        const Time moved = move(*calendars[k], time);
        agreed = moved == time ? agreed + 1 : 1;
        time = moved;
    }
    return time;
}

/// The end of the last break before the working period that ends at `time`.
Time previous_break_end(Calendars calendars, Time time) {
    Time last = -beyond_limits;
    for (const WorkingTime* const calendar : calendars) {
        const auto next = std::ranges::lower_bound(calendar->breaks(), time, {}, &Break::from);
        if (next != calendar->breaks().begin()) last = std::max(last, (next - 1)->to);
    }
    return last;
}

}  // namespace

Time next_work(Calendars calendars, Time time, Time enough) {
    return agree(calendars, time, [enough](const WorkingTime& calendar, Time now) {
        return now < enough ? calendar.start_from(now, 1) : now;
    });
}

Time previous_work_end(Calendars calendars, Time time) {
    return agree(calendars, time,
                 [](const WorkingTime& calendar, Time now) { return calendar.after(now, 0); });
}

Time next_break(Calendars calendars, Time time) {
    Time first = beyond_limits;
    for (const WorkingTime* const calendar : calendars) {
        const auto next = std::ranges::upper_bound(calendar->breaks(), time, {}, &Break::from);
        if (next != calendar->breaks().end()) first = std::min(first, next->from);
    }
    return first;
}

Time end_after(Calendars calendars, Time start, Time work) {
    if (calendars.size() == 1) return calendars.front()->end_of(start, work);
    while (work > 0) {
        start = next_work(calendars, start);
        const Time done = std::min(work, next_break(calendars, start) - start);
        start += done;
        work -= done;
    }
    return start;
}

Time start_before(Calendars calendars, Time end, Time work) {
    if (calendars.size() == 1 && work > 0)
        return calendars.front()->period(calendars.front()->before(end) - work);
    while (work > 0) {
        end = previous_work_end(calendars, end);
        const Time done = std::min(work, end - previous_break_end(calendars, end));
        end -= done;
        work -= done;
    }
    return end;
}

Time work_between(Calendars calendars, Time start, Time end) {
    if (calendars.size() == 1 && start < end)
        return calendars.front()->before(end) - calendars.front()->before(start);
    Time work = 0;
    while (start < end && (start = next_work(calendars, start, end)) < end) {
        const Time stop = std::min(end, next_break(calendars, start));
        work += stop - start;
        start = stop;
    }
    return work;
}

}  // namespace tightspan::model
