#include "workers/shop/shop_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <queue>

#include "rules/rules.hpp"
#include "workers/shop/elite.hpp"
#include "workers/shop/load_bound.hpp"
#include "workers/shop/tabu_walk.hpp"

namespace tightspan::workers {
namespace {

using shop::Sequences;

/// The first epoch has this many steps for each pair of tasks, and each later one is
/// `shop_epoch_growth` times as long. Short epochs give good schedules early, and one long epoch
/// gives the best in the end.
constexpr double first_epoch_steps_per_pair = 1000;
constexpr double shop_epoch_growth = 8;
/// A walk ends after this many iterations without a new best length. Longer walks find better
/// members, and leave time for fewer.
constexpr int walk_patience = 2000;
/// The population is this times the square root of the number of walks that an epoch has time for.
constexpr double elite_factor = 0.6;
constexpr int least_elite = 2;
constexpr int most_elite = 40;
/// The distance that members must keep at first, as a share of that between the first members.
constexpr double first_elite_spacing = 0.3;
/// Where tabu search only improves on genetic search, a first member starts this share of the way
/// from the incumbent to a random solution.
constexpr double narrow_scatter = 0.03;
/// Up to this mean number of machines in a mode, tabu search does better than genetic search.
constexpr double most_machines_per_mode = 1.1;
/// With more tasks, a walk from a random solution takes too long to reach a good one.
constexpr int most_tasks_for_random_starts = 2500;
constexpr int steps_per_listed_task = 150;
constexpr int steps_per_new_walk = 1000;
/// The share of an epoch after which another worker's better schedule joins the population.
constexpr double when_incumbent_joins_elite = 0.7;

/// The tasks in an order that respects the links, and otherwise takes the lowest key first.
template <typename Key>
std::vector<int> list_by(const Instance& instance, const core::Graph& links, Key key) {
    using Entry = std::pair<double, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> ready;
    std::vector<std::size_t> waits(instance.size());
    for (int task = 0; task < instance.size(); ++task) {
        waits[task] = links.arcs_to(task).size();
        if (waits[task] == 0) ready.emplace(key(task), task);
    }
    std::vector<int> list;
    while (!ready.empty()) {
        list.push_back(ready.top().second);
        ready.pop();
        for (const int arc : links.arcs_from(list.back())) {
            const int next = instance.arcs[arc].to;
            if (--waits[next] == 0) ready.emplace(key(next), next);
        }
    }
    return list;
}

/// Whether the times of any sequences, and the sum of a head and a tail, fit into a `Tick`.
bool has_short_paths(const Instance& instance) {
    std::int64_t total = 0;
    Tick latest = 0;
    for (const core::Task& task : instance.tasks) {
        total += task.modes.back().duration;
        latest = std::max(latest, task.release);
    }
    for (const core::Arc& arc : instance.arcs)
        total += std::max(std::abs(arc.lag), std::abs(arc.working_lag));
    for (const auto& calendar : instance.calendars)
        latest = std::max(latest, core::clamped(calendar->breaks().back().to));
    return total + latest + instance.horizon <= max_time / 2;
}

class ShopSearch final : public Worker {
public:
    ShopSearch(SharedState& shared, std::uint64_t seed)
        : shared_(shared),
          instance_(shared.instance),
          leads_(suits_tabu_search(instance_)),
          links_(instance_),
          random_(seed),
          graph_(instance_),
          walk_(graph_, random_),
          elite_(instance_, random_),
          epoch_steps_(first_epoch_steps_per_pair * instance_.size() * instance_.size()) {}

    void run(core::Effort& effort) override {
        const std::shared_ptr<const core::Incumbent> incumbent = shared_.board.standing().best;
        if (!incumbent) return;
        if (spent_ == 0) shared_.board.raise_makespan_bound(shop::load_bound(instance_, effort));
        follow(incumbent->solution);
        const Tick bound = shared_.board.makespan_bound();
        while (!effort.exhausted() && graph_.target() >= bound) {
            if (!is_walking_) begin_walk(effort);
            is_walking_ = walk_.step() && walk_.idle_iterations() < walk_patience;
            keep_if_best();
            effort.spend(walk_.take_steps());
            if (!is_walking_) end_walk(effort);
        }
        spent_ += static_cast<double>(effort.spent());
        // The checker takes longer than an iteration, so only the turn's best schedule is offered.
        if (found_) shared_.board.offer(*std::exchange(found_, std::nullopt));
    }

private:
    /// Takes note of the incumbent, if another worker found it.
    void follow(const Solution& incumbent) {
        const Tick makespan = makespan_of(instance_, incumbent);
        if (makespan > graph_.target()) return;
        walk_.set_target(makespan - 1);
        best_ = {list_by(instance_, links_, [&](int task) { return incumbent.start[task]; }),
                 incumbent.mode};
        is_best_foreign_ = true;
    }

    void keep_if_best() {
        if (graph_.length() > graph_.target()) return;
        found_ = graph_.solution();
        graph_.save(best_);
        is_best_foreign_ = false;
        walk_.set_target(makespan_of(instance_, *found_) - 1);
    }

    /// A random order that advances all chains of links at about the same pace, with the best
    /// modes.
    Sequences random_sequences() {
        std::vector<double> depth(instance_.size());
        for (const int task : links_.order()) {
            for (const int arc : links_.arcs_to(task))
                depth[task] = std::max(depth[task], depth[instance_.arcs[arc].from]);
            depth[task] -= std::log(1 - random_.fraction());
        }
        return {list_by(instance_, links_, [&](int task) { return depth[task]; }), best_.mode};
    }

    void begin_walk(core::Effort& effort) {
        effort.spend(steps_per_new_walk + std::int64_t{steps_per_listed_task} * instance_.size());
        if (is_best_foreign_ &&
            (walks_ == 0 || !leads_ || progress(effort) > when_incumbent_joins_elite)) {
            is_best_foreign_ = false;
            walk_.begin(best_);
        } else if (elite_.size() < capacity_) {
            walk_.begin(
                elite_.relink(best_, random_sequences(), leads_ ? 1 : narrow_scatter, effort));
        } else {
            walk_.begin(elite_.relink_members(effort));
        }
        keep_if_best();
    }

    void end_walk(core::Effort& effort) {
        ++walks_;
        const bool is_filling = elite_.size() < capacity_;
        if (is_filling) {
            const double steps_per_walk = spent(effort) / static_cast<double>(walks_);
            const double walks = steps_in_epoch(effort) / steps_per_walk;
            capacity_ = static_cast<int>(
                std::clamp<double>(elite_factor * std::sqrt(walks), least_elite, most_elite));
        }
        const double spacing = first_spacing_ * std::max(1 - progress(effort), 0.0);
        elite_.add(walk_.best(), capacity_, spacing, effort);
        if (is_filling) first_spacing_ = first_elite_spacing * elite_.mean_distance();
        if (progress(effort) < 1) return;
        elite_.clear();
        epoch_began_ = spent(effort);
        epoch_steps_ *= shop_epoch_growth;
    }

    [[nodiscard]] double spent(const core::Effort& turn) const {
        return spent_ + static_cast<double>(turn.spent());
    }

    /// An epoch lasts until the end of the run if it would leave too little for a longer one.
    [[nodiscard]] double steps_in_epoch(const core::Effort& turn) const {
        const double used = shared_.run.progress();
        if (used <= 0) return epoch_steps_;
        const double available = std::max(spent(turn) / used - epoch_began_, 1.0);
        return available < shop_epoch_growth * epoch_steps_ ? available : epoch_steps_;
    }

    [[nodiscard]] double progress(const core::Effort& turn) const {
        return (spent(turn) - epoch_began_) / steps_in_epoch(turn);
    }

    SharedState& shared_;
    const Instance& instance_;
    bool leads_;
    core::Graph links_;
    core::Random random_;
    shop::DisjunctiveGraph graph_;
    shop::TabuWalk walk_;
    shop::Elite elite_;
    bool is_walking_ = false;
    std::int64_t walks_ = 0;

    /// The best known schedule. The graph's target is one less than its makespan.
    Sequences best_;
    /// It comes from another worker, and no walk has started from it yet.
    bool is_best_foreign_ = false;
    std::optional<Solution> found_;

    int capacity_ = least_elite;
    double first_spacing_ = 0;
    /// In this worker's own steps.
    double spent_ = 0;
    double epoch_began_ = 0;
    double epoch_steps_;
};

}  // namespace

bool is_shop(const Instance& instance) {
    const auto is_machine = [](const core::Renewable& resource) {
        return std::ranges::all_of(resource.steps, [](auto step) { return step.capacity == 1; });
    };
    const auto is_ordinary = [](const core::Task& task) {
        return !task.optional && !task.is_elastic && !task.modes.empty();
    };
    const auto is_known = [&](const core::Rule* rule) {
        return rule == &rules::modes() || rule == &rules::calendars() || !rule->is_used(instance);
    };
    return !instance.renewables.empty() && std::ranges::all_of(instance.renewables, is_machine) &&
           std::ranges::all_of(instance.tasks, is_ordinary) &&
           std::ranges::all_of(instance.rules, is_known) && has_short_paths(instance) &&
           list_by(instance, core::Graph(instance), std::identity{}).size() ==
               instance.tasks.size();
}

bool suits_tabu_search(const Instance& instance) {
    double machines = 0;
    double modes = 0;
    for (const core::Task& task : instance.tasks) {
        for (const core::TaskMode& mode : task.modes) {
            machines += static_cast<double>(mode.demands.size());
            modes += mode.demands.empty() ? 0 : 1;
        }
    }
    return machines <= most_machines_per_mode * modes &&
           instance.size() <= most_tasks_for_random_starts;
}

std::unique_ptr<Worker> make_shop_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<ShopSearch>(shared, seed);
}

}  // namespace tightspan::workers
