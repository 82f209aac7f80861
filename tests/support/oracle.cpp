// Tries every set of running activities and every choice of modes. For each, it splits the set of
// all start times into parts that leave out only overloads (the forbidden sets of Bartusch, Möhring
// and Radermacher, 1988). No objective improves when an activity starts later, so the earliest
// starts of a part are its best member. This needs neither a horizon nor any dominance rule.
#include "support/oracle.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "model/measures.hpp"
#include "support/semantics.hpp"
#include "support/start_times.hpp"

namespace tightspan::testing {
namespace {

/// Activities that together exceed a capacity in every period from now until `until`, if any.
struct Overload {
    std::vector<ActivityId> activities;
    std::optional<Time> until;
};

class Search {
public:
    explicit Search(const Problem& problem)
        : problem_(problem),
          size_(static_cast<int>(problem.activities.size())),
          runs_(size_),
          mode_(size_, nullptr) {
        const std::vector<Time> due = model::due_dates(problem);
        total_due_ = std::accumulate(due.begin(), due.end(), Time{0});
    }

    std::optional<Optimum> run() {
        choose_presence(0);
        return best_;
    }

private:
    void choose_presence(ActivityId a) {
        if (a == size_) {
            if (groups_hold()) choose_mode(0, StartTimes(size_));
            return;
        }
        for (const bool runs : {false, true}) {
            runs_[a] = runs;
            if (runs || problem_.activities[a].optional) choose_presence(a + 1);
        }
    }

    bool groups_hold() const {
        return std::ranges::all_of(problem_.groups, [&](const SelectionGroup& group) {
            const auto count =
                std::ranges::count_if(group.members, [&](int a) { return runs_[a]; });
            const bool several_allowed = group.rule == SelectionRule::at_least_one;
            return !runs_[group.activator] || count == 1 || (count > 1 && several_allowed);
        });
    }

    void choose_mode(ActivityId a, const StartTimes& starts) {
        if (!promising(starts) || !budgets_hold()) return;
        while (a < size_ && !runs_[a]) ++a;
        if (a == size_) {
            choose_starts(starts);
            return;
        }
        for (const Mode& mode : problem_.activities[a].modes) {
            mode_[a] = &mode;
            choose_mode(a + 1, with_windows_and_links(a, starts));
        }
        mode_[a] = nullptr;
    }

    bool budgets_hold() const {
        for (ResourceId r = 0; r < std::ssize(problem_.resources); ++r) {
            if (!problem_.resources[r].budget) continue;
            Amount total = 0;
            for (const Mode* mode : mode_) total += mode ? demand_of(*mode, r) : 0;
            if (total > *problem_.resources[r].budget) return false;
        }
        return true;
    }

    StartTimes with_windows_and_links(ActivityId a, StartTimes starts) const {
        const Activity& activity = problem_.activities[a];
        starts.require(starts.origin(), a, release_of(problem_, activity));
        if (activity.deadline) starts.require(a, starts.origin(), duration(a) - *activity.deadline);
        for (const Link& link : problem_.links) {
            if ((link.from != a && link.to != a) || !mode_[link.from] || !mode_[link.to]) continue;
            const Time offset = lag_offset(link.kind, duration(link.from), duration(link.to));
            starts.require(link.from, link.to, offset + link.min_lag);
            if (link.max_lag) starts.require(link.to, link.from, -(offset + *link.max_lag));
        }
        return starts;
    }

    /// Intervals that overlap in pairs share a period. So a schedule without the overload either
    /// puts two of its activities in sequence, or starts one after the capacity has changed.
    void choose_starts(StartTimes starts) {
        if (!promising(starts)) return;
        const std::optional<Overload> overload = smallest_overload(starts);
        if (!overload) {
            record(starts);
            return;
        }
        const auto split = [&](int from, int to, Time distance) {
            StartTimes part = starts;
            part.require(from, to, distance);
            choose_starts(std::move(part));
            starts.forbid(from, to, distance);
        };
        for (const ActivityId a : overload->activities) {
            for (const ActivityId b : overload->activities) {
                if (a != b) split(a, b, duration(a));
            }
        }
        if (!overload->until) return;
        for (const ActivityId a : overload->activities) split(starts.origin(), a, *overload->until);
    }

    /// An overload can begin only where an activity starts or a capacity changes.
    std::optional<Overload> smallest_overload(const StartTimes& starts) const {
        std::optional<Overload> smallest;
        for (ResourceId r = 0; r < std::ssize(problem_.resources); ++r) {
            if (!problem_.resources[r].capacity) continue;
            const auto look_at = [&](Time period) {
                std::optional<Overload> found = overload_at(r, period, starts);
                if (found &&
                    (!smallest || found->activities.size() < smallest->activities.size())) {
                    smallest = std::move(found);
                }
            };
            for (ActivityId a = 0; a < size_; ++a) look_at(starts.earliest(a));
            for (const CapacityStep& step : problem_.resources[r].steps) look_at(step.from);
        }
        return smallest;
    }

    std::optional<Overload> overload_at(ResourceId r, Time period, const StartTimes& starts) const {
        const auto load = [&](ActivityId a) -> Amount {
            if (!mode_[a] || period < starts.earliest(a) || period >= end(a, starts)) return 0;
            return demand_of(*mode_[a], r);
        };
        Amount excess = -capacity_at(problem_.resources[r], period);
        for (ActivityId a = 0; a < size_; ++a) excess += load(a);
        if (excess <= 0) return std::nullopt;

        Overload overload;
        for (ActivityId a = 0; a < size_; ++a) {
            if (load(a) < excess) {
                excess -= load(a);  // The others overload the resource without this one.
            } else {
                overload.activities.push_back(a);
            }
        }
        for (const CapacityStep& step : problem_.resources[r].steps) {
            if (step.from > period && !overload.until) overload.until = step.from;
        }
        return overload;
    }

    /// The objective and makespan of the activities that have a mode so far. Both can only rise.
    std::pair<Time, Time> value(const StartTimes& starts) const {
        Time makespan = 0;
        for (ActivityId a = 0; a < size_; ++a) {
            if (mode_[a]) makespan = std::max(makespan, end(a, starts));
        }
        if (problem_.objective == Objective::makespan) return {makespan, makespan};
        Time delay = -total_due_;
        for (ProjectId p = 0; p < std::ssize(problem_.projects); ++p) {
            Time last = problem_.projects[p].release;
            for (ActivityId a = 0; a < size_; ++a) {
                if (!mode_[a] || problem_.activities[a].project != p) continue;
                last = std::max(last, end(a, starts));
            }
            delay += last;
        }
        return {delay, makespan};
    }

    bool promising(const StartTimes& starts) const {
        if (starts.empty()) return false;
        return !best_ || value(starts) < std::pair(best_->objective, best_->makespan);
    }

    void record(const StartTimes& starts) {
        const auto [objective, makespan] = value(starts);
        best_ = Optimum{objective, makespan};
        for (ActivityId a = 0; a < size_; ++a) {
            if (!mode_[a]) continue;
            const Activity& activity = problem_.activities[a];
            const int mode = static_cast<int>(mode_[a] - activity.modes.data()) + 1;
            best_->schedule.push_back({activity.id, mode, starts.earliest(a), end(a, starts)});
        }
    }

    Time duration(ActivityId a) const { return mode_[a]->duration; }
    Time end(ActivityId a, const StartTimes& starts) const {
        return starts.earliest(a) + duration(a);
    }

    const Problem& problem_;
    int size_;
    Time total_due_ = 0;
    std::vector<bool> runs_;
    /// Null for an activity that does not run or whose mode is still open.
    std::vector<const Mode*> mode_;
    std::optional<Optimum> best_;
};

}  // namespace

std::optional<Optimum> exhaustive_optimum(const Problem& problem) {
    return Search(problem).run();
}

}  // namespace tightspan::testing
