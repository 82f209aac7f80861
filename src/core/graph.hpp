// The arcs of an instance as a graph: adjacency lists, a topological order, and reachability.
#pragma once

#include <span>
#include <vector>

#include "core/instance.hpp"
#include "core/task_set.hpp"

namespace tightspan::core {

/// Numbers the starts and ends of all tasks: twice the task, plus 1 for the end.
inline int number_of_point(int task, Point point) {
    return 2 * task + (point == Point::end ? 1 : 0);
}

class Graph {
public:
    explicit Graph(const Instance& instance);

    /// Positions in `Instance::arcs`.
    [[nodiscard]] std::span<const int> arcs_from(int task) const { return out_.of(task); }
    [[nodiscard]] std::span<const int> arcs_to(int task) const { return in_.of(task); }

    /// A topological order of all tasks. If the arcs form cycles, the order must violate some of
    /// them, and prefers to violate arcs of negative length (maximum lags).
    [[nodiscard]] const std::vector<int>& order() const { return order_; }

private:
    struct Adjacency {
        Adjacency(const Instance& instance, int Arc::*side);

        [[nodiscard]] std::span<const int> of(int task) const {
            return std::span(arcs).subspan(first[task], first[task + 1] - first[task]);
        }

        std::vector<int> first;
        std::vector<int> arcs;
    };

    Adjacency out_;
    Adjacency in_;
    std::vector<int> order_;
};

/// For each task, the number of its strongly connected component. An arc lies on a cycle exactly if
/// both its tasks have the same number.
std::vector<std::size_t> strong_components(const Instance& instance);

/// The transitive closure of the precedences. It takes one bit for each pair of tasks.
class Reachability {
public:
    Reachability(const Instance& instance, const Graph& graph);

    /// Whether `before` ends by the start of `after`, whenever both run.
    [[nodiscard]] bool precedes(int before, int after) const {
        return later_[before].contains(after);
    }

private:
    std::vector<TaskSet> later_;
};

}  // namespace tightspan::core
