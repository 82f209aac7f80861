#include "bounds/lone_projects.hpp"

#include <deque>
#include <optional>

#include "bounds/delay.hpp"
#include "bounds/delay_weighting.hpp"
#include "cp/model.hpp"
#include "search/track_record.hpp"

namespace tightspan::bounds {
namespace {

using presolve::Instance;
using presolve::Tick;

/// A project that takes more conflicts than this goes to the back of the queue, with more.
constexpr std::int64_t first_conflicts = 300;
constexpr int conflict_growth = 5;
/// A trial lies this fraction of the way up the gap: higher ones gain more, and are harder.
constexpr int parts_of_gap = 16;
/// The engine would get nowhere on a larger project.
constexpr int most_tasks = 2000;
/// As in `TrackRecord`.
constexpr double patience = 3e8;
constexpr double least_appetite = 0.05;
constexpr int steps_per_task = 300;

/// The project's tasks that must run, with the makespan as objective.
Instance alone(const Instance& whole, int project) {
    Instance part{
        .renewables = whole.renewables, .budgets = whole.budgets, .horizon = whole.horizon};
    std::vector<int> numbers(whole.size(), -1);
    for (int id = 0; id < whole.size(); ++id) {
        const presolve::Task& task = whole.tasks[id];
        if (task.project != project || task.optional) continue;
        numbers[id] = part.size();
        part.tasks.push_back({.modes = task.modes,
                              .release = task.release,
                              .deadline = task.deadline,
                              .calendar = task.calendar,
                              .longest_pause = task.longest_pause});
    }
    for (presolve::Arc arc : whole.arcs) {
        arc.from = numbers[arc.from];
        arc.to = numbers[arc.to];
        if (arc.from >= 0 && arc.to >= 0) part.arcs.push_back(arc);
    }
    return part;
}

class LoneProjects final : public search::Worker {
public:
    explicit LoneProjects(search::Board& board) : board_(board), whole_(board.instance()) {
        const std::vector<Tick> ends = project_ends(whole_, board.standing().best->solution);
        for (int project = 0; project < std::ssize(ends); ++project)
            queue_.push_back({project, ends[project], first_conflicts});
        std::vector<int> sizes(ends.size());
        for (const presolve::Task& task : whole_.tasks) {
            if (task.project != presolve::no_project) ++sizes[task.project];
        }
        std::erase_if(queue_,
                      [&](const Entry& entry) { return sizes[entry.project] > most_tasks; });
    }

    void run(search::Effort& effort) override {
        if (!weighting_) weighting_ = weighting_for_delay(whole_, effort);
        while (!queue_.empty() && !effort.exhausted()) try_next_end(effort);
        if (const std::vector<Tick> ends = board_.least_project_ends(); ends != weighed_ends_) {
            weighed_ends_ = ends;
            record_.note_success(effort);
            board_.raise_bound(delay_bound(whole_, *weighting_, ends));
            if (const auto others = board_.weightings(); !others.empty())
                board_.raise_bound(delay_bound(whole_, *others.back(), ends));
        }
        record_.end_turn(effort);
    }

    [[nodiscard]] double appetite() const override {
        return queue_.empty() ? 0 : record_.appetite(least_appetite);
    }

private:
    struct Entry {
        int project;
        /// It is known to be able to end by this time.
        Tick reached;
        std::int64_t conflicts;
    };

    void try_next_end(search::Effort& effort) {
        Entry& entry = queue_.front();
        const Tick least = board_.least_project_ends()[entry.project];
        if (least >= entry.reached || (model_ && model_->search().conflicts() >= entry.conflicts)) {
            if (least < entry.reached)
                queue_.push_back({entry.project, entry.reached, entry.conflicts * conflict_growth});
            queue_.pop_front();
            model_.reset();
            return;
        }
        if (!model_) {
            part_ = alone(whole_, entry.project);
            effort.spend(std::int64_t{steps_per_task} * whole_.size());
            model_.emplace(part_, presolve::Score{entry.reached}, effort);
            model_->search().follow_guide(false);
        }
        const Tick trial = least + (entry.reached - 1 - least) / parts_of_gap;
        const cp::Outcome outcome = model_->search().solve(
            model_->variables().makespan().at_most(trial), effort, entry.conflicts);
        if (outcome == cp::Outcome::refuted) board_.raise_project_end(entry.project, trial + 1);
        if (outcome == cp::Outcome::solved)
            entry.reached = score_of(part_, model_->solution()).makespan;
    }

    search::Board& board_;
    const Instance& whole_;
    std::deque<Entry> queue_;
    /// For the project at the front of the queue.
    Instance part_;
    std::optional<cp::Model> model_;
    std::optional<presolve::Weighting> weighting_;
    std::vector<Tick> weighed_ends_;
    search::TrackRecord record_{patience};
};

}  // namespace

std::unique_ptr<search::Worker> make_lone_projects(search::Board& board) {
    return std::make_unique<LoneProjects>(board);
}

}  // namespace tightspan::bounds
