#include "generator/reference.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "generator/resources.hpp"
#include "model/access.hpp"

namespace tightspan::generator {
namespace {

/// Starts activities in order of time. The free capacity then depends only on those that are still
/// running, and no profile is needed.
class ReferenceScheduler {
public:
    explicit ReferenceScheduler(const Problem& problem)
        : problem_(problem), load_(problem.resources.size()), ready_(problem.resources.size()) {}

    Piece place(const Mode& mode, const Team& team, Time earliest) {
        now_ = std::max(now_, earliest);
        for (const ResourceId worker : team) now_ = std::max(now_, ready_[worker]);
        for (const Demand& demand : mode.demands) now_ = std::max(now_, ready_[demand.resource]);
        wait_for_capacity(mode);
        now_ = next_work(team, now_);
        Time end = now_;
        for (Time left = work_of(mode, team); left > 0; --left) end = next_work(team, end) + 1;

        running_.emplace(end, &mode);
        for (const ResourceId worker : team) ready_[worker] = end;
        for (const auto [resource, amount] : mode.demands) {
            load_[resource] += amount;
            // The longest setup leaves enough time whichever activities are left out.
            for (const FamilySetup& setup : problem_.resources[resource].sequence.family_setups)
                ready_[resource] = std::max(ready_[resource], end + setup.time);
        }
        return {now_, end};
    }

private:
    void wait_for_capacity(const Mode& mode) {
        const auto overloads = [&](const Demand& demand) {
            return load_[demand.resource] + demand.amount >
                   problem_.resources[demand.resource].capacity.value_or(max_amount);
        };
        while (std::ranges::any_of(mode.demands, overloads)) {
            const auto ended = running_.extract(running_.begin());
            now_ = std::max(now_, ended.key());
            for (const auto [resource, amount] : ended.mapped()->demands) load_[resource] -= amount;
        }
    }

    [[nodiscard]] Time work_of(const Mode& mode, const Team& team) const {
        Time work = team.empty() ? mode.duration : 0;
        for (const ResourceId worker : team)
            work = std::max(
                work, model::paced(mode.duration, problem_.resources[worker].duration_percent));
        return work;
    }

    [[nodiscard]] bool rests(ResourceId worker, Time period) const {
        const std::optional<CalendarId> calendar = problem_.resources[worker].calendar;
        if (!calendar) return false;
        const std::vector<Break>& breaks = problem_.calendars[*calendar].breaks;
        const auto next = std::ranges::upper_bound(breaks, period, {}, &Break::to);
        return next != breaks.end() && next->from <= period;
    }

    /// The first period from `period` on in which the whole team works.
    [[nodiscard]] Time next_work(const Team& team, Time period) const {
        const auto is_resting = [&](ResourceId worker) { return rests(worker, period); };
        while (std::ranges::any_of(team, is_resting)) ++period;
        return period;
    }

    const Problem& problem_;
    std::vector<Amount> load_;
    /// When each worker, and each machine with setups, can take its next activity.
    std::vector<Time> ready_;
    /// By their ends.
    std::multimap<Time, const Mode*> running_;
    Time now_ = 0;
};

}  // namespace

Reference build_reference(const Problem& problem, std::vector<Team> teams) {
    const std::vector<Time> earliest = earliest_starts(problem);
    std::vector<ActivityId> order(earliest.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](ActivityId id) { return earliest[id]; });

    ReferenceScheduler scheduler(problem);
    std::vector<Piece> times(order.size());
    for (const ActivityId id : order) {
        Time start = earliest[id];
        for (const Link& link : std::ranges::equal_range(problem.links, id, {}, &Link::to))
            start = std::max(start, times[link.from].end);
        times[id] = scheduler.place(problem.activities[id].modes.back(), teams[id], start);
    }
    return {std::move(times), std::move(teams), first_selection(problem)};
}

std::vector<ActivityId> running_by_start(const Reference& reference) {
    std::vector<ActivityId> ids;
    for (ActivityId id = 0; id < std::ssize(reference.runs); ++id) {
        if (reference.runs[id] != 0) ids.push_back(id);
    }
    std::ranges::stable_sort(ids, {}, [&](ActivityId id) { return reference.times[id].start; });
    return ids;
}

}  // namespace tightspan::generator
