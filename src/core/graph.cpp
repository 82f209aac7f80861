#include "core/graph.hpp"

#include <numeric>
#include <queue>

#include "model/digraph.hpp"

namespace tightspan::core {

Graph::Adjacency::Adjacency(const Instance& instance, int Arc::*side)
    : first(instance.size() + 1), arcs(instance.arcs.size()) {
    for (const Arc& arc : instance.arcs) ++first[arc.*side];
    std::partial_sum(first.begin(), first.end(), first.begin());
    for (int id = static_cast<int>(arcs.size()) - 1; id >= 0; --id) {
        arcs[--first[instance.arcs[id].*side]] = id;
    }
}

Graph::Graph(const Instance& instance) : out_(instance, &Arc::from), in_(instance, &Arc::to) {
    const int size = instance.size();
    std::vector<int> waits(size);
    std::vector<int> firm_waits(size);
    const auto is_firm = [&](const Arc& arc) { return instance.least_distance(arc) >= 0; };
    for (const Arc& arc : instance.arcs) {
        ++waits[arc.to];
        firm_waits[arc.to] += is_firm(arc) ? 1 : 0;
    }
    // `ready` holds the tasks whose predecessors are all placed. `nearly_ready` holds those whose
    // remaining incoming arcs all have negative length (maximum lags). The latter are taken in
    // input order, which tends to keep linked tasks close together.
    std::vector<int> ready;
    std::priority_queue<int, std::vector<int>, std::greater<>> nearly_ready;
    for (int task = 0; task < size; ++task) {
        if (waits[task] == 0) ready.push_back(task);
        if (firm_waits[task] == 0) nearly_ready.push(task);
    }
    std::vector<bool> placed(size);
    std::size_t next_ready = 0;
    int next_any = 0;
    while (std::ssize(order_) < size) {
        int task = 0;
        if (next_ready < ready.size()) {
            task = ready[next_ready++];
        } else if (!nearly_ready.empty()) {
            task = nearly_ready.top();
            nearly_ready.pop();
        } else {
            task = next_any++;
        }
        if (placed[task]) continue;
        placed[task] = true;
        order_.push_back(task);
        for (const int id : arcs_from(task)) {
            const Arc& arc = instance.arcs[id];
            if (--waits[arc.to] == 0) ready.push_back(arc.to);
            if (is_firm(arc) && --firm_waits[arc.to] == 0) nearly_ready.push(arc.to);
        }
    }
}

std::vector<std::size_t> strong_components(const Instance& instance) {
    std::vector<model::Arc> arcs;
    arcs.reserve(instance.arcs.size());
    for (const Arc& arc : instance.arcs)
        arcs.push_back({static_cast<std::size_t>(arc.from), static_cast<std::size_t>(arc.to)});
    return model::strong_components(instance.tasks.size(), arcs);
}

Reachability::Reachability(const Instance& instance, const Graph& graph)
    : later_(instance.size(), TaskSet(instance.size())) {
    for (auto task = graph.order().rbegin(); task != graph.order().rend(); ++task) {
        for (const int id : graph.arcs_from(*task)) {
            const Arc& arc = instance.arcs[id];
            const Tick overhang =
                arc.from_point == Point::start ? instance.tasks[arc.from].longest() : 0;
            const Tick lead = arc.to_point == Point::end ? instance.tasks[arc.to].longest() : 0;
            if (arc.lag < overhang + lead) continue;
            later_[*task].insert(arc.to);
            // A chain passes only through tasks that are sure to run.
            if (!instance.tasks[arc.to].optional) later_[*task].unite(later_[arc.to]);
        }
    }
}

}  // namespace tightspan::core
