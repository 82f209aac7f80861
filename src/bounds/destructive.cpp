#include "bounds/destructive.hpp"

#include <algorithm>

#include "cp/shaver.hpp"
#include "presolve/windows.hpp"
#include "search/track_record.hpp"

namespace tightspan::bounds {
namespace {

using presolve::end_of_time;
using presolve::Tick;

constexpr int steps_per_task_and_arc = 60;
/// As in `TrackRecord`.
constexpr double patience = 0.7e9;
constexpr double least_appetite = 0.15;
/// A trial that survives costs the most, so the stride doubles only after this many successes.
constexpr int successes_before_doubling = 3;

class Destructive final : public search::Worker {
public:
    Destructive(search::Board& board, std::unique_ptr<Refuter> refuter, std::vector<Stage> stages,
                std::shared_ptr<cp::ProverTeam> team)
        : board_(board),
          refuter_(std::move(refuter)),
          stages_(std::move(stages)),
          shaver_(board, std::move(team)) {}

    void run(search::Effort& effort) override {
        while (!effort.exhausted() && !is_finished()) {
            const search::Standing standing = board_.standing();
            const Tick least = standing.bound.objective;
            if (standing.infeasible || standing.objective_is_optimal()) {
                stage_ = stages_.size();
                return;
            }
            if (standing.best) unrefutable_ = standing.best->score.objective;
            survivor_ = std::min(survivor_, unrefutable_);
            if (limit_ < least || limit_ >= survivor_) phase_ = Phase::idle;
            if (phase_ == Phase::idle) {
                begin_trial(least, effort);
            } else if (phase_ == Phase::tightening) {
                tighten(effort);
            } else {
                const Refuter::State state = refuter_->advance(effort);
                conclude(state, refuter_->margin(), effort);
            }
        }
        record_.end_turn(effort);
    }

    [[nodiscard]] double appetite() const override {
        return is_finished() ? 0 : record_.appetite(least_appetite);
    }

private:
    enum class Phase : std::uint8_t { idle, tightening, refuting };

    [[nodiscard]] bool is_finished() const { return stage_ == stages_.size(); }

    void begin_trial(Tick least, search::Effort& effort) {
        if (survivor_ <= least) {
            ++stage_;
            survivor_ = unrefutable_;
            stride_ = 1;
            return;
        }
        limit_ = least + std::min(stride_ - 1, (survivor_ - 1 - least) / 2);
        if (const std::optional<int> conflicts = stages_[stage_].conflicts) {
            shaver_.begin(limit_, *conflicts, effort);
            phase_ = Phase::tightening;
            return;
        }
        const presolve::Instance& instance = board_.instance();
        effort.spend(steps_per_task_and_arc *
                     (std::ssize(instance.tasks) + std::ssize(instance.arcs) + 1));
        if (const auto trial = trial_by_paths(instance, limit_)) {
            hand_over(*trial, effort);
        } else {
            conclude(Refuter::State::refuted, 0, effort);
        }
    }

    void tighten(search::Effort& effort) {
        const cp::Shaver::State state = shaver_.advance(effort);
        if (state == cp::Shaver::State::refuted) conclude(Refuter::State::refuted, 0, effort);
        if (state == cp::Shaver::State::tightened) hand_over(shaver_.trial(), effort);
    }

    void hand_over(const presolve::Trial& trial, search::Effort& effort) {
        if (!refuter_) {
            conclude(Refuter::State::survived, 0, effort);
            return;
        }
        refuter_->begin(trial, stages_[stage_].with_cuts, effort);
        phase_ = Phase::refuting;
    }

    void conclude(Refuter::State state, double margin, const search::Effort& effort) {
        if (state == Refuter::State::unfinished) return;
        phase_ = Phase::idle;
        if (state == Refuter::State::survived) {
            survivor_ = limit_;
            streak_ = 0;
            return;
        }
        // An engine leaves out what is no better than the incumbent, which may have just changed.
        const auto best = board_.standing().best;
        const bool is_endless =
            !board_.instance().minimises_delay() && limit_ >= board_.instance().horizon;
        board_.raise_bound(std::min(is_endless ? end_of_time : limit_ + 1,
                                    best ? best->score.objective : end_of_time));
        record_.note_success(effort);
        const double doubled = ++streak_ > successes_before_doubling ? 2.0 * stride_ : 1;
        stride_ = static_cast<Tick>(std::min<double>(std::max({1.0, margin, doubled}), max_time));
    }

    search::Board& board_;
    std::unique_ptr<Refuter> refuter_;
    std::vector<Stage> stages_;
    cp::Shaver shaver_;
    std::size_t stage_ = 0;
    Phase phase_ = Phase::idle;
    Tick limit_ = 0;
    /// The least limit known to survive this stage, and any stage.
    Tick survivor_ = end_of_time;
    Tick unrefutable_ = end_of_time;
    Tick stride_ = 1;
    int streak_ = 0;
    search::TrackRecord record_{patience};
};

}  // namespace

std::unique_ptr<search::Worker> make_destructive(search::Board& board,
                                                 std::unique_ptr<Refuter> refuter,
                                                 std::vector<Stage> stages,
                                                 std::shared_ptr<cp::ProverTeam> team) {
    return std::make_unique<Destructive>(board, std::move(refuter), std::move(stages),
                                         std::move(team));
}

std::optional<presolve::Trial> trial_by_paths(const presolve::Instance& instance, Tick limit) {
    presolve::Windows windows = time_windows(instance, presolve::Graph(instance), {limit});
    if (!leaves_room(instance, windows) || windows.least.objective > limit) return std::nullopt;
    return presolve::Trial{limit, std::move(windows.earliest_start), std::move(windows.latest_end)};
}

}  // namespace tightspan::bounds
