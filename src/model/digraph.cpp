#include "model/digraph.hpp"

#include <algorithm>
#include <limits>

namespace tightspan::model {
namespace {

using Adjacency = std::vector<std::vector<std::size_t>>;

constexpr std::size_t unvisited = std::numeric_limits<std::size_t>::max();

Adjacency successors_of(std::size_t nodes, std::span<const Arc> arcs) {
    Adjacency successors(nodes);
    for (const Arc& arc : arcs) successors[arc.from].push_back(arc.to);
    return successors;
}

/// The nodes in the order in which a depth-first search leaves them.
std::vector<std::size_t> postorder(Adjacency untried) {
    std::vector<std::size_t> order;
    std::vector<std::size_t> path;
    std::vector<bool> seen(untried.size());
    for (std::size_t root = 0; root < untried.size(); ++root) {
        if (seen[root]) continue;
        seen[root] = true;
        path.push_back(root);
        while (!path.empty()) {
            std::vector<std::size_t>& choices = untried[path.back()];
            if (choices.empty()) {
                order.push_back(path.back());
                path.pop_back();
                continue;
            }
            const std::size_t next = choices.back();
            choices.pop_back();
            if (!seen[next]) path.push_back(next);
            seen[next] = true;
        }
    }
    return order;
}

}  // namespace

// Kosaraju's algorithm.
std::vector<std::size_t> strong_components(std::size_t nodes, std::span<const Arc> arcs) {
    std::vector<std::size_t> roots = postorder(successors_of(nodes, arcs));
    std::ranges::reverse(roots);
    Adjacency predecessors(nodes);
    for (const Arc& arc : arcs) predecessors[arc.to].push_back(arc.from);

    std::vector<std::size_t> component(nodes, unvisited);
    std::vector<std::size_t> open;
    std::size_t count = 0;
    for (const std::size_t root : roots) {
        if (component[root] != unvisited) continue;
        component[root] = count;
        open.push_back(root);
        while (!open.empty()) {
            const std::size_t node = open.back();
            open.pop_back();
            for (const std::size_t previous : predecessors[node]) {
                if (component[previous] != unvisited) continue;
                component[previous] = count;
                open.push_back(previous);
            }
        }
        ++count;
    }
    return component;
}

std::vector<std::size_t> find_cycle(std::size_t nodes, std::span<const Arc> arcs) {
    const std::vector<std::size_t> component = strong_components(nodes, arcs);
    const Arc* closing = nullptr;
    // People mostly number activities in order, so an arc that points back is the likely mistake.
    for (const Arc& arc : arcs) {
        if (arc.to <= arc.from && component[arc.from] == component[arc.to]) {
            closing = &arc;
            break;
        }
    }
    if (closing == nullptr) return {};

    // Breadth first, so that the cycle is the shortest through that arc.
    const Adjacency successors = successors_of(nodes, arcs);
    std::vector<std::size_t> parent(nodes, unvisited);
    std::vector<std::size_t> queue{closing->to};
    parent[closing->to] = closing->to;
    for (std::size_t head = 0; parent[closing->from] == unvisited; ++head) {
        const std::size_t node = queue[head];
        for (const std::size_t next : successors[node]) {
            if (parent[next] != unvisited) continue;
            parent[next] = node;
            queue.push_back(next);
        }
    }
    std::vector<std::size_t> cycle{closing->from};
    while (cycle.back() != closing->to) cycle.push_back(parent[cycle.back()]);
    std::ranges::reverse(cycle);
    return cycle;
}

}  // namespace tightspan::model
