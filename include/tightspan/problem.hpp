// The one problem type. Every reader fills it and every method solves it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tightspan/objective.hpp"

namespace tightspan {

/// A point in time or a length of time, in whole periods. Time starts at 0.
using Time = std::int64_t;
/// A quantity of a resource.
using Amount = std::int64_t;
/// A position in `Problem::activities`.
using ActivityId = std::int32_t;
/// A position in `Problem::resources`.
using ResourceId = std::int32_t;
/// A position in `Problem::projects`.
using ProjectId = std::int32_t;
/// A position in `Problem::calendars`.
using CalendarId = std::int32_t;
/// A position in `Problem::stores`.
using StoreId = std::int32_t;

/// The largest time or lag, and the largest horizon that a problem may need.
inline constexpr Time max_time = 1'000'000'000;
/// The largest demand, capacity or budget.
inline constexpr Amount max_amount = 1'000'000'000;

/// From period `from` until the next step, a resource offers `capacity` units.
struct CapacityStep {
    Time from = 0;
    Amount capacity = 0;

    bool operator==(const CapacityStep&) const = default;
};

/// Capacity that can be bought for the whole schedule, in up to `limit` steps of `step` units each.
struct ExtraCapacity {
    Amount step = 1;
    /// The price of one step, which counts in the term `capacity_cost`.
    std::int64_t cost = 0;
    Amount limit = 0;

    bool operator==(const ExtraCapacity&) const = default;
};

/// The periods that must pass between two neighbours on a resource, by their `Activity::family`.
struct FamilySetup {
    std::string from;
    std::string to;
    Time time = 0;

    bool operator==(const FamilySetup&) const = default;
};

/// The same for one pair of activities. It replaces the setup of their families.
struct PairSetup {
    ActivityId from = 0;
    ActivityId to = 0;
    Time time = 0;

    bool operator==(const PairSetup&) const = default;
};

/// If both activities hold the resource, `second` is the next to hold it after `first`.
struct Succession {
    ActivityId first = 0;
    ActivityId second = 0;

    bool operator==(const Succession&) const = default;
};

/// Rules for a resource of capacity 1. Two activities are neighbours if one holds the resource
/// after the other, and none holds it in between. Each piece of a split activity has its own
/// neighbours, and there is no setup between two pieces of one activity.
struct SequenceRules {
    /// A setup needs nothing but time, and may pass during breaks. One that is not listed is 0.
    std::vector<FamilySetup> family_setups{};
    std::vector<PairSetup> pair_setups{};
    std::vector<Succession> directly_after{};
    /// Neighbours are exactly their setup apart.
    bool no_idle = false;

    bool operator==(const SequenceRules&) const = default;
};

/// Renewable if it has a capacity, non-renewable if it has a budget, doubly constrained with both.
struct Resource {
    std::string name;
    /// Units available in each period before the first step.
    std::optional<Amount> capacity{};
    /// Changes of capacity, in increasing order of time. The last holds for ever. While its
    /// capacity is 0, a resource without `extra` is closed: no activity can work on it, but one
    /// that pauses for a break is not affected.
    std::vector<CapacityStep> steps{};
    /// The most that the demands of all running activities may add up to, whatever their durations.
    std::optional<Amount> budget{};
    /// The cost of each unit of the highest load. Like `extra`, it needs a capacity.
    std::int64_t peak_cost = 0;
    std::optional<ExtraCapacity> extra{};
    /// An activity that uses the resource pauses during the breaks of this calendar too.
    std::optional<CalendarId> calendar{};
    /// With skills, each unit of the capacity is a worker who can fill a place in a `Need`.
    std::vector<std::string> skills{};
    /// When the resource fills a place, it takes this share of the mode's duration, rounded up.
    std::int64_t duration_percent = 100;
    /// The cost of one unit for one period of work, which counts in the term `work_cost`.
    std::int64_t rate = 0;
    SequenceRules sequence{};

    bool operator==(const Resource&) const = default;
};

/// The periods `from` to `to - 1`.
struct Break {
    Time from = 0;
    Time to = 0;

    bool operator==(const Break&) const = default;
};

/// Every period outside its breaks is a working period.
struct Calendar {
    std::string name;
    /// In increasing order of time, without overlap.
    std::vector<Break> breaks{};

    bool operator==(const Calendar&) const = default;
};

struct Demand {
    ResourceId resource = 0;
    Amount amount = 0;

    bool operator==(const Demand&) const = default;
};

/// `count` places in an activity's team. Each takes one unit of a resource that has the `skill`, if
/// one is named, and that is `among` the listed ones, if any are. A unit fills one place at a time.
struct Need {
    std::string skill{};
    Amount count = 1;
    std::vector<ResourceId> among{};

    bool operator==(const Need&) const = default;
};

/// What an activity takes from a store at its start, and adds to it at its end.
struct Flow {
    StoreId store = 0;
    Amount takes = 0;
    Amount adds = 0;

    bool operator==(const Flow&) const = default;
};

/// A dated change of a store's level. A negative amount is taken out.
struct Delivery {
    Time time = 0;
    Amount amount = 0;

    bool operator==(const Delivery&) const = default;
};

/// A stock of material, space or cash. All changes at one time are made together, and the level
/// must then lie between `least` and `most`. That holds at every time from 0 on.
struct Store {
    std::string name;
    /// The level before any change.
    Amount level = 0;
    Amount least = 0;
    std::optional<Amount> most{};
    std::vector<Delivery> deliveries{};

    bool operator==(const Store&) const = default;
};

/// One way to carry out an activity. If it takes no time, it takes budget but no capacity.
struct Mode {
    Time duration = 0;
    /// At most one entry for each resource.
    std::vector<Demand> demands{};
    std::string name{};
    std::int64_t cost = 0;
    /// With needs, the slowest member of the team sets the duration; see `duration_percent`.
    std::vector<Need> needs{};
    /// At most one entry for each store.
    std::vector<Flow> flows{};
    /// Replaces the activity's calendar.
    std::optional<CalendarId> calendar{};
    /// The activity may stretch: it works for any number of periods from its duration up to this.
    std::optional<Time> max_duration{};

    bool operator==(const Mode&) const = default;
};

/// Lets an activity run in pieces. It keeps its mode and its team, but holds no resource between
/// the pieces. Its start is that of its first piece, and its end that of its last.
struct Splitting {
    std::int64_t most_pieces = 2;
    /// The least number of working periods in each piece, if there are several.
    Time least_length = 1;

    bool operator==(const Splitting&) const = default;
};

struct Activity {
    /// The unique key by which results refer to the activity.
    std::string id;
    std::vector<Mode> modes{};
    /// A description for people; may be empty.
    std::string name{};
    /// The earliest start. The release date of the activity's project applies as well.
    Time release = 0;
    /// The latest end.
    std::optional<Time> deadline{};
    std::optional<ProjectId> project{};
    /// An optional activity need run only when a selection group requires it.
    bool optional = false;
    /// With a calendar, a positive duration counts working periods. The activity's first and last
    /// periods are working periods, and it keeps its resources through the breaks in between. It
    /// works only when this calendar and those of all its resources work.
    std::optional<CalendarId> calendar{};

    // What the terms of an objective measure; see `TermKind`. None of it is a constraint.
    /// The time at which the activity should end.
    std::optional<Time> due{};
    std::int64_t weight = 1;
    std::int64_t earliness_weight = 1;
    std::int64_t skip_cost = 0;
    /// The activity's start in an earlier schedule.
    std::optional<Time> baseline{};
    std::int64_t baseline_weight = 1;

    /// For `FamilySetup`; may be empty.
    std::string family{};
    std::optional<Splitting> splitting{};
    /// The activity starts with the first of these that runs and ends with the last, if any does.
    /// It follows no calendar, and it stretches without limit in a mode that has no `max_duration`.
    std::vector<ActivityId> spans{};

    bool operator==(const Activity&) const = default;
};

enum class LinkKind : std::uint8_t {
    finish_to_start,
    start_to_start,
    finish_to_finish,
    start_to_finish,
};

/// `min_lag <= (point of to) - (point of from) <= max_lag`, whenever both activities run.
struct Link {
    ActivityId from = 0;
    ActivityId to = 0;
    LinkKind kind = LinkKind::finish_to_start;
    Time min_lag = 0;
    std::optional<Time> max_lag{};
    /// With a calendar, the lags count its working periods between the two points.
    std::optional<CalendarId> calendar{};

    bool operator==(const Link&) const = default;
};

/// A project ends with its last running activity, or at its release date if none runs.
/// Its delay is `end - release - critical_path`.
struct Project {
    std::string name;
    Time release = 0;
    /// The length that counts as no delay. When absent, it is computed from the project's links.
    std::optional<Time> critical_path{};
    /// As in `Activity`. The total delay does not use these.
    std::optional<Time> due{};
    std::int64_t weight = 1;
    std::int64_t earliness_weight = 1;

    bool operator==(const Project&) const = default;
};

enum class SelectionRule : std::uint8_t { exactly_one, at_least_one };

/// If `activator` runs, the number of `members` that run obeys `rule`.
struct SelectionGroup {
    ActivityId activator = 0;
    std::vector<ActivityId> members{};
    SelectionRule rule = SelectionRule::exactly_one;

    bool operator==(const SelectionGroup&) const = default;
};

/// Resources of capacity 1 that take some jobs in the same order, as in a permutation flow shop.
/// Two jobs are in the same order on all those resources that both of their activities hold.
struct SameOrder {
    std::vector<ResourceId> resources{};
    /// For each job, its activity on each of `resources`, if it has one there.
    std::vector<std::vector<std::optional<ActivityId>>> jobs{};

    bool operator==(const SameOrder&) const = default;
};

enum class Objective : std::uint8_t {
    /// The latest end of any activity.
    makespan,
    /// The sum of the projects' delays, with the makespan as tie-break.
    total_delay,
};

struct Problem {
    std::string name{};
    std::vector<Resource> resources{};
    std::vector<Activity> activities{};
    std::vector<Link> links{};
    std::vector<Project> projects{};
    std::vector<SelectionGroup> groups{};
    Objective objective = Objective::makespan;
    std::vector<Calendar> calendars{};
    /// If not empty, this is the objective, and `objective` must keep its default.
    std::vector<ObjectiveLevel> levels{};
    std::vector<Store> stores{};
    std::vector<SameOrder> same_orders{};

    bool operator==(const Problem&) const = default;
};

/// Throws `InputError` if the problem is malformed or past a limit. Being infeasible is no error.
void validate(const Problem& problem);

}  // namespace tightspan
