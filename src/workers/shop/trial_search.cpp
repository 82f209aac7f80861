#include "workers/shop/trial_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/random.hpp"
#include "cp/model.hpp"
#include "workers/track_record.hpp"

namespace tightspan::workers {
namespace {

/// The stride aims at a trial that takes this many times the work of the last. A larger factor
/// wastes less on trials that are later surpassed, and more often meets one that is too hard.
constexpr double aimed_trial_growth = 3;
/// The most by which one trial changes the stride, either way.
constexpr double most_stride_change = 1.5;
/// A trial is lowered once it has taken this many times the work of all before it.
constexpr double trial_patience = 4;
/// A trial covers at most this share of the gap, and this share of the bound. The work is nil up
/// to some trial and then rises steeply, so a longer stride would overshoot.
constexpr double most_of_gap = 0.5;
constexpr double most_of_bound = 0.01;
/// Any trial may take this long, which is several times the work of building a small model.
constexpr double least_trial_steps = 2e7;
constexpr int conflicts_per_look = 100;

class TrialSearch final : public Worker {
public:
    TrialSearch(SharedState& shared, std::uint64_t seed) : shared_(shared), random_(seed) {}

    void run(core::Effort& effort) override {
        while (!effort.exhausted()) {
            const core::Standing standing = shared_.board.standing();
            if (!standing.best || standing.is_settled()) break;
            const std::int64_t lower = standing.bound.primary.value();
            const std::int64_t upper = standing.best_cost().value();
            if (!model_ || trial_ < lower) {
                begin_trial(lower, upper, effort);
            } else if (trial_ >= upper || spent(effort) > lower_at_) {
                lower_trial(lower, upper, effort);
            }
            search(effort);
        }
        spent_ = spent(effort);
        record_.end_turn(effort);
    }

    [[nodiscard]] double share_factor() const override { return record_.share_factor(); }

private:
    [[nodiscard]] double spent(const core::Effort& turn) const {
        return spent_ + static_cast<double>(turn.spent());
    }

    void begin_trial(std::int64_t lower, std::int64_t upper, core::Effort& effort) {
        const double longest = std::min(most_of_gap * static_cast<double>(upper - lower),
                                        most_of_bound * static_cast<double>(lower));
        stride_ = std::max(std::min(stride_, longest), 1.0);
        trial_ = lower + std::llround(stride_) - 1;
        began_at_ = spent(effort);
        model_.emplace(shared_.instance, Score{Cost(trial_)}, shared_.parameters, effort);
        if (const auto& known = shared_.board.known_optimum()) model_->verify_against(*known);
        std::size_t seen = 0;
        for (const auto& resource : shared_.weightings.binding(seen))
            model_->add(*resource,
                        resource->capacity == 1 ? cp::Intervals::all : cp::Intervals::outer);
        model_->search().randomise(random_.next());
        impose_trial(effort);
    }

    void lower_trial(std::int64_t lower, std::int64_t upper, const core::Effort& turn) {
        trial_ = lower + (std::min(trial_, upper - 1) - lower) / 2;
        stride_ = static_cast<double>(trial_ - lower + 1);
        impose_trial(turn);
    }

    /// Near the end of the run, a trial gets at most half of the work that is left.
    void impose_trial(const core::Effort& turn) {
        if (!model_->engine().refuted())
            model_->search().restrict_to(model_->cost_at_most(Cost(trial_)));
        const double used = shared_.run.progress();
        const double left = used > 0 ? spent(turn) * (1 - used) / used : core::endless_seconds;
        lower_at_ = spent(turn) + std::min(trial_patience * spent(turn) + least_trial_steps,
                                           std::max(left / 2, least_trial_steps));
    }

    void search(core::Effort& effort) {
        cp::Search& search = model_->search();
        const cp::Outcome outcome =
            search.solve(cp::always, effort, search.conflicts() + conflicts_per_look);
        if (outcome == cp::Outcome::undecided) return;
        if (outcome == cp::Outcome::solved) {
            shared_.board.offer(model_->solution());
        } else {
            shared_.board.raise_bound(Cost(trial_).above());
            record_.note_success(effort);
            adapt_stride(spent(effort) - began_at_);
        }
        model_.reset();
    }

    // The logarithm of the work is taken to grow in proportion to the stride.
    void adapt_stride(double steps) {
        const double growth = std::log(steps / std::max(last_steps_, least_trial_steps));
        const double change =
            growth > 0 ? std::log(aimed_trial_growth) / growth : most_stride_change;
        stride_ *= std::clamp(change, 1 / most_stride_change, most_stride_change);
        last_steps_ = steps;
    }

    SharedState& shared_;
    core::Random random_;
    TrackRecord record_{{.patience = 3e9, .least_factor = 0.2}};
    /// It holds the schedules whose makespan is at most `trial_`.
    std::optional<cp::Model> model_;
    std::int64_t trial_ = 0;
    double stride_ = max_time;
    // In this worker's own steps.
    double spent_ = 0;
    double began_at_ = 0;
    double lower_at_ = 0;
    double last_steps_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_trial_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<TrialSearch>(shared, seed);
}

}  // namespace tightspan::workers
