#include "workers/breakout/breakout_search.hpp"

#include <algorithm>
#include <optional>

#include "workers/breakout/walk.hpp"
#include "workers/track_record.hpp"

namespace tightspan::workers {
namespace {

constexpr double longest_mean_for_breakout = 64;

/// Floats hold every whole number up to this exactly.
constexpr std::int64_t most_exact_amount = 1 << 24;
/// The next makespan is tried twice as far below the best if the last one took fewer steps than
/// this for each task, and half as far otherwise. The stride is at most the given share of the gap.
constexpr std::int64_t steps_of_easy_stride = 3000;
constexpr int least_breakout_strides_per_gap = 10;
constexpr int steps_to_offer_task = 1000;

class BreakoutSearch final : public Worker {
public:
    BreakoutSearch(SharedState& shared, std::uint64_t seed) : shared_(shared), random_(seed) {}

    void run(core::Effort& effort) override {
        while (!effort.exhausted()) {
            const auto best = shared_.board.standing().best;
            if (!best || !aim_below(*best, effort)) break;
            while (walk_->has_conflicts() && !effort.exhausted()) {
                walk_->step();
                effort.spend(walk_->take_steps());
            }
            if (!walk_->has_conflicts()) offer(effort);
        }
        spent_ += effort.spent();
        record_.end_turn(effort);
    }

    /// A walk that has no room cannot go on until there is another incumbent.
    [[nodiscard]] double share_factor() const override {
        return shared_.board.standing().best_cost() == dead_end_ ? 0 : record_.share_factor();
    }

private:
    /// False if no walk can beat the incumbent.
    bool aim_below(const core::Incumbent& best, core::Effort& effort) {
        const Tick makespan = core::clamped(best.score.primary.value());
        if (walk_ && target_ < makespan) return true;
        const Tick gap = makespan - shared_.board.makespan_bound();
        // A walk that is about to catch up with the incumbent keeps its schedule and its weights.
        if (walk_ && target_ > makespan + stride_) walk_.reset();
        if (!walk_ && gap > 0 && breakout::Overloads::can_cover(instance_, makespan)) {
            walk_.emplace(instance_, graph_, best.solution, makespan, random_);
            effort.spend(std::int64_t{steps_to_offer_task} * instance_.size());
        }
        stride_ = std::clamp(stride_, 1, std::max(gap / least_breakout_strides_per_gap, 1));
        target_ = makespan - stride_;
        aimed_at_ = spent_ + effort.spent();
        if (walk_ && gap > 0 && walk_->confine_to(time_windows(instance_, graph_, {Cost(target_)})))
            return true;
        walk_.reset();
        dead_end_ = best.score.primary;
        return false;
    }

    void offer(core::Effort& effort) {
        const std::int64_t steps = spent_ + effort.spent() - aimed_at_;
        stride_ = steps < steps_of_easy_stride * instance_.size() ? 2 * stride_ : stride_ / 2;
        shared_.board.offer(walk_->solution());
        effort.spend(std::int64_t{steps_to_offer_task} * (instance_.size() + 1));
        record_.note_success(effort);
    }

    SharedState& shared_;
    const Instance& instance_ = shared_.instance;
    core::Graph graph_{instance_};
    core::Random random_;
    std::optional<breakout::Walk> walk_;
    /// The makespan that the walk aims at, and how far that lay below the incumbent's.
    Tick target_ = 0;
    Tick stride_ = 1;
    Cost dead_end_{-1};
    /// This worker's steps before this turn, and before it took up the target.
    std::int64_t spent_ = 0;
    std::int64_t aimed_at_ = 0;
    TrackRecord record_{{.patience = 2e9, .least_factor = 0.05}};
};

}  // namespace

bool suits_breakout_search(const Instance& instance) {
    // All users of a resource may lie in the same period.
    std::vector<std::int64_t> amounts;
    amounts.reserve(instance.renewables.size());
    for (const core::Renewable& resource : instance.renewables) amounts.push_back(resource.peak());
    for (const core::Task& task : instance.tasks) {
        for (const core::TaskMode& mode : task.modes) {
            for (const auto [resource, amount] : mode.demands) amounts[resource] += amount;
        }
    }
    const auto is_small = [](std::int64_t amount) { return amount <= most_exact_amount; };
    return !instance.workforce && !instance.elasticity && !instance.stores &&
           !instance.sequencing && mean_duration(instance) <= longest_mean_for_breakout &&
           std::ranges::all_of(amounts, is_small);
}

std::unique_ptr<Worker> make_breakout_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<BreakoutSearch>(shared, seed);
}

}  // namespace tightspan::workers
