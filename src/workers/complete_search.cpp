#include "workers/complete_search.hpp"

#include <algorithm>
#include <cmath>

#include "workers/track_record.hpp"

namespace tightspan::workers {
namespace {

class CompleteSearch final : public Worker {
public:
    CompleteSearch(SharedState& shared, CompleteSearchRole role)
        : shared_(shared),
          parameters_(shared.parameters),
          role_(role),
          upward_credit_(role.rank < searches_for_easy_bounds ? parameters_.conflicts_per_round
                                                              : 0),
          downward_rounds_(role.rank) {}

    void run(core::Effort& effort) override {
        while (!effort.exhausted()) {
            std::vector<cp::LearntClause> incoming;
            if (model_) incoming = model_->trade_clauses();
            const core::Standing standing = shared_.board.standing();
            if (standing.is_settled()) return;
            if (!model_ || model_->level() != standing.open_level()) {
                incoming.clear();
                model_ = std::make_unique<SharingModel>(shared_, standing, effort);
                model_->search().randomise(role_.seed);
                stride_ = 1;
            }
            lower_ = standing.bound.at(model_->level());
            upper_ = standing.best_cost(model_->level());
            model_->follow(standing);
            model_->search().adopt(std::move(incoming));
            search_round(effort);
        }
        if (model_) model_->send_clauses();
        record_.end_turn(effort);
    }

    // A search that works on the bound loses share while it fails to raise it. Where the LPs have
    // set the bound, the engine may have no hope of improving on it.
    [[nodiscard]] double share_factor() const override {
        return has_incumbent() && is_after_bound() ? record_.share_factor() : 1;
    }

private:
    /// Up to this relative gap a proof seems near, so the search does not switch its focus to the
    /// bound.
    static constexpr double narrow_gap = 0.025;
    /// The stride between trial values is at most the gap divided by this. A longer stride saves
    /// trials, but risks one that is too hard to refute.
    static constexpr int least_strides_per_gap = 8;
    /// A trial counts as stuck after this many rounds plus half of all upward rounds so far. The
    /// stride is then divided by `stride_cut`.
    static constexpr int least_rounds_per_trial = 4;
    static constexpr int stride_cut = 4;
    /// Only this many searches begin with an upward round, since more would repeat their work.
    static constexpr int searches_for_easy_bounds = 2;

    [[nodiscard]] bool has_incumbent() const { return upper_ < core::infinite_cost; }
    [[nodiscard]] std::int64_t gap() const { return (upper_ - lower_).value(); }

    void search_round(core::Effort& effort) {
        cp::Search& search = model_->search();
        const int level = model_->level();
        const bool upward = has_incumbent() && upward_credit_ > 0;
        const Cost trial = lower_ + Cost(std::min(stride_ - 1, (gap() - 1) / 2));
        const cp::Lit assumption = upward ? model_->cost_at_most(trial, level) : cp::always;

        search.follow_guide(!upward &&
                            downward_rounds_++ % parameters_.rounds_per_guided_round == 0);
        const std::int64_t conflicts_before = search.conflicts();
        const cp::Outcome outcome =
            search.solve(assumption, effort, conflicts_before + parameters_.conflicts_per_round);
        const auto conflicts = static_cast<double>(search.conflicts() - conflicts_before + 1);
        if (has_incumbent()) upward_credit_ += conflicts * (upward_share() - (upward ? 1 : 0));
        if (upward) adapt_stride(outcome);

        if (outcome == cp::Outcome::solved) {
            shared_.board.offer(model_->solution());
        } else if (model_->engine().refuted()) {
            shared_.board.raise_bound(upper_, level);
        } else {
            Cost proven = model_->proven_cost(level);
            if (outcome == cp::Outcome::refuted) proven = std::max(proven, trial.above());
            if (proven > lower_) record_.note_success(effort);
            // The engine's bound holds for the schedules that beat the incumbent, so it is capped
            // at the incumbent's cost.
            shared_.board.raise_bound(std::min(upper_, proven), level);
        }
    }

    [[nodiscard]] bool is_after_bound() const {
        return (role_.aims_at_bound || shared_.run.progress() > parameters_.when_run_is_late) &&
               static_cast<double>(gap()) >
                   narrow_gap * std::abs(static_cast<double>(upper_.value()));
    }

    [[nodiscard]] double upward_share() const {
        if (is_after_bound()) return parameters_.late_upward_share;
        return role_.rank == 0 ? parameters_.early_upward_share : 0;
    }

    /// On a fine scale, trials one unit apart would never close the gap. So the stride between
    /// trials grows while they are refuted at once, and shrinks while one is stuck.
    void adapt_stride(cp::Outcome outcome) {
        rounds_on_trial_ = outcome == cp::Outcome::undecided ? rounds_on_trial_ + 1 : 0;
        ++upward_rounds_;
        if (outcome == cp::Outcome::refuted) {
            stride_ =
                std::min(2 * stride_, std::max<std::int64_t>(1, gap() / least_strides_per_gap));
        } else if (rounds_on_trial_ > least_rounds_per_trial + upward_rounds_ / 2) {
            stride_ = std::max<std::int64_t>(1, stride_ / stride_cut);
            rounds_on_trial_ = 0;
        }
    }

    SharedState& shared_;
    const core::Parameters& parameters_;
    CompleteSearchRole role_;
    TrackRecord record_{{.patience = 2e9, .least_factor = 0.5}};
    std::unique_ptr<SharingModel> model_;
    /// The lower bound and the incumbent's cost, at the level of the objective that is being
    /// solved.
    Cost lower_;
    Cost upper_ = core::infinite_cost;
    std::int64_t stride_ = 1;
    /// The number of conflicts that upward rounds may still spend. In the first searches it starts
    /// positive, so that the easy improvements of the bound come first.
    double upward_credit_;
    std::int64_t upward_rounds_ = 0;
    std::int64_t downward_rounds_;
    std::int64_t rounds_on_trial_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_complete_search(SharedState& shared, CompleteSearchRole role) {
    return std::make_unique<CompleteSearch>(shared, role);
}

}  // namespace tightspan::workers
