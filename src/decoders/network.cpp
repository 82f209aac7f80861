#include "decoders/network.hpp"

namespace tightspan::decoders {
namespace {

using core::Arc;
using core::Point;

Arc mirrored(const Arc& arc) {
    const auto other = [](Point point) { return point == Point::end ? Point::start : Point::end; };
    return {arc.to,          arc.from,    arc.lag, other(arc.to_point), other(arc.from_point),
            arc.working_lag, arc.calendar};
}

}  // namespace

Network::Network(const Instance& instance, const core::Graph& graph, Direction direction) {
    const int filler = instance.size();
    const Quad empty{filler, filler, filler, filler};
    const bool forward = direction == Direction::forward;
    std::vector<int> rank(instance.size());
    for (int place = 0; place < instance.size(); ++place) rank[graph.order()[place]] = place;

    for (int task = 0; task < instance.size(); ++task) {
        Node node{empty};
        node.first_more = static_cast<int>(more_predecessors.size());
        node.first_lagged = static_cast<int>(lagged.size());
        std::size_t count = 0;
        for (const int id : forward ? graph.arcs_to(task) : graph.arcs_from(task)) {
            const Arc arc = forward ? instance.arcs[id] : mirrored(instance.arcs[id]);
            if (rank[instance.arcs[id].from] >= rank[instance.arcs[id].to]) {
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

}  // namespace tightspan::decoders
