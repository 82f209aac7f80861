#include "rules/calendars/closures.hpp"

#include <algorithm>
#include <set>

#include "model/eligibility.hpp"
#include "rules/calendars/followed.hpp"

namespace tightspan::rules {
namespace {

using CalendarSet = std::vector<const model::WorkingTime*>;

/// Whether the capacity falls to 0 and later rises again.
bool closes_for_a_while(const core::Renewable& resource) {
    const std::span steps(resource.steps);
    return steps.size() > 2 && std::ranges::count(steps.subspan(1, steps.size() - 2), 0,
                                                  &core::Renewable::Step::capacity) > 0;
}

/// For each resource that is `wanted`, and each mode that can hold it, all calendars that the mode
/// can follow.
std::vector<std::set<CalendarSet>> calendars_of_users(const Problem& problem,
                                                      const core::Instance& instance,
                                                      const std::vector<bool>& wanted) {
    const CalendarSet times = working_times(problem, instance);
    const model::Eligibility eligibility(problem);
    std::vector<std::set<CalendarSet>> sets(problem.resources.size());
    for (const Activity& activity : problem.activities) {
        for (const Mode& mode : activity.modes) {
            std::vector<ResourceId> held;
            for (const Demand& demand : mode.demands) held.push_back(demand.resource);
            std::set<const model::WorkingTime*> possible;
            for (const CalendarId id : followed_calendars(problem, activity, mode))
                possible.insert(times[id]);
            for (const Need& need : mode.needs) {
                for (const ResourceId worker : eligibility.candidates(need)) {
                    held.push_back(worker);
                    if (const auto own = problem.resources[worker].calendar)
                        possible.insert(times[*own]);
                }
            }
            possible.erase(nullptr);
            for (const ResourceId id : held) {
                if (wanted[id] && !possible.empty())
                    sets[id].emplace(possible.begin(), possible.end());
            }
        }
    }
    return sets;
}

void reopen(core::Renewable& resource, const std::set<CalendarSet>& users) {
    auto& steps = resource.steps;
    const core::Units peak = resource.peak();
    for (std::size_t k = 1; k + 1 < steps.size(); ++k) {
        const Break closed{steps[k].from, steps[k + 1].from};
        const auto pauses = [&](const CalendarSet& calendars) {
            return model::next_work(calendars, closed.from) >= closed.to;
        };
        if (steps[k].capacity > 0 || std::ranges::none_of(users, pauses)) continue;
        resource.closures.push_back(closed);
        steps[k].capacity = peak;
    }
    const auto repeats = std::ranges::unique(steps, {}, &core::Renewable::Step::capacity);
    steps.erase(repeats.begin(), repeats.end());
}

}  // namespace

void reopen_closed_resources(const Problem& problem, core::Instance& instance) {
    std::vector<core::Renewable*> renewables;
    std::vector<bool> closes;
    for (auto next = instance.renewables.begin(); const Resource& resource : problem.resources) {
        renewables.push_back(resource.capacity ? &*next++ : nullptr);
        closes.push_back(resource.capacity && !resource.extra &&
                         closes_for_a_while(*renewables.back()));
    }
    if (std::ranges::count(closes, true) == 0) return;
    const auto users = calendars_of_users(problem, instance, closes);
    for (std::size_t id = 0; id < closes.size(); ++id) {
        if (closes[id]) reopen(*renewables[id], users[id]);
    }
}

bool works_in_closure(const core::Renewable& resource, model::Calendars calendars) {
    return std::ranges::any_of(resource.closures, [&](const Break& closed) {
        return model::next_work(calendars, closed.from) < closed.to;
    });
}

const Break* first_closure_met(const core::Instance& instance, std::span<const core::Use> uses,
                               model::Calendars calendars, core::Tick start, core::Tick end) {
    const Break* first = nullptr;
    for (const core::Use use : uses) {
        const std::vector<Break>& closures = instance.renewables[use.resource].closures;
        for (auto closed = std::ranges::upper_bound(closures, start, {}, &Break::to);
             closed != closures.end() && closed->from < end; ++closed) {
            const Time works = model::next_work(calendars, std::max<Time>(closed->from, start));
            if (works >= std::min<Time>(closed->to, end)) continue;
            if (first == nullptr || closed->from < first->from) first = &*closed;
            break;
        }
    }
    return first;
}

core::Tick past_closures(const core::Instance& instance, std::span<const core::Use> uses,
                         model::Calendars calendars, core::Tick start, core::Tick end) {
    const Break* const closed = first_closure_met(instance, uses, calendars, start, end);
    return closed == nullptr ? start : static_cast<core::Tick>(closed->to);
}

}  // namespace tightspan::rules
