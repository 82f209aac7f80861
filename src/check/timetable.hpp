// The date checker's own arithmetic on a plan's calendars. It goes through the days one by one and
// keeps a running total, so that each later question takes constant time.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "tightspan/plan.hpp"

namespace tightspan::checker {

/// Positions in `Plan::calendars`. The team works when all of them do, and always if it is empty.
using Team = std::set<int>;

/// The time in which at least one of several teams works.
class Timetable {
public:
    /// `plan` must outlive this.
    Timetable(const Plan& plan, std::set<Team> teams);

    /// The working time from one moment to another. Negative if the second comes first.
    [[nodiscard]] Span work(Moment from, Moment to) const;
    /// Whether `from` comes before `to`, with some working time in between.
    [[nodiscard]] bool works_between(Moment from, Moment to) const {
        return from < to && work(from, to) > Span{};
    }
    /// The working time in a week without exceptions and seasons.
    [[nodiscard]] Span weekly_work() const;
    [[nodiscard]] const std::set<Team>& teams() const { return teams_; }

private:
    struct KnownDay {
        /// The running total at the start of the day.
        Span before;
        const Shifts* hours;
    };

    /// The hours on this weekday. Without a day, exceptions and seasons do not count.
    [[nodiscard]] const Shifts& hours_on(std::chrono::weekday weekday,
                                         std::optional<Day> day) const;
    [[nodiscard]] Span total_at(Moment moment) const;

    const Plan* plan_;
    std::set<Team> teams_;
    /// The calendars of all teams, sorted and without repeats.
    std::vector<int> calendars_;
    /// The days from `first_` on. The list grows at either end as far as the questions reach.
    mutable std::deque<KnownDay> days_;
    mutable Day first_{};
    mutable std::optional<Span> weekly_work_;
    /// The joint hours for each combination of the calendars' own hours.
    mutable std::map<std::vector<const Shifts*>, Shifts> joint_hours_;
};

/// The timetables of a plan's tasks and lags. Equal ones are shared.
class Timetables {
public:
    explicit Timetables(const Plan& plan) : plan_(plan) {}

    const Timetable& of_teams(const std::set<Team>& teams);
    const Timetable& of_calendar(int calendar);
    const Timetable& of_task(const PlanTask& task);
    /// The timetable on which a lag in working time counts.
    const Timetable& of_lag(const PlanLink& link);

private:
    /// Skips calendars that add nothing to their base, as those of most resources do.
    [[nodiscard]] int defining_calendar(int calendar) const;
    const Timetable& of_team(const Team& team) { return of_teams(std::set<Team>{team}); }
    /// The first calendar that was asked about and has the same ordinary week as this one.
    int first_with_week_of(int calendar);
    const Timetable& choose(const Team& own, const Team& resources);

    const Plan& plan_;
    std::map<std::set<Team>, Timetable> known_;
    std::map<std::pair<Team, Team>, const Timetable*> of_task_;
    std::map<int, const Timetable*> of_lag_;
    std::map<std::vector<Shifts>, int> first_with_week_;
    std::map<int, int> first_with_same_week_;
};

}  // namespace tightspan::checker
