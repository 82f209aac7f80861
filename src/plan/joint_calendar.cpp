#include "plan/joint_calendar.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "plan/dates.hpp"
#include "plan/limits.hpp"

namespace tightspan::plan {
namespace {

using std::chrono::hours;

constexpr std::chrono::days one_week{7};

unsigned weekday_of(Day day) {
    return std::chrono::weekday(day).c_encoding();
}

const WorkCalendar* base_of(const Plan& plan, const WorkCalendar& calendar) {
    return calendar.base ? &plan.calendars[*calendar.base] : nullptr;
}

const Shifts& no_shifts() {
    static const Shifts none;
    return none;
}

/// The hours in which all calendars of some group work, given the hours of each calendar.
template <class HoursOf>
Shifts hours_of_groups(const CalendarGroups& groups, HoursOf hours_of) {
    Shifts shifts;
    for (const std::vector<int>& group : groups) {
        if (group.empty()) return {{Span{}, one_day}};
        Shifts common = hours_of(group.front());
        for (const int id : std::span(group).subspan(1)) {
            if (const Shifts& own = hours_of(id); own != common)
                common = common_shifts(common, own);
        }
        common.insert(common.end(), shifts.begin(), shifts.end());
        shifts = std::move(common);
    }
    return normalised(std::move(shifts));
}

}  // namespace

const Shifts& shifts_of(const Plan& plan, const WorkCalendar& calendar, Day day) {
    for (const WorkCalendar* own = &calendar; own != nullptr; own = base_of(plan, *own)) {
        if (const auto found = own->exceptions.find(day); found != own->exceptions.end())
            return found->second;
    }
    const unsigned weekday = weekday_of(day);
    for (const WorkCalendar* own = &calendar; own != nullptr; own = base_of(plan, *own)) {
        for (const auto& [first, last, week] : own->seasons) {
            if (first <= day && day <= last && week[weekday]) return *week[weekday];
        }
        if (own->week[weekday]) return *own->week[weekday];
    }
    return no_shifts();
}

const Shifts& ordinary_shifts_of(const Plan& plan, int calendar, unsigned weekday) {
    for (const WorkCalendar* own = &plan.calendars[calendar]; own != nullptr;
         own = base_of(plan, *own)) {
        if (const std::optional<Shifts>& shifts = own->week[weekday]) return *shifts;
    }
    return no_shifts();
}

Shifts standard_shifts() {
    return {{hours(8), hours(12)}, {hours(13), hours(17)}};
}

WorkCalendar standard_calendar() {
    WorkCalendar calendar{.name = "Standard"};
    calendar.week.fill(standard_shifts());
    calendar.week.front() = calendar.week.back() = Shifts{};
    return calendar;
}

Shifts normalised(Shifts shifts) {
    std::ranges::sort(shifts);
    std::size_t kept = 0;
    for (const Shift shift : shifts) {
        if (shift.from >= shift.to) continue;
        if (kept == 0 || shifts[kept - 1].to < shift.from) shifts[kept++] = shift;
        shifts[kept - 1].to = std::max(shifts[kept - 1].to, shift.to);
    }
    shifts.resize(kept);
    return shifts;
}

Shifts common_shifts(const Shifts& first, const Shifts& second) {
    Shifts common;
    for (const Shift& one : first) {
        for (const Shift& other : second) {
            const Shift both{std::max(one.from, other.from), std::min(one.to, other.to)};
            if (both.from < both.to) common.push_back(both);
        }
    }
    return common;
}

Span length_of(const Shifts& shifts) {
    Span length{};
    for (const auto& [from, to] : shifts) length += to - from;
    return length;
}

int distinct_calendar(const Plan& plan, int calendar) {
    while (true) {
        const WorkCalendar& own = plan.calendars[calendar];
        if (!own.base || own.week != Week{} || !own.seasons.empty() || !own.exceptions.empty())
            return calendar;
        calendar = *own.base;
    }
}

JointCalendar::JointCalendar(const Plan& plan, std::vector<int> calendars)
    : JointCalendar(CalendarGroups{std::move(calendars)}, plan) {}

JointCalendar JointCalendar::of_groups(const Plan& plan, CalendarGroups groups) {
    return {std::move(groups), plan};
}

JointCalendar::JointCalendar(CalendarGroups groups, const Plan& plan)
    : plan_(&plan), groups_(std::move(groups)) {
    for (const std::vector<int>& group : groups_)
        calendars_.insert(calendars_.end(), group.begin(), group.end());
    for (const int id : calendars_) {
        for (const WorkCalendar* own = &plan.calendars[id]; own != nullptr;
             own = base_of(plan, *own)) {
            if (!own->exceptions.empty())
                last_special_ = std::max(last_special_, own->exceptions.rbegin()->first);
            for (const WorkCalendar::Season& season : own->seasons)
                last_special_ = std::max(last_special_, season.last);
        }
    }
    for (unsigned weekday = 0; weekday < ordinary_.size(); ++weekday) {
        ordinary_[weekday] = hours_of_groups(groups_, [&](int id) -> const Shifts& {
            return ordinary_shifts_of(plan, id, weekday);
        });
    }
    for (const Shifts& shifts : ordinary_) weekly_work_ += length_of(shifts);
}

Shifts JointCalendar::on(Day day) const {
    if (day > last_special_) return ordinary_[weekday_of(day)];
    return hours_of_groups(groups_, [&](int id) -> const Shifts& {
        return shifts_of(*plan_, plan_->calendars[id], day);
    });
}

std::int64_t JointCalendar::ordinary_weeks_after(Day day) const {
    Day end = last_day;
    for (const int id : calendars_) {
        for (const WorkCalendar* own = &plan_->calendars[id]; own != nullptr;
             own = base_of(*plan_, *own)) {
            if (const auto next = own->exceptions.upper_bound(day); next != own->exceptions.end())
                end = std::min(end, next->first);
            for (const WorkCalendar::Season& season : own->seasons)
                end = season.last > day ? std::min(end, season.first) : end;
        }
    }
    return std::max<std::int64_t>((end - day - one_day) / one_week, 0);
}

std::string JointCalendar::name() const {
    std::string name;
    for (const std::vector<int>& group : groups_) {
        for (const int id : group) {
            if (!name.empty()) name += id == group.front() ? " or " : " and ";
            name += plan_->calendars[id].name.empty() ? "Unnamed" : plan_->calendars[id].name;
        }
    }
    return name.empty() ? "Elapsed time" : name;
}

Span JointCalendar::work_between(Moment from, Moment to) const {
    if (to < from) return -work_between(to, from);
    Span work{};
    for (Day day = day_of(from); day < to; day += one_day) {
        work += length_of(common_shifts(on(day), {{from - day, to - day}}));
        if (const std::int64_t ahead = (to - day - one_day) / one_week; ahead > 0) {
            const std::int64_t weeks = std::min(ahead, ordinary_weeks_after(day));
            work += weeks * weekly_work_;
            day += weeks * one_week;
        }
    }
    return work;
}

Moment JointCalendar::after_work(Moment from, Span work) const {
    for (Day day = day_of(from); work > Span{}; day += one_day) {
        require_in_reach(day);
        for (const auto& [begin, end] : common_shifts(on(day), {{from - day, one_day}})) {
            if (work <= end - begin) return day + begin + work;
            work -= end - begin;
        }
        if (const std::int64_t ahead = (work - Span(1)) / weekly_work_; ahead > 0) {
            const std::int64_t weeks = std::min(ahead, ordinary_weeks_after(day));
            work -= weeks * weekly_work_;
            day += weeks * one_week;
        }
    }
    return from;
}

double days_between(const Plan& plan, Moment from, Moment to) {
    return std::chrono::duration<double>(JointCalendar(plan, {0}).work_between(from, to)) /
           plan.day;
}

}  // namespace tightspan::plan
