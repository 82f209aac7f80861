#include "check/resources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "check/basics.hpp"

namespace tightspan::checker {
namespace {

/// Keeps each sentence short, and the report linear in the size of the schedule.
constexpr std::size_t most_named_activities = 10;
/// Later than any time in a problem or a schedule.
constexpr Time for_ever = max_time + 1;

/// An activity takes `amount` units of one resource, or returns them if that is negative.
struct Change {
    Time time = 0;
    Amount amount = 0;
    std::size_t activity = 0;
};

/// A maximal interval in which a resource is overloaded, with the use and the capacity in its first
/// period.
struct Overload {
    Time from = 0;
    Time until = 0;
    Amount used = 0;
    Amount capacity = 0;
};

/// For each resource, its changes in order of time.
std::vector<std::vector<Change>> changes_by_resource(const Problem& problem,
                                                     std::span<const Placement> placements) {
    // Sorting the activities' two ends once orders the changes of every resource.
    std::vector<Change> ends;
    ends.reserve(2 * placements.size());
    for (std::size_t i = 0; i < placements.size(); ++i) {
        placements[i].for_each_piece([&](Piece piece) {
            ends.push_back({piece.start, 1, i});
            ends.push_back({piece.end, -1, i});
        });
    }
    std::ranges::sort(ends, {}, &Change::time);

    // Counting first is faster than letting the lists grow.
    std::vector<std::size_t> counts(problem.resources.size());
    for (const Placement& placement : placements) {
        placement.for_each_piece([&](Piece /*piece*/) {
            placement.for_each_use([&](Demand use) { counts[position(use.resource)] += 2; });
        });
    }
    std::vector<std::vector<Change>> changes(problem.resources.size());
    for (std::size_t r = 0; r < changes.size(); ++r) {
        if (problem.resources[r].capacity) changes[r].resize(counts[r]);
        counts[r] = 0;
    }
    for (const Change end : ends) {
        placements[end.activity].for_each_use([&](Demand use) {
            const std::size_t r = position(use.resource);
            if (!changes[r].empty())
                changes[r][counts[r]++] = {end.time, end.amount * use.amount, end.activity};
        });
    }
    return changes;
}

/// Leaves out the times at which the resource is closed, since paused activities may hold it then.
std::vector<Overload> find_overloads(const Resource& resource, std::span<const Change> changes) {
    std::vector<Overload> overloads;
    std::span<const CapacityStep> steps = resource.steps;
    const Amount extra = extra_capacity(resource);
    Amount capacity = resource.capacity.value_or(0) + extra;
    Amount used = 0;
    bool overloaded = false;
    while (!changes.empty()) {
        Time now = changes.front().time;
        if (!steps.empty() && steps.front().from <= now) {
            now = steps.front().from;
            capacity = steps.front().capacity + extra;
            steps = steps.subspan(1);
        }
        for (; !changes.empty() && changes.front().time == now; changes = changes.subspan(1)) {
            used += changes.front().amount;
        }
        const bool is_closed = capacity == 0 && !resource.extra;
        if (overloaded) {
            overloads.back().until = now;
        } else if (used > capacity && !is_closed) {
            overloads.push_back({.from = now, .until = now, .used = used, .capacity = capacity});
        }
        overloaded = used > capacity && !is_closed;
    }
    return overloads;
}

std::string list_ids(const Problem& problem, const std::map<std::size_t, Amount>& activities) {
    std::string list;
    std::size_t named = 0;
    for (const auto& [activity, amount] : activities) {
        if (named == most_named_activities) {
            return fmt::format("{} and {} more", list, activities.size() - named);
        }
        list += fmt::format("{}\"{}\"", named++ == 0 ? "" : ", ", problem.activities[activity].id);
    }
    return list;
}

void check_capacity(const Problem& problem, const Resource& resource,
                    std::span<const Change> changes, Violations& violations) {
    std::map<std::size_t, Amount> users;
    auto next = changes.begin();
    for (const Overload& overload : find_overloads(resource, changes)) {
        for (; next != changes.end() && next->time <= overload.from; ++next) {
            users[next->activity] += next->amount;
            if (users[next->activity] == 0) users.erase(next->activity);
        }
        violations.push_back(fmt::format(
            "Resource \"{0}\" is overloaded from time {1} to {2}: at time {1} its capacity is {3}, "
            "but the demand is {4}, from {5}.",
            resource.name, overload.from, overload.until, overload.capacity, overload.used,
            list_ids(problem, users)));
    }
}

/// The maximal intervals in which a resource is closed. The last may end at `for_ever`.
std::vector<Break> closures_of(const Resource& resource) {
    std::vector<Break> closures;
    if (!resource.capacity || resource.extra) return closures;
    if (*resource.capacity == 0) closures.push_back({0, for_ever});
    for (const auto [from, capacity] : resource.steps) {
        const bool was_closed = !closures.empty() && closures.back().to == for_ever;
        if (was_closed && capacity > 0) closures.back().to = from;
        if (!was_closed && capacity == 0) closures.push_back({from, for_ever});
    }
    return closures;
}

/// The first of the closures in which a piece works.
std::optional<Break> closure_worked_in(std::span<const Break> closures, const Calendars& calendars,
                                       const Placement& placement, Piece piece) {
    for (auto each = std::ranges::upper_bound(closures, piece.start, {}, &Break::to);
         each != closures.end() && each->from < piece.end; ++each) {
        const Piece shared{std::max(piece.start, each->from), std::min(piece.end, each->to)};
        if (calendars.work_in(placement.calendars, shared) > 0) return *each;
    }
    return std::nullopt;
}

void check_closures(const Problem& problem, const Calendars& calendars,
                    std::span<const Placement> placements, Violations& violations) {
    std::vector<std::vector<Break>> closures(problem.resources.size());
    std::ranges::transform(problem.resources, closures.begin(), closures_of);
    if (std::ranges::all_of(closures, [](const auto& own) { return own.empty(); })) return;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        const auto check_use = [&](Piece piece, std::size_t r) {
            const auto closure = closure_worked_in(closures[r], calendars, placements[i], piece);
            if (!closure) return;
            std::string sentence = fmt::format(
                R"(Resource "{}" has a capacity of 0 from time {} {}, but "{}" works on it then.)",
                problem.resources[r].name, closure->from,
                closure->to == for_ever ? "on" : fmt::format("to {}", closure->to),
                problem.activities[i].id);
            // A resource may fill several places in one team.
            if (violations.empty() || violations.back() != sentence)
                violations.push_back(std::move(sentence));
        };
        placements[i].for_each_piece([&](Piece piece) {
            placements[i].for_each_use(
                [&](Demand use) { check_use(piece, position(use.resource)); });
        });
    }
}

}  // namespace

std::vector<Usage> usage_of_resources(const Problem& problem,
                                      std::span<const Placement> placements) {
    std::vector<Usage> usages;
    for (const std::vector<Change>& changes : changes_by_resource(problem, placements)) {
        const Resource& resource = problem.resources[usages.size()];
        // For each time at which the load or the capacity changes, the change of the load.
        std::map<Time, Amount> times;
        for (const Change& change : changes) times[change.time] += change.amount;
        for (const CapacityStep& step : resource.steps) times.try_emplace(step.from);
        Usage& usage = usages.emplace_back();
        Amount load = 0;
        Amount capacity = resource.capacity.value_or(0);
        auto step = resource.steps.begin();
        for (const auto& [time, change] : times) {
            if (step != resource.steps.end() && step->from == time) capacity = (step++)->capacity;
            load += change;
            usage = {std::max(usage.peak, load), std::max(usage.shortfall, load - capacity)};
        }
    }
    return usages;
}

void check_resources(const Problem& problem, const Calendars& calendars,
                     std::span<const Placement> placements, Violations& violations) {
    check_closures(problem, calendars, placements, violations);
    std::vector<Amount> spent(problem.resources.size());
    for (const Placement& placement : placements) {
        if (placement.mode == nullptr) continue;
        for (const Demand& demand : placement.mode->demands) {
            spent[position(demand.resource)] += demand.amount;
        }
    }
    const std::vector<std::vector<Change>> changes = changes_by_resource(problem, placements);
    for (std::size_t r = 0; r < problem.resources.size(); ++r) {
        const Resource& resource = problem.resources[r];
        check_capacity(problem, resource, changes[r], violations);
        if (resource.budget && spent[r] > *resource.budget) {
            violations.push_back(
                fmt::format("Resource \"{}\" has a budget of {}, but the schedule spends {}.",
                            resource.name, *resource.budget, spent[r]));
        }
    }
}

}  // namespace tightspan::checker
