#include "decoders/timing.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "core/chaining.hpp"
#include "core/loads.hpp"

namespace tightspan::decoders {
namespace {

using core::ClosureSolver;
using core::Cost;
using core::Tick;
using model::Wide;

constexpr int steps_per_cost = 25;
constexpr int steps_per_timed_arc = 8;
constexpr int steps_to_chain_task = 500;

/// The nodes are the tasks, then the ends of the projects, and last the makespan.
class Timing {
public:
    Timing(const core::Instance& instance, core::Incumbent& schedule, core::Effort& effort)
        : instance_(instance), schedule_(schedule), solution_(schedule.solution), effort_(effort) {
        for (int task = 0; task < instance.size(); ++task) {
            if (solution_.runs(task)) running_.push_back(task);
        }
        std::ranges::stable_sort(running_, {}, [&](int task) { return solution_.start[task]; });
        arcs_ = chain(instance, solution_, running_);
        for (const core::Arc& arc : instance.arcs) {
            if (solution_.runs(arc.from) && solution_.runs(arc.to)) arcs_.push_back(arc);
        }
        effort.spend(steps_to_chain_task * std::ssize(running_));
        for (const core::Renewable& resource : instance.renewables)
            peaks_.push_back(resource.peak());
    }

    void optimise(int level) {
        // The first distance is that of the longest shift that could be needed.
        for (auto distance = static_cast<Tick>(
                 std::bit_floor(static_cast<unsigned>(std::max(instance_.horizon / 2, 1))));
             distance > 0 && !effort_.must_stop();) {
            const bool moved_later = shift(level, distance);
            if (!shift(level, -distance) && !moved_later) distance /= 2;
        }
    }

private:
    [[nodiscard]] int makespan_node() const {
        return instance_.size() + static_cast<int>(instance_.projects.size());
    }
    [[nodiscard]] Tick time_of(int task, core::Point point) const {
        return point == core::Point::end ? ends_[task] : solution_.start[task];
    }

    /// Shifts the best set of nodes by `distance`. Returns false if no set saves anything.
    bool shift(int level, Tick distance) {
        find_ends();
        std::vector<Wide> costs(makespan_node() + 1);
        for (const int task : running_) {
            costs[task] = can_shift(task, distance) ? change_of(task, level, distance)
                                                    : ClosureSolver::forbidden;
        }
        for (int node = instance_.size(); node <= makespan_node(); ++node)
            costs[node] = change_of(node, level, distance);
        effort_.spend(steps_per_cost * (level + 1) * std::ssize(costs));
        if (std::ranges::min(costs) >= 0) return false;

        implications_.clear();
        imply_by_arcs(distance, costs);
        imply_by_ends(distance, costs);
        const std::vector<int> chosen = solver_.solve(std::move(costs), implications_);
        effort_.spend(solver_.take_steps() + steps_per_timed_arc * std::ssize(arcs_));
        return !chosen.empty() && try_shift(chosen, distance);
    }

    void find_ends() {
        ends_.assign(makespan_node() + 1, 0);
        for (int node = instance_.size(); const core::ProjectDates& project : instance_.projects)
            ends_[node++] = project.release;
        for (const int task : running_) {
            ends_[task] = solution_.end(instance_, task);
            for (const int node : end_nodes_of(task))
                ends_[node] = std::max(ends_[node], ends_[task]);
        }
    }

    /// The makespan twice, for a task without a project.
    [[nodiscard]] std::array<int, 2> end_nodes_of(int task) const {
        const int project = instance_.tasks[task].project;
        return {makespan_node(),
                project == core::no_project ? makespan_node() : instance_.size() + project};
    }

    [[nodiscard]] Cost cost_at(int node, const core::Level& level, Tick distance) const {
        if (node < instance_.size())
            return level.task_cost(instance_, node, solution_.mode[node],
                                   solution_.start[node] + distance);
        if (node < makespan_node())
            return level.project_cost(instance_, node - instance_.size(), ends_[node] + distance);
        Cost cost;
        for (const auto& [term, weight] : level.terms) {
            if (term->is_makespan()) cost += Cost(ends_[node] + distance) * weight;
        }
        return cost;
    }

    [[nodiscard]] Wide change_of(int node, int level, Tick distance) const {
        if (node >= instance_.size()) {
            const int project = node - instance_.size();
            const Tick release = node < makespan_node() ? instance_.projects[project].release : 0;
            const Tick end = ends_[node] + distance;
            if (end < release || end > std::max(instance_.horizon, ends_[node]))
                return ClosureSolver::forbidden;
        }
        for (int each = 0;; ++each) {
            const core::Level& terms = instance_.objective.levels[each];
            const Cost change = cost_at(node, terms, distance) - cost_at(node, terms, 0);
            if (each == level) return change.value();
            if (change > Cost()) return ClosureSolver::forbidden;
        }
    }

    [[nodiscard]] bool can_shift(int id, Tick distance) const {
        const core::Task& task = instance_.tasks[id];
        const core::TaskMode& mode = task.modes[solution_.mode[id]];
        const Tick start = solution_.start[id] + distance;
        const Tick end = ends_[id] + distance;
        if (task.is_elastic || start < task.release || end > task.deadline ||
            (distance > 0 && end > instance_.horizon))
            return false;
        if (task.start_from(start, mode.duration) != start ||
            task.end_of(start, mode.duration) != end)
            return false;
        const Tick newly_from = distance > 0 ? std::max(start, ends_[id]) : start;
        const Tick newly_to = distance > 0 ? end : std::min(end, solution_.start[id]);
        bool has_room = true;
        for_each_load(instance_, solution_, id, [&](Tick, Tick, core::Use use) {
            has_room = has_room && is_at_peak(use.resource, newly_from, newly_to);
        });
        return has_room;
    }

    [[nodiscard]] bool is_at_peak(int resource, Tick from, Tick to) const {
        const auto& steps = instance_.renewables[resource].steps;
        for (auto step =
                 std::ranges::upper_bound(steps, from, {}, &core::Renewable::Step::from) - 1;
             step != steps.end() && step->from < to; ++step) {
            if (step->capacity < peaks_[resource]) return false;
        }
        return true;
    }

    /// Notes that `second` must move if `first` is to move later, or the other way round.
    void keep_in_order(int first, int second, Tick distance) {
        if (distance < 0) std::swap(first, second);
        implications_.emplace_back(first, second);
    }

    void imply_by_arcs(Tick distance, std::span<Wide> costs) {
        for (const core::Arc& arc : arcs_) {
            const Tick from = time_of(arc.from, arc.from_point);
            const Tick to = time_of(arc.to, arc.to_point);
            const auto holds = [&](Tick of_from, Tick of_to) {
                return arc.after(std::max(from + of_from, 0)) <= to + of_to;
            };
            if (holds(std::max(distance, 0), std::min(distance, 0))) continue;
            keep_in_order(arc.from, arc.to, distance);
            // A lag in working time may break even if both ends move.
            if (!holds(distance, distance))
                costs[distance > 0 ? arc.from : arc.to] = ClosureSolver::forbidden;
        }
    }

    // An end follows its tasks. Where it would rather be late, it also stays with the last of them.
    void imply_by_ends(Tick distance, std::span<Wide> costs) {
        std::vector<bool> is_tied(costs.size());
        const auto likes_late = [&](int node) {
            return distance > 0 ? costs[node] < 0 : costs[node] > 0;
        };
        for (const int task : running_) {
            for (const int node : end_nodes_of(task)) {
                if (ends_[node] - ends_[task] < std::abs(distance))
                    keep_in_order(task, node, distance);
                if (ends_[node] != ends_[task] || is_tied[node] || !likes_late(node)) continue;
                keep_in_order(node, task, distance);
                is_tied[node] = true;
            }
        }
        for (int node = instance_.size(); node <= makespan_node(); ++node) {
            if (likes_late(node) && !is_tied[node]) costs[node] = ClosureSolver::forbidden;
        }
    }

    /// The cut does not know the terms that are not separable, nor the rules, so both are checked.
    bool try_shift(std::span<const int> nodes, Tick distance) {
        const auto move_by = [&](Tick amount) {
            for (const int node : nodes) {
                if (node < instance_.size()) solution_.start[node] += amount;
            }
        };
        move_by(distance);
        effort_.spend(steps_per_cost * std::ssize(running_));
        core::Score score = score_of(instance_, solution_);
        if (score < schedule_.score && std::ranges::all_of(instance_.rules, [&](const auto* rule) {
                return rule->violation(instance_, solution_) == 0;
            })) {
            schedule_.score = std::move(score);
            return true;
        }
        move_by(-distance);
        return false;
    }

    const core::Instance& instance_;
    core::Incumbent& schedule_;
    core::Solution& solution_;
    core::Effort& effort_;
    std::vector<int> running_;
    std::vector<core::Arc> arcs_;
    std::vector<core::Units> peaks_;
    /// For each node.
    std::vector<Tick> ends_;
    std::vector<ClosureSolver::Implication> implications_;
    ClosureSolver solver_;
};

}  // namespace

void optimise_timing(const core::Instance& instance, core::Incumbent& schedule,
                     core::Effort& effort) {
    Timing timing(instance, schedule, effort);
    for (int level = 0; level < instance.objective.level_count(); ++level) timing.optimise(level);
}

}  // namespace tightspan::decoders
