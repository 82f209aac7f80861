// When a task can work: the working time of one calendar, or of several together.
#pragma once

#include <cstdint>
#include <vector>

#include "tightspan/plan.hpp"

namespace tightspan::plan {

/// From 8 to 12 and from 13 to 17, Monday to Friday.
WorkCalendar standard_calendar();
Shifts standard_shifts();

/// The working hours of one of the plan's calendars on a day.
const Shifts& shifts_of(const Plan& plan, const WorkCalendar& calendar, Day day);
/// The same in a week without exceptions and seasons. Sunday is weekday 0.
const Shifts& ordinary_shifts_of(const Plan& plan, int calendar, unsigned weekday);

/// Sorted, and joined where they touch.
Shifts normalised(Shifts shifts);
Shifts common_shifts(const Shifts& first, const Shifts& second);
Span length_of(const Shifts& shifts);

/// The calendar itself, or, if it changes nothing in its base calendar, the nearest base that does
/// differ or has no base.
int distinct_calendar(const Plan& plan, int calendar);

/// Groups of calendars. There is working time whenever all calendars of some group work.
using CalendarGroups = std::vector<std::vector<int>>;

class JointCalendar {
public:
    /// Works when all the calendars do. With none, every moment is working time. `plan` must
    /// outlive this.
    JointCalendar(const Plan& plan, std::vector<int> calendars);
    /// Works when all calendars of at least one group do.
    static JointCalendar of_groups(const Plan& plan, CalendarGroups groups);

    [[nodiscard]] const CalendarGroups& groups() const { return groups_; }
    [[nodiscard]] Shifts on(Day day) const;
    /// From Sunday on, in a week without exceptions and seasons.
    [[nodiscard]] const std::array<Shifts, 7>& ordinary_week() const { return ordinary_; }
    /// Whether it has working time in an ordinary week.
    [[nodiscard]] bool ever_works() const { return weekly_work_ > Span{}; }
    [[nodiscard]] Span weekly_work() const { return weekly_work_; }
    [[nodiscard]] std::string name() const;

    /// The working time between two moments. Negative if `to` comes first.
    [[nodiscard]] Span work_between(Moment from, Moment to) const;
    /// The moment at which `work` of working time has passed since `from`. Requires `ever_works()`.
    [[nodiscard]] Moment after_work(Moment from, Span work) const;
    /// The first moment from `from` on at which work can begin.
    [[nodiscard]] Moment next_work(Moment from) const {
        return after_work(from, Span(1)) - Span(1);
    }

private:
    JointCalendar(CalendarGroups groups, const Plan& plan);

    /// The number of whole weeks after `day` that have no exception and no season. They all have
    /// the same working time, so a count can skip them in one step.
    [[nodiscard]] std::int64_t ordinary_weeks_after(Day day) const;

    const Plan* plan_;
    CalendarGroups groups_;
    /// The calendars of all groups, one group after the other.
    std::vector<int> calendars_;
    /// The last day of any exception or season. After it, all weeks are alike.
    Day last_special_{};
    std::array<Shifts, 7> ordinary_;
    Span weekly_work_{};
};

/// Working days on the plan's own calendar.
double days_between(const Plan& plan, Moment from, Moment to);

}  // namespace tightspan::plan
