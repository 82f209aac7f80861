#include "workers/rolling_horizon.hpp"

#include <algorithm>
#include <optional>

#include "cp/model.hpp"
#include "rules/selection/selector.hpp"
#include "workers/segment.hpp"

namespace tightspan::workers {
namespace {

/// A segment with no schedule after this many conflicts for each task counts as a dead end.
constexpr int conflicts_per_task = 5;
constexpr int steps_to_order_task = 500;

class RollingHorizon final : public Worker {
public:
    RollingHorizon(SharedState& shared, std::uint64_t seed)
        : shared_(shared),
          whole_(shared.instance),
          graph_(whole_),
          windows_(time_windows(whole_, graph_)),
          random_(seed),
          selector_(whole_, random_),
          stride_(shared.parameters.rolling_horizon_stride) {}

    void run(core::Effort& effort) override {
        while (!effort.exhausted()) {
            if (fronts_.empty()) {
                begin_pass();
                effort.spend(std::int64_t{steps_to_order_task} * (whole_.size() + 1));
            } else if (!model_) {
                open_segment(effort);
            } else {
                search_segment(effort);
            }
        }
    }

private:
    [[nodiscard]] int size() const { return static_cast<int>(draft_.order.size()); }

    void begin_pass() {
        Solution& solution = draft_.solution;
        solution = {std::vector<Tick>(whole_.size()), shared_.presolved.first_modes};
        if (selector_.has_choices()) selector_.reselect(solution.mode, 1);
        const auto is_broken = [&](const core::Rule* rule) {
            return rule->violation(whole_, solution) > 0;
        };
        if (std::ranges::any_of(whole_.rules, is_broken)) return;
        draft_.unspent = unspent(whole_, solution);
        draft_.order = graph_.order();
        std::erase_if(draft_.order, [&](int task) { return !solution.runs(task); });
        std::ranges::stable_sort(draft_.order, {},
                                 [&](int task) { return windows_.earliest_start[task]; });
        draft_.place.resize(whole_.size());
        for (int place = 0; place < size(); ++place) draft_.place[draft_.order[place]] = place;
        fronts_.emplace_back();
        dead_end_ = 0;
        retreat_ = 0;
    }

    void open_segment(core::Effort& effort) {
        const Front& front = fronts_.back();
        count_ = std::min(std::max(front.place + 2 * stride_, dead_end_), size()) - front.place;
        segment_ = cut_segment(whole_, graph_, windows_, draft_, front, count_, retreat_ > 0);
        model_.emplace(segment_, Score{}, shared_.parameters, effort, cp::Model::Life::brief);
        conflict_limit_ = std::int64_t{conflicts_per_task} * (count_ + 1);
        found_.reset();
    }

    void search_segment(core::Effort& effort) {
        cp::Search& search = model_->search();
        const cp::Outcome outcome = search.solve(cp::always, effort, conflict_limit_);
        if (outcome == cp::Outcome::undecided && search.conflicts() < conflict_limit_) return;
        if (outcome == cp::Outcome::solved) found_ = model_->solution();
        model_.reset();
        if (found_) {
            advance();
        } else {
            retreat();
        }
    }

    void advance() {
        Front front = fronts_.back();
        const bool is_last = front.place + count_ == size();
        const int kept = is_last ? count_ : count_ - stride_;
        // Even the tasks that are not fixed take their new modes, since only the segment's modes as
        // a whole are sure to keep within the budgets.
        for (int id = 0; id < count_; ++id)
            change_mode(draft_.order[front.place + id], found_->mode[id]);
        for (int id = 0; id < kept; ++id) {
            const int task = draft_.order[front.place + id];
            draft_.solution.start[task] = front.floor + found_->start[id];
            front.running.push_back(task);
        }
        if (is_last) {
            shared_.board.offer(draft_.solution);
            fronts_.clear();
            return;
        }
        front.floor += rise_of_floor(kept);
        front.place += kept;
        std::erase_if(front.running,
                      [&](int task) { return draft_.solution.end(whole_, task) <= front.floor; });
        fronts_.push_back(std::move(front));
        retreat_ = 0;
    }

    /// How far the floor, the earliest time for the remaining tasks, moves forward. It moves to the
    /// lower quartile of the starts that were fixed last, which gives up the idle time before that.
    /// But it does not pass an unfixed task that has an arc to a fixed one, since that task may be
    /// unable to start later.
    [[nodiscard]] Tick rise_of_floor(int kept) const {
        std::vector starts(found_->start.begin() + kept - stride_, found_->start.begin() + kept);
        std::ranges::sort(starts);
        Tick rise = starts[stride_ / 4];
        for (const core::Arc& arc : segment_.arcs) {
            const bool is_to_placed = arc.to < kept || arc.to == count_;
            if (arc.from >= kept && arc.from < count_ && is_to_placed)
                rise = std::min(rise, found_->start[arc.from]);
        }
        return rise;
    }

    /// Backtracks from a dead end. Each consecutive dead end undoes twice as many steps, and
    /// extends the next segment further.
    void retreat() {
        dead_end_ = fronts_.back().place + count_ + stride_;
        if (fronts_.size() == 1 && count_ == size()) fronts_.clear();
        retreat_ = std::clamp(2 * retreat_, 1, size() + 1);
        for (int k = 0; k < retreat_ && fronts_.size() > 1; ++k) fronts_.pop_back();
    }

    void change_mode(int task, int mode) {
        const std::vector<core::TaskMode>& modes = whole_.tasks[task].modes;
        const int before = std::exchange(draft_.solution.mode[task], mode);
        for (const auto [budget, amount] : modes[before].budget_uses)
            draft_.unspent[budget] += amount;
        for (const auto [budget, amount] : modes[mode].budget_uses)
            draft_.unspent[budget] -= amount;
    }

    SharedState& shared_;
    const Instance& whole_;
    core::Graph graph_;
    core::Windows windows_;
    core::Random random_;
    rules::Selector selector_;
    int stride_;
    Draft draft_;
    /// The state at the beginning of each step of this pass. It is empty between passes.
    std::vector<Front> fronts_;
    /// After a dead end, the next segment must extend at least to this place in the order.
    int dead_end_ = 0;
    int retreat_ = 0;

    Instance segment_;
    int count_ = 0;
    std::optional<cp::Model> model_;
    std::int64_t conflict_limit_ = 0;
    std::optional<Solution> found_;
};

}  // namespace

std::unique_ptr<Worker> make_rolling_horizon(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<RollingHorizon>(shared, seed);
}

}  // namespace tightspan::workers
