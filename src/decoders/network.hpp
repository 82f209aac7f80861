// The arcs in the form that the decoder reads, for one direction of time.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/graph.hpp"
#include "core/instance.hpp"

namespace tightspan::decoders {

using core::Instance;
using core::Tick;

/// Backwards, time runs from the end of the schedule, and every arc is reversed.
enum class Direction : std::uint8_t { forward, backward };

struct Network {
    Network(const Instance& instance, const core::Graph& graph, Direction direction);

    /// Plain finish-to-start predecessors are stored in groups of four, so that most tasks need no
    /// loop. Unused entries hold a dummy task, whose index is the number of tasks and whose end is
    /// 0.
    using Quad = std::array<int, 4>;

    struct Node {
        Quad predecessors;
        /// Whether either range below has anything in it.
        bool has_more = false;
        /// Ranges in `more_predecessors` and `lagged`.
        int first_more = 0;
        int last_more = 0;
        int first_lagged = 0;
        int last_lagged = 0;
    };

    std::vector<Node> nodes;
    std::vector<Quad> more_predecessors;
    /// The arcs that agree with the topological order but are not plain precedences, grouped by
    /// their target.
    std::vector<core::Arc> lagged;
    /// The arcs that the order of a list does not enforce: those that go against the topological
    /// order, and the negative lags on cycles. Most are maximum lags.
    std::vector<core::Arc> unenforced;
    /// The number of tasks for each one that may use the busiest resource, rounded down.
    int tasks_per_user = 1;

    /// Calls `visit` with the source of every enforced arc into `task`.
    template <class Visit>
    void for_each_predecessor(int task, Visit visit) const {
        for_each_plain_predecessor(task, visit);
        const Node& node = nodes[task];
        for (int k = node.first_lagged; k < node.last_lagged; ++k) visit(lagged[k].from);
    }

    template <class Visit>
    void for_each_plain_predecessor(int task, Visit visit) const {
        const Node& node = nodes[task];
        const auto visit_quad = [&](const Quad& quad) {
            for (const int other : quad) {
                if (other < std::ssize(nodes)) visit(other);
            }
        };
        visit_quad(node.predecessors);
        for (int k = node.first_more; k < node.last_more; ++k) visit_quad(more_predecessors[k]);
    }
};

/// Whether the arcs form a cycle, so that no order of a list enforces them all.
bool has_maximum_lags(const Instance& instance);

}  // namespace tightspan::decoders
