// A planner's project: tasks in an outline, on real dates and calendars. `level` solves it.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tightspan/problem.hpp"

namespace tightspan {

// Times are those of the clock on the wall, in no time zone.
using Day = std::chrono::local_days;
using Moment = std::chrono::local_seconds;
using Span = std::chrono::seconds;

/// An amount of a resource, in ten-thousandths of a unit.
using Share = std::int64_t;
inline constexpr Share whole_unit = 10'000;

/// Working hours, counted from midnight.
struct Shift {
    Span from{};
    Span to{};

    auto operator<=>(const Shift&) const = default;
};

/// In order and apart from each other. None makes a day off.
using Shifts = std::vector<Shift>;
/// From Sunday to Saturday. A day that is absent is as it would be otherwise.
using Week = std::array<std::optional<Shifts>, 7>;

/// A day's shifts come from the first of these that names it: the exceptions, those of the base,
/// the seasons, the week, and the seasons and week of the base.
struct WorkCalendar {
    struct Season {
        Day first{};
        Day last{};
        Week week{};
    };

    std::string name{};
    /// A position in `Plan::calendars`.
    std::optional<int> base{};
    Week week{};
    std::vector<Season> seasons{};
    std::map<Day, Shifts> exceptions{};
};

struct PlanResource {
    std::string name;
    /// What is available before the first change.
    Share capacity = whole_unit;
    std::map<Moment, Share> changes{};
    /// A position in `Plan::calendars`. Without one, it has the plan's.
    std::optional<int> calendar{};
};

struct Assignment {
    /// A position in `Plan::resources`.
    int resource = 0;
    Share units = whole_unit;
};

struct Dates {
    Moment start{};
    Moment finish{};

    bool operator==(const Dates&) const = default;
};

struct PlanTask {
    /// The unique key by which results refer to the task.
    std::string id;
    std::string name{};
    /// What the planner sees in the first column, if that is not the key.
    std::string number{};
    /// A task is a summary if the next has a higher level. A summary spans the tasks below it.
    int level = 1;
    /// Working time, or time on the clock if it is `elapsed`.
    Span duration{};
    bool elapsed = false;
    std::optional<int> calendar{};
    bool ignores_resource_calendars = false;
    std::vector<Assignment> assignments{};
    /// The dates in the file. They bind only a task that `stays_put`, which needs them.
    std::optional<Dates> dates{};
    bool stays_put = false;
    /// Work on it has begun, so that the links into it no longer matter.
    bool has_started = false;
    std::optional<Moment> earliest_start{};
    std::optional<Moment> earliest_finish{};
    // These three are met if possible, and the deadline gives way to the other two.
    std::optional<Moment> latest_start{};
    std::optional<Moment> latest_finish{};
    std::optional<Moment> deadline{};
};

struct PlanLink {
    /// Positions in `Plan::tasks`.
    int from = 0;
    int to = 0;
    LinkKind kind = LinkKind::finish_to_start;
    /// Working time on the second task's own calendar, or else on the plan's, unless `elapsed`.
    Span lag{};
    bool elapsed = false;
    /// The first task's calendar counts instead, as is usual in Primavera.
    bool follows_first_task = false;
};

/// Something that was assumed, approximated, ignored or missed.
struct Note {
    std::string text;
    /// The positions in `Plan::tasks` of those that it concerns.
    std::vector<int> tasks{};

    bool operator==(const Note&) const = default;
};

struct Plan {
    std::string name{};
    /// No task that can move starts before this.
    Moment start{};
    /// The plan's own comes first.
    std::vector<WorkCalendar> calendars{};
    /// The working time that counts as one day.
    Span day = std::chrono::hours(8);
    std::vector<PlanResource> resources{};
    std::vector<PlanTask> tasks{};
    std::vector<PlanLink> links{};
    std::vector<Note> notes{};
    /// The bytes of the MS Project file, if the plan came from one.
    std::string source{};
};

enum class DateOrder : std::uint8_t { day_first, month_first, year_first };

/// What a planner's file may leave open. Each value replaces what the file says.
struct PlanOptions {
    std::optional<Day> start{};
    /// Days off on every calendar.
    std::vector<Day> holidays{};
    /// The working days of the plan's calendar, from Sunday, and the hours of each.
    std::optional<std::array<bool, 7>> workdays{};
    std::optional<Shifts> hours{};
    /// By the name of the resource.
    std::map<std::string, Share> capacities{};
    /// Raises each capacity to the largest single demand.
    bool raise_capacities = false;
    /// Lifts all capacities. The resources' calendars still hold.
    bool ignore_resources = false;

    // The rest is for spreadsheets alone.
    /// More files with capacities, absences, holidays or assignments.
    std::vector<std::string> tables{};
    /// The role of the column under a heading, such as "duration", or "ignore".
    std::map<std::string, std::string> columns{};
    std::optional<DateOrder> date_order{};
    /// The code page of text that is neither UTF-8 nor UTF-16.
    std::string encoding{};

    bool operator==(const PlanOptions&) const = default;
};

/// The plan in whole periods of working time, with an activity for each task that is no summary.
/// It leaves out what `level` meets only if possible. Throws `InputError`.
Problem to_problem(const Plan& plan);

}  // namespace tightspan
