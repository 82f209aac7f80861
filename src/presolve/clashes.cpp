#include "presolve/clashes.hpp"

#include <algorithm>

namespace tightspan::presolve {
namespace {

/// All pairs of modes are compared, so larger instances go without the bound.
constexpr std::size_t most_modes = 400;
/// Keeps the search for a clique well under a millisecond.
constexpr std::int64_t most_visits = 100'000;

/// Branch and bound for a heavy clique, in the order of its candidates.
class CliqueSearch {
public:
    CliqueSearch(const Instance& instance, const std::vector<TaskSet>& neighbours)
        : instance_(instance), neighbours_(neighbours) {}

    void extend(Tick weight, const std::vector<int>& candidates) {
        heaviest_ = std::max(heaviest_, weight);
        Tick left = 0;
        for (const int task : candidates) left += instance_.tasks[task].shortest();
        std::vector<int> compatible;
        for (auto next = candidates.begin(); weight + left > heaviest_ && visits_ < most_visits;
             ++next) {
            visits_ += candidates.end() - next + steps_per_node;
            compatible.clear();
            std::copy_if(next + 1, candidates.end(), std::back_inserter(compatible),
                         [&](int task) { return neighbours_[*next].contains(task); });
            extend(weight + instance_.tasks[*next].shortest(), compatible);
            left -= instance_.tasks[*next].shortest();
        }
    }

    [[nodiscard]] Tick heaviest() const { return heaviest_; }

private:
    static constexpr int steps_per_node = 20;

    const Instance& instance_;
    const std::vector<TaskSet>& neighbours_;
    Tick heaviest_ = 0;
    std::int64_t visits_ = 0;
};

}  // namespace

Clashes::Clashes(const Instance& instance)
    : instance_(instance), peaks_(instance.renewables.size()) {
    std::ranges::transform(instance.renewables, peaks_.begin(), &Renewable::peak);
}

bool Clashes::between(int first, int second) const {
    const auto clash = [&](const TaskMode& one, const TaskMode& other) {
        return std::ranges::any_of(one.demands, [&](const Use& use) {
            return use.amount + amount_of(other.demands, use.resource) > peaks_[use.resource];
        });
    };
    return std::ranges::all_of(instance_.tasks[first].modes, [&](const TaskMode& one) {
        return std::ranges::all_of(instance_.tasks[second].modes,
                                   [&](const TaskMode& other) { return clash(one, other); });
    });
}

Tick sequence_bound(const Instance& instance, const Graph& graph) {
    std::size_t modes = instance.tasks.size();
    std::vector<int> tasks;
    for (int id = 0; id < instance.size(); ++id) {
        const Task& task = instance.tasks[id];
        if (task.optional || task.shortest() == 0) continue;
        tasks.push_back(id);
        modes += task.modes.size() - 1;
    }
    if (modes > most_modes) return 0;

    const Reachability reachability(instance, graph);
    const Clashes clashes(instance);
    std::vector<TaskSet> neighbours(instance.size(), TaskSet(instance.size()));
    std::vector<Tick> promise(instance.size());
    for (const int first : tasks) {
        promise[first] += instance.tasks[first].shortest();
        for (const int second : tasks) {
            if (second >= first) break;
            if (!reachability.precedes(first, second) && !reachability.precedes(second, first) &&
                !clashes.between(first, second)) {
                continue;
            }
            neighbours[first].insert(second);
            neighbours[second].insert(first);
            promise[first] += instance.tasks[second].shortest();
            promise[second] += instance.tasks[first].shortest();
        }
    }
    std::ranges::stable_sort(tasks, std::greater{}, [&](int task) { return promise[task]; });
    CliqueSearch search(instance, neighbours);
    search.extend(0, tasks);
    return search.heaviest();
}

}  // namespace tightspan::presolve
