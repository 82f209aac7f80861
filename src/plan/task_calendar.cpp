#include "plan/task_calendar.hpp"

#include <algorithm>
#include <set>

#include "plan/dates.hpp"

namespace tightspan::plan {
namespace {

using OrdinaryWeek = std::array<Shifts, 7>;

// Both are parts of the hours of the calendar that works least.
/// Two calendars that share less than this are shifts, and what they share is the handover.
constexpr double handover_part = 0.25;
/// Calendars that share less than this may be shifts too, and get a warning.
constexpr double doubtful_part = 0.75;
/// At most this many days of seasons are searched for shifts, which bounds the time for each task.
constexpr std::size_t most_season_days = 366;

constexpr std::string_view works_on_any_calendar =
    "The calendars of the task and its resources have no hours in common, so it works whenever one "
    "of them does. If a resource such as a crane is needed throughout, give the task its calendar";
constexpr std::string_view works_in_any_shift =
    "Some of its resources have few or no hours in common, so they are taken for shifts that "
    "relieve each other. If a resource is needed throughout, give the task its calendar";
constexpr std::string_view works_in_shared_hours =
    "The hours of its resources overlap only in part, and it works only when all of them do. If "
    "they relieve each other, give the task a calendar of its own and let it ignore theirs";

bool is_less_than_part(Span shared, double part, Span whole) {
    return static_cast<double>(shared.count()) < part * static_cast<double>(whole.count());
}

bool relieve_each_other(const OrdinaryWeek& one, const OrdinaryWeek& other) {
    Span of_one{};
    Span of_other{};
    Span shared{};
    for (std::size_t day = 0; day < one.size(); ++day) {
        of_one += length_of(one[day]);
        of_other += length_of(other[day]);
        shared += length_of(common_shifts(one[day], other[day]));
    }
    return shared == Span{} || is_less_than_part(shared, handover_part, std::min(of_one, of_other));
}

/// The first week of each season of these calendars, from the plan's start on.
std::set<Day> first_days_of_seasons(const Plan& plan, const std::vector<int>& calendars) {
    std::set<Day> days;
    for (const int calendar : calendars) {
        for (std::optional<int> id = calendar; id; id = plan.calendars[*id].base) {
            for (const WorkCalendar::Season& season : plan.calendars[*id].seasons) {
                const Day first = std::max(season.first, day_of(plan.start));
                const Day last = std::min(season.last, first + 6 * one_day);
                for (Day day = first; day <= last; day += one_day) days.insert(day);
                while (days.size() > most_season_days) days.erase(std::prev(days.end()));
            }
        }
    }
    return days;
}

/// Whether working together costs even the resource that works least a good part of its hours,
/// in an ordinary week or on a day of a season.
bool overlap_only_in_part(const Plan& plan, const std::vector<int>& calendars,
                          const std::vector<JointCalendar>& each) {
    if (calendars.size() < 2) return false;
    const JointCalendar together(plan, calendars);
    const auto loses_hours = [&](const auto& hours_of) {
        Span least = Span::max();
        for (const JointCalendar& own : each) least = std::min(least, hours_of(own));
        return is_less_than_part(hours_of(together), doubtful_part, least);
    };
    return loses_hours([](const JointCalendar& own) { return own.weekly_work(); }) ||
           std::ranges::any_of(first_days_of_seasons(plan, calendars), [&](Day day) {
               return loses_hours([&](const JointCalendar& own) { return length_of(own.on(day)); });
           });
}

/// Whether the calendars have working time, and differ only by their exceptions, such as leave.
bool keep_the_same_hours(const Plan& plan, const std::vector<int>& calendars) {
    if (calendars.empty() || !first_days_of_seasons(plan, calendars).empty()) return false;
    Span work{};
    for (unsigned weekday = 0; weekday < std::tuple_size_v<OrdinaryWeek>; ++weekday) {
        const Shifts& first = ordinary_shifts_of(plan, calendars.front(), weekday);
        const auto differs = [&](int id) { return ordinary_shifts_of(plan, id, weekday) != first; };
        if (std::ranges::any_of(calendars, differs)) return false;
        work += length_of(first);
    }
    return work > Span{};
}

}  // namespace

// As in MS Project, the plan's calendar counts only for a task that has no other.
CalendarNeeds calendar_needs(const Plan& plan, const PlanTask& task) {
    CalendarNeeds needs;
    std::vector<int>& others = needs.of_resources;
    if (!task.calendar || !task.ignores_resource_calendars) {
        for (const auto& [resource, units] : task.assignments)
            others.push_back(
                distinct_calendar(plan, plan.resources[resource].calendar.value_or(0)));
    }
    std::ranges::sort(others);
    others.erase(std::unique(others.begin(), others.end()), others.end());
    if (task.calendar || others.empty())
        needs.own = distinct_calendar(plan, task.calendar.value_or(0));
    return needs;
}

TaskCalendar task_calendar(const Plan& plan, const CalendarNeeds& needs) {
    if (!needs.own && keep_the_same_hours(plan, needs.of_resources)) return {{needs.of_resources}};
    std::vector<JointCalendar> each;
    std::set<OrdinaryWeek> weeks;
    for (const int id : needs.of_resources)
        weeks.insert(each.emplace_back(plan, std::vector{id}).ordinary_week());
    std::vector<int> required;
    std::vector<int> shifts;
    if (needs.own) required.push_back(*needs.own);
    for (std::size_t k = 0; k < each.size(); ++k) {
        const bool is_shift = std::ranges::any_of(weeks, [&](const OrdinaryWeek& other) {
            return relieve_each_other(each[k].ordinary_week(), other);
        });
        (is_shift ? shifts : required).push_back(needs.of_resources[k]);
    }

    TaskCalendar chosen;
    if (shifts.empty()) {
        chosen.groups.push_back(required);
        if (overlap_only_in_part(plan, needs.of_resources, each))
            chosen.warning = works_in_shared_hours;
    } else {
        for (const int shift : shifts) chosen.groups.emplace_back(required).push_back(shift);
        const bool are_apart = required.empty() && !JointCalendar(plan, shifts).ever_works();
        chosen.warning = are_apart ? works_on_any_calendar : works_in_any_shift;
    }
    if (JointCalendar::of_groups(plan, chosen.groups).ever_works()) return chosen;

    chosen = {.warning = works_on_any_calendar};
    for (const int id : required) chosen.groups.push_back({id});
    for (const int id : shifts) chosen.groups.push_back({id});
    return chosen;
}

}  // namespace tightspan::plan
