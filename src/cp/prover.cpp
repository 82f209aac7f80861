#include "cp/prover.hpp"

#include <algorithm>
#include <cstdlib>

#include "cp/model.hpp"
#include "search/track_record.hpp"

namespace tightspan::cp {
namespace {

using presolve::end_of_time;
using presolve::Tick;

/// How often the board is read, clauses are traded, and the end to work on is chosen.
constexpr int conflicts_per_round = 200;
/// Staying below the incumbent is the quickest way to a proof, but leaves nothing to show if time
/// runs out. So the bound gets a small share at first, and most of the work late in the run.
constexpr double when_run_is_late = 0.5;
constexpr double early_upward_share = 0.08;
constexpr double late_upward_share = 0.9;
/// Up to this relative gap a proof is in sight, and it is never late.
constexpr double narrow_gap = 0.025;
/// One round in this many below the incumbent looks for a schedule near it; the rest aim at a
/// proof.
constexpr int rounds_per_guided_round = 3;

/// A longer stride saves trials, and risks one that is too hard.
constexpr int least_strides_per_gap = 8;
/// A trial drags on after this many rounds plus half of all upward ones. The stride is then cut.
constexpr int least_rounds_per_trial = 4;
constexpr int stride_cut = 4;

/// As in `TrackRecord`.
constexpr double patience = 2e9;
constexpr double least_appetite = 0.5;

class Prover final : public search::Worker {
public:
    Prover(search::Board& board, std::shared_ptr<ProverTeam> team, int rank)
        : board_(board), team_(std::move(team)), rank_(rank), downward_rounds_(rank) {}

    void run(search::Effort& effort) override {
        while (!effort.exhausted()) {
            std::vector<LearntClause> incoming;
            if (model_) incoming = exchange().trade(model_->take_shared_clauses(), cursor_);
            const search::Standing standing = board_.standing();
            if (standing.is_settled()) return;
            if (!model_ || on_tie_break_ != standing.objective_is_optimal()) {
                incoming.clear();
                build(standing, effort);
            }
            follow(standing);
            model_->search().adopt(std::move(incoming));
            search_round(effort);
        }
        record_.end_turn(effort);
    }

    // Where the LPs have set the bound, the engine may have no hope of passing it.
    [[nodiscard]] double appetite() const override {
        return upper_ < end_of_time && is_after_bound() ? record_.appetite(least_appetite) : 1;
    }

private:
    Exchange& exchange() { return on_tie_break_ ? team_->on_tie_break : team_->on_objective; }

    /// Brings the model up to date with the board.
    void follow(const search::Standing& standing) {
        const Score best = standing.best ? standing.best->score : Score{};
        lower_ = on_tie_break_ ? standing.bound.makespan : standing.bound.objective;
        upper_ = on_tie_break_ ? best.makespan : best.objective;
        for (const auto& resource : board_.derived_resources(resources_seen_)) {
            model_->add(*resource, resource->capacity == 1 ? Intervals::all : Intervals::outer);
            guide_ = nullptr;
        }
        for (int project = 0; const Tick end : board_.least_project_ends())
            model_->search().restrict_to(model_->variables().project_end(project++).at_least(end));
        if (standing.best && standing.best != guide_) {
            guide_ = standing.best;
            model_->guide(guide_->solution);
            model_->search().restrict_to(target_.at_most(upper_ - 1));
        }
    }

    void build(const search::Standing& standing, search::Effort& effort) {
        on_tie_break_ = standing.objective_is_optimal();
        const Score best = standing.best ? standing.best->score : Score{};
        const Score limit = exchange().agree_on_limit(
            {best.objective, on_tie_break_ ? best.makespan : end_of_time});
        cursor_ = 0;
        model_ = std::make_unique<Model>(board_.instance(), limit, effort);
        const Variables& variables = model_->variables();
        target_ = on_tie_break_ ? variables.makespan() : variables.objective();
        guide_ = nullptr;
        stride_ = 1;
        resources_seen_ = 0;
        if (board_.known_optimum()) model_->verify_against(*board_.known_optimum());
    }

    void search_round(search::Effort& effort) {
        Search& search = model_->search();
        const bool upward = upper_ < end_of_time && upward_credit_ > 0;
        Tick trial = upper_ - 1;
        if (upward) trial = lower_ + std::min(stride_ - 1, (upper_ - 1 - lower_) / 2);
        const Lit assumption = upward ? target_.at_most(trial) : always;

        search.follow_guide(!upward && downward_rounds_++ % rounds_per_guided_round == 0);
        const std::int64_t conflicts_before = search.conflicts();
        const Outcome outcome =
            search.solve(assumption, effort, conflicts_before + conflicts_per_round);
        const auto conflicts = static_cast<double>(search.conflicts() - conflicts_before + 1);
        if (upper_ < end_of_time) upward_credit_ += conflicts * (upward_share() - (upward ? 1 : 0));
        if (upward) adapt_stride(outcome);

        if (outcome == Outcome::solved) {
            board_.offer(model_->solution());
        } else if (model_->engine().refuted()) {
            raise_bound(upper_);
        } else {
            // The engine has left out only schedules that are no better than the incumbent.
            const Tick proven = model_->engine().trail().root_lower(target_.var);
            if (proven > lower_) record_.note_success(effort);
            raise_bound(std::min(upper_, proven));
        }
    }

    [[nodiscard]] bool is_after_bound() const {
        return (team_->aims_at_bound || board_.stop().progress() > when_run_is_late) &&
               upper_ - lower_ > narrow_gap * std::abs(upper_);
    }

    [[nodiscard]] double upward_share() const {
        if (is_after_bound()) return late_upward_share;
        return rank_ == 0 ? early_upward_share : 0;
    }

    /// On a fine time scale, one tick at a time would never get there. The stride grows while
    /// trials are refuted at once, and shrinks while one drags on.
    void adapt_stride(Outcome outcome) {
        rounds_on_trial_ = outcome == Outcome::undecided ? rounds_on_trial_ + 1 : 0;
        ++upward_rounds_;
        if (outcome == Outcome::refuted) {
            stride_ = std::min(2 * stride_, std::max(1, (upper_ - lower_) / least_strides_per_gap));
        } else if (rounds_on_trial_ > least_rounds_per_trial + upward_rounds_ / 2) {
            stride_ = std::max(1, stride_ / stride_cut);
            rounds_on_trial_ = 0;
        }
    }

    void raise_bound(Tick bound) {
        if (on_tie_break_) {
            board_.raise_makespan_bound(bound);
        } else {
            board_.raise_bound(bound);
        }
    }

    search::Board& board_;
    std::shared_ptr<ProverTeam> team_;
    int rank_;
    std::int64_t cursor_ = 0;
    int resources_seen_ = 0;
    search::TrackRecord record_{patience};
    std::unique_ptr<Model> model_;
    std::shared_ptr<const search::Incumbent> guide_;
    /// What is minimised: the objective, and then the makespan as its tie-break.
    View target_;
    bool on_tie_break_ = false;
    /// The target's bound, and its value in the incumbent.
    Tick lower_ = 0;
    Tick upper_ = end_of_time;
    Tick stride_ = 1;
    /// In conflicts. It starts high enough to take the bounds that come cheaply.
    double upward_credit_ = conflicts_per_round;
    std::int64_t upward_rounds_ = 0;
    std::int64_t downward_rounds_;
    std::int64_t rounds_on_trial_ = 0;
};

}  // namespace

std::unique_ptr<search::Worker> make_prover(search::Board& board, std::shared_ptr<ProverTeam> team,
                                            int rank) {
    return std::make_unique<Prover>(board, std::move(team), rank);
}

}  // namespace tightspan::cp
