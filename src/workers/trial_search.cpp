#include "workers/trial_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/random.hpp"
#include "cp/model.hpp"
#include "workers/near_critical.hpp"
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

/// The first near-critical model has this share of the tasks, and none has more than the second
/// number.
constexpr double first_near_critical_share = 0.03;
constexpr double most_near_critical = 8000;
/// The factors by which the next one grows if a model has a schedule, and if a trial is hard. A
/// refutation is hardest in a model that is only just large enough to have no schedule.
constexpr double growth_if_solved = 1.5;
constexpr double growth_if_hard = 1.1;
/// A long project's conflicts lie in many places. Forgetting old ones quickly keeps the search on
/// one place until it has settled it, which makes refutations several times shorter.
constexpr double activity_decay_for_long_projects = 0.6;
constexpr int steps_to_choose_task = 300;

enum class Scope : std::uint8_t { all_tasks, near_critical };

class TrialSearch final : public Worker {
public:
    TrialSearch(SharedState& shared, std::uint64_t seed, Scope scope)
        : shared_(shared), random_(seed), scope_(scope) {
        if (scope == Scope::near_critical)
            parameters_.activity_decay = activity_decay_for_long_projects;
    }

    void run(core::Effort& effort) override {
        while (!effort.exhausted() && !is_finished_) {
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

    [[nodiscard]] double share_factor() const override {
        return is_finished_ ? 0 : record_.share_factor();
    }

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
        model_.reset();
        if (scope_ == Scope::all_tasks) {
            model_all_tasks(effort);
        } else {
            effort.spend(std::int64_t{steps_to_choose_task} * (shared_.instance.size() + 1));
            part_.emplace(shared_.instance, graph_, core::clamped(trial_),
                          static_cast<int>(count_));
            model_.emplace(part_->instance(), Score{}, parameters_, effort);
        }
        model_->search().randomise(random_.next());
        set_patience(effort);
    }

    void model_all_tasks(core::Effort& effort) {
        model_.emplace(shared_.instance, Score{Cost(trial_)}, parameters_, effort);
        if (const auto& known = shared_.board.known_optimum()) model_->verify_against(*known);
        std::size_t seen = 0;
        for (const auto& resource : shared_.weightings.binding(seen))
            model_->add(*resource,
                        resource->capacity == 1 ? cp::Intervals::all : cp::Intervals::outer);
        impose_trial();
    }

    void lower_trial(std::int64_t lower, std::int64_t upper, const core::Effort& turn) {
        trial_ = lower + (std::min(trial_, upper - 1) - lower) / 2;
        stride_ = static_cast<double>(trial_ - lower + 1);
        impose_trial();
        set_patience(turn);
    }

    void impose_trial() {
        if (model_->engine().refuted()) return;
        if (part_) {
            part_->lower_trial(*model_, core::clamped(trial_));
        } else {
            model_->search().restrict_to(model_->cost_at_most(Cost(trial_)));
        }
    }

    /// Near the end of the run, a trial gets at most half of the work that is left.
    void set_patience(const core::Effort& turn) {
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
        if (outcome == cp::Outcome::solved && part_) {
            const bool can_grow = part_->can_grow() && count_ < most_near_critical;
            is_finished_ = !can_grow && stride_ < 2;
            if (!can_grow) stride_ /= 2;
            grow(growth_if_solved);
        } else if (outcome == cp::Outcome::solved) {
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
        if (steps > std::max(last_steps_, least_trial_steps)) grow(growth_if_hard);
        last_steps_ = steps;
    }

    void grow(double factor) { count_ = std::min(count_ * factor + 1, most_near_critical); }

    SharedState& shared_;
    core::Random random_;
    TrackRecord record_{{.patience = 3e9, .least_factor = 0.2}};
    Scope scope_;
    core::Parameters parameters_ = shared_.parameters;
    core::Graph graph_{shared_.instance};
    /// The near-critical tasks of this trial, and their number in the next.
    std::optional<NearCritical> part_;
    double count_ =
        std::min(first_near_critical_share * shared_.instance.size() + 1, most_near_critical);
    bool is_finished_ = false;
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
    return std::make_unique<TrialSearch>(shared, seed, Scope::all_tasks);
}

std::unique_ptr<Worker> make_near_critical_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<TrialSearch>(shared, seed, Scope::near_critical);
}

}  // namespace tightspan::workers
