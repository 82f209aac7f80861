#include "cp/builder.hpp"

#include <algorithm>
#include <optional>

#include "cp/model.hpp"
#include "cp/segment.hpp"
#include "heuristic/mode_chooser.hpp"
#include "heuristic/selector.hpp"

namespace tightspan::cp {
namespace {

using presolve::Tick;

/// A segment with no schedule after this many conflicts for each task counts as a dead end.
constexpr int conflicts_per_task = 5;
/// The first pass takes each segment's first schedule. Later ones spend this many conflicts on
/// shortening it, and twice as many each time.
constexpr std::int64_t first_conflicts_to_shorten = 8;
constexpr std::int64_t most_conflicts_to_shorten = 100'000;
constexpr std::size_t growth_of_redone_end = 3;
constexpr int steps_per_task = 500;

class Builder final : public search::Worker {
public:
    Builder(search::Board& board, std::uint64_t seed, int stride)
        : board_(board),
          whole_(board.instance()),
          graph_(whole_),
          windows_(time_windows(whole_, graph_)),
          random_(seed),
          selector_(whole_, random_),
          stride_(stride) {}

    void run(search::Effort& effort) override {
        while (!effort.exhausted()) {
            if (fronts_.empty()) {
                begin_pass();
                effort.spend(std::int64_t{steps_per_task} * (whole_.size() + 1));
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
        solution = {std::vector<Tick>(whole_.size()), board_.first_modes()};
        if (selector_.has_choices()) selector_.reselect(solution.mode, 1);
        if (heuristic::overspending(whole_, solution) > 0 ||
            heuristic::broken_groups(whole_, solution) > 0)
            return;
        draft_.unspent = heuristic::unspent(whole_, solution);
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

    void open_segment(search::Effort& effort) {
        const Front& front = fronts_.back();
        count_ = std::min(std::max(front.place + 2 * stride_, dead_end_), size()) - front.place;
        segment_ = cut_segment(whole_, graph_, windows_, draft_, front, count_, retreat_ > 0);
        model_.emplace(segment_, Score{}, effort, Model::Life::brief);
        conflict_limit_ = std::int64_t{conflicts_per_task} * (count_ + 1);
        found_.reset();
    }

    void search_segment(search::Effort& effort) {
        Search& search = model_->search();
        const Outcome outcome = search.solve(always, effort, conflict_limit_);
        if (outcome == Outcome::undecided && search.conflicts() < conflict_limit_) return;
        if (outcome == Outcome::solved) {
            if (!found_) conflict_limit_ = search.conflicts() + conflicts_to_shorten_;
            found_ = model_->solution();
            if (search.conflicts() < conflict_limit_) {
                const Tick makespan = score_of(segment_, *found_).makespan;
                model_->guide(*found_);
                search.restrict_to(model_->variables().makespan().at_most(makespan - 1));
                return;
            }
        }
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
        // All take their new modes, as only together are they sure to keep within the budgets.
        for (int id = 0; id < count_; ++id)
            change_mode(draft_.order[front.place + id], found_->mode[id]);
        for (int id = 0; id < kept; ++id) {
            const int task = draft_.order[front.place + id];
            draft_.solution.start[task] = front.floor + found_->start[id];
            front.running.push_back(task);
        }
        if (is_last) {
            end_pass();
            return;
        }
        front.floor += rise_of_floor(kept);
        front.place += kept;
        std::erase_if(front.running,
                      [&](int task) { return draft_.solution.end(whole_, task) <= front.floor; });
        fronts_.push_back(std::move(front));
        retreat_ = 0;
    }

    /// A whole pass can take many seconds, so ever longer ends of the first are redone before it.
    void end_pass() {
        board_.offer(draft_.solution);
        if (steps_to_redo_ < fronts_.size() / 2) {
            fronts_.resize(fronts_.size() - steps_to_redo_);
            steps_to_redo_ *= growth_of_redone_end;
            dead_end_ = retreat_ = 0;
            conflicts_to_shorten_ = std::max(conflicts_to_shorten_, first_conflicts_to_shorten);
            return;
        }
        fronts_.clear();
        conflicts_to_shorten_ = std::clamp(2 * conflicts_to_shorten_, first_conflicts_to_shorten,
                                           most_conflicts_to_shorten);
    }

    /// Gaps before the lower quartile of the last starts are given up, unless a task that is to be
    /// placed again was there, and may be held there by an arc.
    [[nodiscard]] Tick rise_of_floor(int kept) const {
        std::vector starts(found_->start.begin() + kept - stride_, found_->start.begin() + kept);
        std::ranges::sort(starts);
        Tick rise = starts[stride_ / 4];
        for (const presolve::Arc& arc : segment_.arcs) {
            const bool is_to_placed = arc.to < kept || arc.to == count_;
            if (arc.from >= kept && arc.from < count_ && is_to_placed)
                rise = std::min(rise, found_->start[arc.from]);
        }
        return rise;
    }

    /// Each dead end in a row reopens twice as much, and looks further ahead.
    void retreat() {
        dead_end_ = fronts_.back().place + count_ + stride_;
        if (fronts_.size() == 1 && count_ == size()) fronts_.clear();
        retreat_ = std::clamp(2 * retreat_, 1, size() + 1);
        for (int k = 0; k < retreat_ && fronts_.size() > 1; ++k) fronts_.pop_back();
    }

    void change_mode(int task, int mode) {
        const std::vector<presolve::TaskMode>& modes = whole_.tasks[task].modes;
        const int before = std::exchange(draft_.solution.mode[task], mode);
        for (const auto [budget, amount] : modes[before].costs) draft_.unspent[budget] += amount;
        for (const auto [budget, amount] : modes[mode].costs) draft_.unspent[budget] -= amount;
    }

    search::Board& board_;
    const Instance& whole_;
    presolve::Graph graph_;
    presolve::Windows windows_;
    search::Random random_;
    heuristic::Selector selector_;
    int stride_;
    Draft draft_;
    /// Where each step of this pass began. Empty between passes.
    std::vector<Front> fronts_;
    /// The next segment must reach this place.
    int dead_end_ = 0;
    int retreat_ = 0;
    std::int64_t conflicts_to_shorten_ = 0;
    std::size_t steps_to_redo_ = 1;

    Instance segment_;
    int count_ = 0;
    std::optional<Model> model_;
    std::int64_t conflict_limit_ = 0;
    std::optional<Solution> found_;
};

}  // namespace

std::unique_ptr<search::Worker> make_builder(search::Board& board, std::uint64_t seed, int stride) {
    return std::make_unique<Builder>(board, seed, stride);
}

}  // namespace tightspan::cp
