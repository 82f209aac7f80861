#include "decoders/network.hpp"

#include <algorithm>

namespace tightspan::decoders {
namespace {

using core::Arc;
using core::Point;

Arc mirrored(const Arc& arc) {
    const auto other = [](Point point) { return point == Point::end ? Point::start : Point::end; };
    return {arc.to,          arc.from,    arc.lag, other(arc.to_point), other(arc.from_point),
            arc.working_lag, arc.calendar};
}

int count_tasks_per_user(const Instance& instance) {
    // A worker or a store is used without being demanded.
    if (instance.workforce || instance.stores) return 1;
    std::vector<int> users(instance.renewables.size() + 1, 1);
    for (const core::Task& task : instance.tasks) {
        for (const core::TaskMode& mode : task.modes) {
            for (const core::Use& use : mode.demands) ++users[use.resource];
        }
    }
    return std::max(instance.size() / std::ranges::max(users), 1);
}

}  // namespace

Network::Network(const Instance& instance, const core::Graph& graph, Direction direction)
    : tasks_per_user(count_tasks_per_user(instance)) {
    const int filler = instance.size();
    const Quad empty{filler, filler, filler, filler};
    const bool forward = direction == Direction::forward;
    std::vector<int> rank(instance.size());
    for (int place = 0; place < instance.size(); ++place) rank[graph.order()[place]] = place;

    const auto is_backward = [&](const Arc& arc) { return rank[arc.from] >= rank[arc.to]; };
    std::vector<std::size_t> components;
    if (std::ranges::any_of(instance.arcs, is_backward)) components = strong_components(instance);
    // A maximum lag may happen to agree with the order, but must not keep lists from changing it.
    const auto is_unenforced = [&](const Arc& arc) {
        return is_backward(arc) ||
               (!components.empty() && components[arc.from] == components[arc.to] && arc.lag < 0 &&
                instance.least_distance(arc) < 0);
    };

    for (int task = 0; task < instance.size(); ++task) {
        Node node{empty};
        node.first_more = static_cast<int>(more_predecessors.size());
        node.first_lagged = static_cast<int>(lagged.size());
        std::size_t count = 0;
        for (const int id : forward ? graph.arcs_to(task) : graph.arcs_from(task)) {
            const Arc arc = forward ? instance.arcs[id] : mirrored(instance.arcs[id]);
            if (is_unenforced(instance.arcs[id])) {
                unenforced.push_back(arc);
            } else if (!arc.is_plain()) {
                lagged.push_back(arc);
            } else {
                if (count > 0 && count % empty.size() == 0) more_predecessors.push_back(empty);
                Quad& quad = count < empty.size() ? node.predecessors : more_predecessors.back();
                quad[count++ % empty.size()] = arc.from;
            }
        }
        node.last_more = static_cast<int>(more_predecessors.size());
        node.last_lagged = static_cast<int>(lagged.size());
        node.has_more = node.first_more < node.last_more || node.first_lagged < node.last_lagged;
        nodes.push_back(node);
    }
}

bool has_maximum_lags(const Instance& instance) {
    const std::vector<std::size_t> components = strong_components(instance);
    return std::ranges::any_of(
        instance.arcs, [&](const Arc& arc) { return components[arc.from] == components[arc.to]; });
}

}  // namespace tightspan::decoders
