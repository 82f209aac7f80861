#include "check/timetable.hpp"

#include <algorithm>

namespace tightspan::checker {
namespace {

constexpr std::chrono::days whole_day{1};

/// The hours of one calendar, from the sources that `WorkCalendar` lists.
const Shifts& calendar_hours(const Plan& plan, int calendar, std::chrono::weekday weekday,
                             std::optional<Day> day) {
    static const Shifts day_off;
    for (std::optional<int> id = calendar; id && day; id = plan.calendars[*id].base) {
        const std::map<Day, Shifts>& exceptions = plan.calendars[*id].exceptions;
        if (const auto found = exceptions.find(*day); found != exceptions.end())
            return found->second;
    }
    for (std::optional<int> id = calendar; id; id = plan.calendars[*id].base) {
        for (const WorkCalendar::Season& season : plan.calendars[*id].seasons) {
            const std::optional<Shifts>& hours = season.week[weekday.c_encoding()];
            if (hours && day && season.first <= *day && *day <= season.last) return *hours;
        }
        if (const auto& hours = plan.calendars[*id].week[weekday.c_encoding()]) return *hours;
    }
    return day_off;
}

Span work_until(const Shifts& hours, Span time_of_day) {
    Span work{};
    for (const auto& [from, to] : hours) work += std::clamp(time_of_day, from, to) - from;
    return work;
}

/// `hours` has an entry for each of the sorted `calendars`. The day is cut wherever one of them
/// begins or stops work, and a piece is kept if some team is complete during it.
Shifts hours_of_any_team(const std::set<Team>& teams, const std::vector<int>& calendars,
                         const std::vector<const Shifts*>& hours) {
    std::set<Span> cuts{whole_day};
    for (const Shifts* const own : hours) {
        for (const auto& [from, to] : *own) cuts.insert({from, to});
    }
    Shifts pieces;
    for (Span from{}; const Span to : cuts) {
        const auto cover_piece = [&](const Shifts* own) {
            return work_until(*own, to) > work_until(*own, from);
        };
        const auto works = [&](int calendar) {
            return cover_piece(
                hours[std::ranges::lower_bound(calendars, calendar) - calendars.begin()]);
        };
        const auto is_complete = [&](const Team& team) { return std::ranges::all_of(team, works); };
        // This spares a search of all teams in the hours in which nobody works.
        const bool may_work = teams.contains({}) || std::ranges::any_of(hours, cover_piece);
        if (may_work && std::ranges::any_of(teams, is_complete)) pieces.push_back({from, to});
        from = to;
    }
    return pieces;
}

}  // namespace

Timetable::Timetable(const Plan& plan, std::set<Team> teams)
    : plan_(&plan), teams_(std::move(teams)) {
    for (const Team& team : teams_) calendars_.insert(calendars_.end(), team.begin(), team.end());
    std::ranges::sort(calendars_);
    calendars_.erase(std::unique(calendars_.begin(), calendars_.end()), calendars_.end());
}

const Shifts& Timetable::hours_on(std::chrono::weekday weekday, std::optional<Day> day) const {
    std::vector<const Shifts*> hours;
    hours.reserve(calendars_.size());
    for (const int calendar : calendars_)
        hours.push_back(&calendar_hours(*plan_, calendar, weekday, day));
    const auto [known, is_new] = joint_hours_.try_emplace(std::move(hours));
    if (is_new) known->second = hours_of_any_team(teams_, calendars_, known->first);
    return known->second;
}

Span Timetable::total_at(Moment moment) const {
    const auto hours_of = [&](Day day) { return &hours_on(std::chrono::weekday(day), day); };
    const Day day = std::chrono::floor<std::chrono::days>(moment);
    if (days_.empty()) {
        first_ = day;
        days_.push_back({Span{}, hours_of(day)});
    }
    while (day < first_) {
        first_ -= whole_day;
        const Shifts* const hours = hours_of(first_);
        days_.push_front({days_.front().before - work_until(*hours, whole_day), hours});
    }
    for (Day next = first_ + std::chrono::days(days_.size()); next <= day; next += whole_day) {
        const KnownDay last = days_.back();
        days_.push_back({last.before + work_until(*last.hours, whole_day), hours_of(next)});
    }
    const KnownDay& known = days_[(day - first_).count()];
    return known.before + work_until(*known.hours, moment - day);
}

Span Timetable::work(Moment from, Moment to) const {
    return total_at(to) - total_at(from);
}

Span Timetable::weekly_work() const {
    if (weekly_work_) return *weekly_work_;
    Span work{};
    for (unsigned weekday = 0; weekday < 7; ++weekday)
        work += work_until(hours_on(std::chrono::weekday(weekday), std::nullopt), whole_day);
    weekly_work_ = work;
    return work;
}

const Timetable& Timetables::of_teams(const std::set<Team>& teams) {
    return known_.try_emplace(teams, plan_, teams).first->second;
}

int Timetables::defining_calendar(int calendar) const {
    const WorkCalendar& own = plan_.calendars[calendar];
    const bool adds_nothing = own.exceptions.empty() && own.seasons.empty() && own.week == Week{};
    return own.base && adds_nothing ? defining_calendar(*own.base) : calendar;
}

const Timetable& Timetables::of_calendar(int calendar) {
    return of_team({defining_calendar(calendar)});
}

const Timetable& Timetables::of_task(const PlanTask& task) {
    if (task.elapsed) return of_team({});
    Team own;
    Team resources;
    if (task.calendar || task.assignments.empty())
        own.insert(defining_calendar(task.calendar.value_or(0)));
    for (const auto& [resource, units] : task.assignments) {
        if (!task.calendar || !task.ignores_resource_calendars)
            resources.insert(defining_calendar(plan_.resources[resource].calendar.value_or(0)));
    }
    const auto [known, is_new] = of_task_.try_emplace({own, resources});
    if (is_new) known->second = &choose(own, resources);
    return *known->second;
}

int Timetables::first_with_week_of(int calendar) {
    const auto [known, is_new] = first_with_same_week_.try_emplace(calendar);
    if (!is_new) return known->second;
    std::vector<Shifts> week(7);
    for (unsigned day = 0; day < 7; ++day)
        week[day] = calendar_hours(plan_, calendar, std::chrono::weekday(day), std::nullopt);
    known->second = first_with_week_.try_emplace(std::move(week), calendar).first->second;
    return known->second;
}

// Two resources are shifts if they share less than a quarter of the shorter one's week. A task
// needs one of its shifts at a time, and all its other calendars. If that leaves no working time,
// any one of its calendars will do.
const Timetable& Timetables::choose(const Team& own, const Team& resources) {
    // One calendar stands for all that have the same ordinary week.
    std::map<int, Team> by_week;
    for (const int calendar : resources) by_week[first_with_week_of(calendar)].insert(calendar);
    const auto are_shifts = [&](int one, int other) {
        const Span shared = of_team({one, other}).weekly_work();
        return shared == Span{} ||
               4 * shared < std::min(of_team({one}).weekly_work(), of_team({other}).weekly_work());
    };
    Team required = own;
    Team shifts;
    for (const auto& one : by_week) {
        const bool is_shift = std::ranges::any_of(
            by_week, [&](const auto& other) { return are_shifts(one.first, other.first); });
        (is_shift ? shifts : required).insert(one.second.begin(), one.second.end());
    }
    std::set<Team> teams;
    if (shifts.empty()) teams.insert(required);
    // Resources with the same week work together, and a week without work counts as a shift.
    if (shifts.empty() && own.empty() && by_week.size() == 1) return of_teams(teams);
    for (const int shift : shifts) {
        Team team = required;
        team.insert(shift);
        teams.insert(std::move(team));
    }
    if (const Timetable& chosen = of_teams(teams); chosen.weekly_work() > Span{}) return chosen;
    teams.clear();
    for (const int calendar : own) teams.insert(Team{calendar});
    for (const int calendar : resources) teams.insert(Team{calendar});
    return of_teams(teams);
}

const Timetable& Timetables::of_lag(const PlanLink& link) {
    const PlanTask& owner = plan_.tasks[link.follows_first_task ? link.from : link.to];
    const auto [known, is_new] =
        of_lag_.try_emplace(link.calendar.value_or(owner.calendar.value_or(0)));
    if (is_new) {
        const Timetable& own = of_calendar(known->first);
        known->second = own.weekly_work() > Span{} ? &own : &of_calendar(0);
    }
    return *known->second;
}

}  // namespace tightspan::checker
