// Deadlines, maximum lags and budgets drawn blindly would make nearly every large problem
// infeasible. So a schedule is planted first, and those limits are drawn close around it.
#include "support/random_problem.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "support/dice.hpp"
#include "support/semantics.hpp"

namespace tightspan::testing {
namespace {

/// The share of problems whose limits may cut into the planted schedule.
constexpr int reckless_percent = 20;

class Generator {
public:
    Generator(std::uint64_t seed, const Features& features) : dice_(seed), features_(features) {}

    Problem generate() {
        const int most = features_.max_activities;
        size_ = dice_.between(dice_.percent(10) ? 1 : (2 * most + 2) / 3, most);
        reckless_ = dice_.percent(reckless_percent);
        add_resources();
        add_activities();
        add_links();
        if (features_.projects) add_projects();
        plant_schedule();
        if (features_.selection) add_groups();
        if (features_.selection) add_optional_cycle();
        if (features_.windows) add_deadlines();
        if (features_.max_lags) add_max_lags();
        if (features_.budgets) add_budgets();
        if (reckless_ && dice_.percent(20)) add_oversized_demand();
        shuffle_numbering();
        return std::move(problem_);
    }

private:
    struct Planted {
        int mode = 0;
        Time start = 0;
        Time end = 0;
        bool takes_budget = true;
    };

    int slack() { return reckless_ ? dice_.between(-4, 1) : dice_.between(0, 3); }

    void add_resources() {
        const int count = dice_.percent(75) ? dice_.between(1, 3) : dice_.between(0, 6);
        for (int r = 0; r < count; ++r) {
            Resource resource{.name = "R" + std::to_string(r + 1)};
            const int capacity = features_.crowded ? dice_.between(6, 12) : dice_.between(1, 8);
            resource.capacity = capacity;
            if (features_.stepped_capacity && dice_.percent(70)) {
                Time from = 0;
                for (int steps = dice_.between(1, 4); steps > 0; --steps) {
                    from += dice_.between(1, 2 + size_ / 2);
                    resource.steps.push_back({from, dice_.between(0, capacity + 2)});
                }
                // Every demand fits in the end, so that the planted schedule exists.
                resource.steps.back().capacity = capacity;
                resource.capacity = dice_.between(capacity / 2, capacity + 1);
            }
            usual_capacity_.push_back(capacity);
            problem_.resources.push_back(resource);
        }
    }

    Mode random_mode(bool roomy) {
        Mode mode{.duration = dice_.percent(12) ? 0 : dice_.between(1, 6)};
        for (ResourceId r = 0; r < std::ssize(usual_capacity_); ++r) {
            const int most = roomy ? (usual_capacity_[r] + 2) / 3 : usual_capacity_[r];
            if (features_.crowded) {
                const int fifth = usual_capacity_[r] / 5;
                mode.demands.push_back({r, dice_.between(fifth, usual_capacity_[r] / 2 + 1)});
            } else if (dice_.percent(75)) {
                mode.demands.push_back({r, dice_.between(0, most)});
            }
        }
        return mode;
    }

    void add_activities() {
        const bool roomy = dice_.percent(15);
        for (int a = 0; a < size_; ++a) {
            Activity activity{.id = ""};
            for (int modes = features_.modes ? dice_.between(1, 3) : 1; modes > 0; --modes) {
                activity.modes.push_back(random_mode(roomy));
            }
            if (features_.windows && dice_.percent(30)) activity.release = dice_.between(0, size_);
            problem_.activities.push_back(activity);
        }
    }

    /// Links lead from lower to higher numbers until the numbering is shuffled.
    void add_links() {
        const int density = features_.crowded ? dice_.between(0, 25) : dice_.between(10, 60);
        for (ActivityId to = 1; to < size_; ++to) {
            for (int tries = std::min(to, 2); tries > 0; --tries) {
                if (!dice_.percent(density)) continue;
                Link link{.from = dice_.between(std::max(0, to - 12), to - 1), .to = to};
                if (features_.lags && dice_.percent(70)) {
                    link.kind = static_cast<LinkKind>(dice_.between(0, 3));
                    link.min_lag = dice_.between(-3, 4);
                }
                problem_.links.push_back(link);
            }
        }
    }

    void add_projects() {
        problem_.objective = Objective::total_delay;
        const int count = dice_.between(1, 3 + size_ / 30);
        for (int p = 0; p < count; ++p) {
            Project project{.name = "P" + std::to_string(p + 1)};
            if (dice_.percent(60)) project.release = dice_.between(0, 5);
            if (dice_.percent(35)) project.critical_path = dice_.between(0, 8);
            problem_.projects.push_back(project);
        }
        for (Activity& activity : problem_.activities) {
            if (dice_.percent(85)) activity.project = dice_.between(0, count - 1);
        }
    }

    /// Places each activity in turn, in a random mode, at the first time that suits it.
    void plant_schedule() {
        std::map<std::pair<ResourceId, Time>, Amount> used;
        const auto fits = [&](const Mode& mode, Time start) {
            for (const auto [r, amount] : mode.demands) {
                for (Time t = start; t < start + mode.duration; ++t) {
                    if (used[{r, t}] + amount > capacity_at(problem_.resources[r], t)) return false;
                }
            }
            return true;
        };
        for (ActivityId a = 0; a < size_; ++a) {
            const Activity& activity = problem_.activities[a];
            const int choice = dice_.between(0, static_cast<int>(activity.modes.size()) - 1);
            const Mode& mode = activity.modes[choice];
            Time start = release_of(problem_, activity);
            for (const Link& link : problem_.links) {
                if (link.to != a) continue;
                const Planted& from = planted_[link.from];
                const Time offset = lag_offset(link.kind, from.end - from.start, mode.duration);
                start = std::max(start, from.start + offset + link.min_lag);
            }
            while (!fits(mode, start)) ++start;
            for (const auto [r, amount] : mode.demands) {
                for (Time t = start; t < start + mode.duration; ++t) used[{r, t}] += amount;
            }
            planted_.push_back({choice, start, start + mode.duration});
        }
    }

    void add_groups() {
        for (ActivityId next = 1; next < size_; ++next) {
            if (dice_.percent(35)) continue;
            SelectionGroup group{.activator = dice_.between(std::max(0, next - 4), next - 1)};
            if (dice_.percent(35)) group.rule = SelectionRule::at_least_one;
            const ActivityId last = std::min(size_ - 1, next + dice_.between(0, 2));
            for (ActivityId member = next; member <= last; ++member) {
                problem_.activities[member].optional = true;
                planted_[member].takes_budget = member == next;
                group.members.push_back(member);
            }
            next = last;
            problem_.groups.push_back(group);
        }
        // A stray member makes groups overlap, or closes a cycle of groups.
        for (SelectionGroup& group : problem_.groups) {
            const ActivityId stray = dice_.between(0, size_ - 1);
            if (stray == group.activator || std::ranges::count(group.members, stray) > 0) continue;
            if (dice_.percent(problem_.activities[stray].optional ? 70 : 10)) {
                group.members.push_back(stray);
            }
        }
        if (dice_.percent(15)) problem_.activities[dice_.between(0, size_ - 1)].optional = true;
    }

    /// Two optional activities that each precede the other can run together only as milestones.
    void add_optional_cycle() {
        const ActivityId a = dice_.between(0, size_ - 1);
        const ActivityId b = dice_.between(0, size_ - 1);
        if (a == b || !problem_.activities[a].optional || !problem_.activities[b].optional) return;
        if (dice_.percent(50)) return;
        problem_.links.push_back({.from = a, .to = b});
        problem_.links.push_back({.from = b, .to = a});
    }

    void add_deadlines() {
        for (ActivityId a = 0; a < size_; ++a) {
            if (!dice_.percent(30)) continue;
            Activity& activity = problem_.activities[a];
            activity.deadline = std::max(release_of(problem_, activity), planted_[a].end + slack());
        }
    }

    Time planted_lag(const Link& link) const {
        const Planted& from = planted_[link.from];
        const Planted& to = planted_[link.to];
        return to.start - from.start -
               lag_offset(link.kind, from.end - from.start, to.end - to.start);
    }

    void add_max_lags() {
        for (Link& link : problem_.links) {
            if (!dice_.percent(50)) continue;
            link.max_lag = std::max(link.min_lag, planted_lag(link) + slack());
        }
    }

    /// Adds non-renewable resources, and makes some renewable ones doubly constrained.
    void add_budgets() {
        const auto renewables = static_cast<ResourceId>(problem_.resources.size());
        const ResourceId count = std::min(6, renewables + dice_.between(1, 2));
        for (ResourceId r = renewables; r < count; ++r) {
            problem_.resources.push_back({.name = "N" + std::to_string(r + 1)});
            for (Activity& activity : problem_.activities) {
                for (Mode& mode : activity.modes) {
                    if (dice_.percent(75)) mode.demands.push_back({r, dice_.between(0, 6)});
                }
            }
        }
        for (ResourceId r = 0; r < count; ++r) {
            if (r < renewables && !dice_.percent(25)) continue;
            Amount total = slack();
            for (ActivityId a = 0; a < size_; ++a) {
                if (!planted_[a].takes_budget) continue;
                total += demand_of(problem_.activities[a].modes[planted_[a].mode], r);
            }
            problem_.resources[r].budget = std::max<Amount>(0, total);
        }
    }

    void add_oversized_demand() {
        Mode& mode = problem_.activities[dice_.between(0, size_ - 1)].modes.front();
        if (mode.demands.empty()) return;
        Demand& demand = mode.demands.front();
        demand.amount = problem_.resources[demand.resource].capacity.value_or(0) + 1;
    }

    void shuffle_numbering() {
        std::vector<ActivityId> number(size_);
        std::iota(number.begin(), number.end(), 0);
        for (int a = size_ - 1; a > 0; --a) std::swap(number[a], number[dice_.between(0, a)]);

        const std::vector<Activity> activities = problem_.activities;
        for (ActivityId a = 0; a < size_; ++a) {
            problem_.activities[number[a]] = activities[a];
            problem_.activities[number[a]].id = std::to_string(number[a] + 1);
        }
        for (Link& link : problem_.links) {
            link.from = number[link.from];
            link.to = number[link.to];
        }
        for (SelectionGroup& group : problem_.groups) {
            group.activator = number[group.activator];
            for (ActivityId& member : group.members) member = number[member];
        }
    }

    Dice dice_;
    Features features_;
    int size_ = 0;
    bool reckless_ = false;
    Problem problem_;
    std::vector<int> usual_capacity_;
    std::vector<Planted> planted_;
};

}  // namespace

Problem random_problem(std::uint64_t seed, const Features& features) {
    return Generator(seed, features).generate();
}

}  // namespace tightspan::testing
