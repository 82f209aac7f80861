#include "rules/sequences/bounds.hpp"

#include <algorithm>
#include <functional>

#include "core/assignment_problem.hpp"
#include "rules/sequences/translate.hpp"

namespace tightspan::rules {
namespace {

/// The assignment problems of all machines may take about this many steps. Past that, each task
/// only takes its cheapest predecessor, and past the second number of pairs a machine gives no
/// bound.
constexpr std::int64_t most_steps_for_assignments = 100'000'000;
constexpr std::int64_t most_pairs_for_bounds = 8'000'000;

/// On a machine with more users than this, the least gaps are taken to be 0.
constexpr int most_users_for_gaps = 1500;

using EndCost = std::function<std::int64_t(int task)>;

class PathBound {
public:
    explicit PathBound(const core::Instance& instance) : instance_(instance) {}

    /// The least sum of the first task's `head`, the setups, and the last task's `tail`.
    std::int64_t of(const core::Machine& machine, const EndCost& head, const EndCost& tail) {
        const std::vector<int> sure = sure_users(machine);
        const int size = static_cast<int>(sure.size()) + 1;
        const std::int64_t pairs = std::int64_t{machine.size()} * machine.size();
        if (sure.empty() || pairs > pairs_left_) return 0;
        pairs_left_ -= pairs;
        const LeastGaps gaps(instance_, machine, false);
        // The last row and column stand for the two ends of the path.
        const auto cost = [&](int from, int to) -> std::int64_t {
            if (from == to) return core::forbidden_pair;
            if (from == size - 1) return head(machine.users[sure[to]]);
            if (to == size - 1) return tail(machine.users[sure[from]]);
            return size > machine.size() ? machine.setup(sure[from], sure[to])
                                         : gaps.between(sure[from], sure[to]);
        };
        if (pairs * size <= steps_left_) {
            steps_left_ -= pairs * size;
            return core::cheapest_assignment(size, cost);
        }
        std::int64_t total = 0;
        for (int to = 0; to < size; ++to) {
            std::int64_t least = core::forbidden_pair;
            for (int from = 0; from < size; ++from) least = std::min(least, cost(from, to));
            total += least;
        }
        return total;
    }

    [[nodiscard]] std::vector<int> sure_users(const core::Machine& machine) const {
        std::vector<int> sure;
        for (int user = 0; user < machine.size(); ++user) {
            const core::Task& task = instance_.tasks[machine.users[user]];
            if (!task.optional && surely_holds(task, machine.resource)) sure.push_back(user);
        }
        return sure;
    }

private:
    const core::Instance& instance_;
    std::int64_t steps_left_ = most_steps_for_assignments;
    std::int64_t pairs_left_ = most_pairs_for_bounds;
};

}  // namespace

LeastGaps::LeastGaps(const core::Instance& instance, const core::Machine& machine, bool counts_work)
    : machine_(machine),
      leaving_(machine.size(), core::end_of_time),
      entering_(machine.size(), core::end_of_time) {
    if (machine.size() > most_users_for_gaps) {
        std::ranges::fill(leaving_, 0);
        std::ranges::fill(entering_, 0);
        return;
    }
    for (int to = 0; to < machine.size() && machine.longest_setup > 0; ++to) {
        const core::Task& task = instance.tasks[machine.users[to]];
        // A task that may be split can hold the machine for a single period.
        const bool is_whole = surely_holds(task, machine.resource);
        const std::int64_t work = counts_work ? (is_whole ? task.shortest() : 1) : 0;
        for (int from = 0; from < machine.size(); ++from) {
            if (from == to) continue;
            leaving_[from] = std::min(leaving_[from], machine.setup(from, to) + work);
            entering_[to] = std::min<std::int64_t>(entering_[to], machine.setup(from, to));
        }
    }
}

std::vector<core::Tick> tails_of(const core::Instance& instance, const core::Graph& graph) {
    std::vector<core::Tick> tails(instance.size());
    for (auto task = graph.order().rbegin(); task != graph.order().rend(); ++task) {
        std::int64_t tail = instance.tasks[*task].tail;
        for (const int id : graph.arcs_from(*task)) {
            const core::Arc& arc = instance.arcs[id];
            if (!instance.tasks[arc.to].optional)
                tail = std::max(tail, instance.least_end_distance(arc) + tails[arc.to]);
        }
        tails[*task] = core::clamped(tail);
    }
    return tails;
}

std::int64_t least_setup_time(const core::Instance& instance, const core::Sequencing& sequencing) {
    PathBound bound(instance);
    const auto free = [](int /*task*/) { return 0; };
    std::int64_t total = 0;
    for (const core::Machine& machine : sequencing.machines) total += bound.of(machine, free, free);
    return total;
}

core::Tick least_makespan_with_setups(const core::Instance& instance,
                                      const core::Windows& windows) {
    const std::vector<core::Tick> tails = tails_of(instance, core::Graph(instance));
    PathBound bound(instance);
    std::int64_t most = 0;
    for (const core::Machine& machine : instance.sequencing->machines) {
        std::int64_t total = bound.of(
            machine, [&](int task) { return windows.earliest_start[task]; },
            [&](int task) { return tails[task]; });
        for (const int user : bound.sure_users(machine))
            total += instance.tasks[machine.users[user]].shortest();
        most = std::max(most, total);
    }
    return core::clamped(most);
}

}  // namespace tightspan::rules
