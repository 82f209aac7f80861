#include "workers/project_bounds.hpp"

#include <deque>
#include <optional>

#include "bounds/delay_weighting.hpp"
#include "core/restriction.hpp"
#include "cp/model.hpp"
#include "workers/track_record.hpp"

namespace tightspan::workers {
namespace {

/// A project that needs more conflicts than its limit goes to the back of the queue, and its limit
/// is multiplied by `conflict_growth`.
constexpr std::int64_t first_conflicts = 300;
constexpr int conflict_growth = 5;
/// The trial value lies `1 / parts_of_gap` of the way from the project's bound to its best known
/// end. Higher trials gain more, but are harder to refute.
constexpr int parts_of_gap = 16;
/// Larger projects are skipped, because the engine would make no progress on them.
constexpr int most_tasks_in_project = 2000;
constexpr int steps_to_cut_out_task = 300;

/// An instance with only the project's mandatory tasks, and the makespan as its objective.
Instance alone(const Instance& whole, int project) {
    std::vector<int> tasks;
    for (int id = 0; id < whole.size(); ++id) {
        if (whole.tasks[id].project == project && !whole.tasks[id].optional) tasks.push_back(id);
    }
    return restriction(whole, tasks, objectives::objective_of(Objective::makespan));
}

class ProjectBounds final : public Worker {
public:
    explicit ProjectBounds(SharedState& shared) : shared_(shared), whole_(shared.instance) {
        const std::vector<Tick> ends = project_ends(whole_, shared.board.standing().best->solution);
        for (int project = 0; project < std::ssize(ends); ++project)
            queue_.push_back({project, ends[project], first_conflicts});
        std::vector<int> sizes(ends.size());
        for (const core::Task& task : whole_.tasks) {
            if (task.project != core::no_project) ++sizes[task.project];
        }
        std::erase_if(queue_, [&](const Entry& entry) {
            return sizes[entry.project] > most_tasks_in_project;
        });
    }

    void run(core::Effort& effort) override {
        if (!weighting_) weighting_ = bounds::weighting_for_delay(whole_, effort);
        while (!queue_.empty() && !effort.exhausted()) try_next_end(effort);
        if (const std::vector<Tick> ends = shared_.project_ends.all(); ends != weighed_ends_) {
            weighed_ends_ = ends;
            record_.note_success(effort);
            shared_.board.raise_bound(*shared_.bound_from(*weighting_));
            if (const auto others = shared_.weightings.all(); !others.empty())
                shared_.board.raise_bound(*shared_.bound_from(*others.back()));
        }
        record_.end_turn(effort);
    }

    [[nodiscard]] double share_factor() const override {
        return queue_.empty() ? 0 : record_.share_factor();
    }

private:
    struct Entry {
        int project;
        /// The earliest end that the project is known to achieve.
        Tick reached;
        std::int64_t conflicts;
    };

    void try_next_end(core::Effort& effort) {
        Entry& entry = queue_.front();
        const Tick least = shared_.project_ends.all()[entry.project];
        if (least >= entry.reached || (model_ && model_->search().conflicts() >= entry.conflicts)) {
            if (least < entry.reached)
                queue_.push_back({entry.project, entry.reached, entry.conflicts * conflict_growth});
            queue_.pop_front();
            model_.reset();
            return;
        }
        if (!model_) {
            part_ = alone(whole_, entry.project);
            effort.spend(std::int64_t{steps_to_cut_out_task} * whole_.size());
            model_.emplace(part_, Score{Cost(entry.reached)}, shared_.parameters, effort);
            model_->search().follow_guide(false);
        }
        const Tick trial = least + (entry.reached - 1 - least) / parts_of_gap;
        const cp::Outcome outcome = model_->search().solve(
            model_->variables().makespan().at_most(trial), effort, entry.conflicts);
        if (outcome == cp::Outcome::refuted) shared_.raise_project_end(entry.project, trial + 1);
        if (outcome == cp::Outcome::solved) entry.reached = makespan_of(part_, model_->solution());
    }

    SharedState& shared_;
    const Instance& whole_;
    std::deque<Entry> queue_;
    /// The instance and the model of the project at the front of the queue.
    Instance part_;
    std::optional<cp::Model> model_;
    std::optional<core::Weighting> weighting_;
    std::vector<Tick> weighed_ends_;
    TrackRecord record_{{.patience = 3e8, .least_factor = 0.05}};
};

}  // namespace

std::unique_ptr<Worker> make_project_bounds(SharedState& shared) {
    return std::make_unique<ProjectBounds>(shared);
}

}  // namespace tightspan::workers
