#include "rules/calendars/closures.hpp"

#include <algorithm>
#include <set>

#include "model/eligibility.hpp"
#include "rules/calendars/followed.hpp"

namespace tightspan::rules {
namespace {

using CalendarSet = std::vector<const model::WorkingTime*>;

/// The most sets of calendars that are tested against each closed interval of one resource.
constexpr std::size_t most_calendar_sets = 64;

/// Whether the capacity falls to 0 and later rises again.
bool closes_for_a_while(const core::Renewable& resource) {
    const std::span steps(resource.steps);
    return steps.size() > 2 && std::ranges::count(steps.subspan(1, steps.size() - 2), 0,
                                                  &core::Renewable::Step::capacity) > 0;
}

/// For each resource that is wanted, sets of calendars. Each mode that can hold the resource can
/// follow only the calendars of one of its sets.
class UserCalendars {
public:
    UserCalendars(const Problem& problem, const core::Instance& instance,
                  const std::vector<bool>& wanted)
        : problem_(problem),
          times_(working_times(problem, instance)),
          eligibility_(problem),
          sets_of_(wanted.size()) {
        for (const Activity& activity : problem.activities) {
            for (const Mode& mode : activity.modes) add(activity, mode, wanted);
        }
    }

    /// Too many sets are replaced by their union, which reopens more than is needed.
    [[nodiscard]] std::vector<CalendarSet> of(std::size_t resource) const {
        std::vector<CalendarSet> sets;
        if (sets_of_[resource].size() > most_calendar_sets) {
            sets = {times_};
            std::erase(sets.front(), nullptr);
            return sets;
        }
        for (const CalendarSet* const set : sets_of_[resource]) sets.push_back(*set);
        return sets;
    }

private:
    void add(const Activity& activity, const Mode& mode, const std::vector<bool>& wanted) {
        std::vector<ResourceId> held;
        held.reserve(mode.demands.size());
        for (const Demand& demand : mode.demands) held.push_back(demand.resource);
        CalendarSet possible;
        for (const CalendarId id : followed_calendars(problem_, activity, mode))
            possible.push_back(times_[id]);
        for (const Need& need : mode.needs) {
            for (const ResourceId worker : eligibility_.candidates(need)) {
                held.push_back(worker);
                if (const auto own = problem_.resources[worker].calendar)
                    possible.push_back(times_[*own]);
            }
        }
        std::erase(possible, nullptr);
        if (possible.empty()) return;
        std::ranges::sort(possible);
        possible.erase(std::unique(possible.begin(), possible.end()), possible.end());
        const CalendarSet* const known = &*known_.insert(std::move(possible)).first;
        for (const ResourceId id : held) {
            if (wanted[id] && sets_of_[id].size() <= most_calendar_sets) sets_of_[id].insert(known);
        }
    }

    const Problem& problem_;
    CalendarSet times_;
    model::Eligibility eligibility_;
    std::set<CalendarSet> known_;
    std::vector<std::set<const CalendarSet*>> sets_of_;
};

void reopen(core::Renewable& resource, const std::vector<CalendarSet>& users) {
    auto& steps = resource.steps;
    const core::Units peak = resource.peak();
    for (std::size_t k = 1; k + 1 < steps.size(); ++k) {
        const Break closed{steps[k].from, steps[k + 1].from};
        const auto pauses = [&](const CalendarSet& calendars) {
            return model::next_work(calendars, closed.from, closed.to) >= closed.to;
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
    const UserCalendars users(problem, instance, closes);
    for (std::size_t id = 0; id < closes.size(); ++id) {
        if (closes[id]) reopen(*renewables[id], users.of(id));
    }
}

bool works_in_closure(const core::Renewable& resource, model::Calendars calendars) {
    return std::ranges::any_of(resource.closures, [&](const Break& closed) {
        return model::next_work(calendars, closed.from, closed.to) < closed.to;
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
