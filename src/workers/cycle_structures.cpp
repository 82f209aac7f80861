#include "workers/cycle_structures.hpp"

#include <algorithm>
#include <deque>
#include <optional>

#include "core/restriction.hpp"
#include "cp/model.hpp"
#include "objectives/objectives.hpp"

namespace tightspan::workers {
namespace {

constexpr std::int64_t first_conflicts_for_structure = 500;
constexpr int growth_of_conflicts_for_structure = 4;
constexpr int steps_to_restrict = 5;

class CycleStructures final : public Worker {
public:
    explicit CycleStructures(SharedState& shared) : shared_(shared), whole_(shared.instance) {
        const std::vector<std::size_t> components = core::strong_components(whole_);
        std::vector<std::vector<int>> structures(whole_.size());
        for (int task = 0; task < whole_.size(); ++task) {
            if (!whole_.tasks[task].optional) structures[components[task]].push_back(task);
        }
        std::ranges::stable_sort(structures, {}, &std::vector<int>::size);
        for (std::vector<int>& tasks : structures) {
            if (tasks.size() > 1) queue_.push_back({std::move(tasks)});
        }
    }

    void run(core::Effort& effort) override {
        while (!queue_.empty() && !effort.exhausted()) search_first(effort);
    }

    [[nodiscard]] double share_factor() const override { return queue_.empty() ? 0 : 1; }

private:
    struct Structure {
        std::vector<int> tasks;
        std::int64_t conflicts = first_conflicts_for_structure;
    };

    void search_first(core::Effort& effort) {
        Structure& first = queue_.front();
        if (!model_) {
            part_ = restriction(whole_, first.tasks, objectives::objective_of(Objective::makespan));
            effort.spend(steps_to_restrict * (whole_.size() + std::ssize(whole_.arcs)));
            model_.emplace(part_, Score{}, shared_.parameters, effort, cp::Model::Life::brief);
        }
        const cp::Outcome outcome = model_->search().solve(cp::always, effort, first.conflicts);
        if (outcome == cp::Outcome::refuted) {
            shared_.board.raise_bound(core::infinite_cost);
            queue_.clear();
            return;
        }
        if (outcome == cp::Outcome::undecided) {
            if (model_->search().conflicts() < first.conflicts) return;
            queue_.push_back(
                {std::move(first.tasks), first.conflicts * growth_of_conflicts_for_structure});
        }
        queue_.pop_front();
        model_.reset();
    }

    SharedState& shared_;
    const Instance& whole_;
    /// The structures that are not known to have a schedule. `part_` and `model_` are the first's.
    std::deque<Structure> queue_;
    Instance part_;
    std::optional<cp::Model> model_;
};

}  // namespace

std::unique_ptr<Worker> make_cycle_structures(SharedState& shared) {
    return std::make_unique<CycleStructures>(shared);
}

}  // namespace tightspan::workers
