// A directed graph and its cycles, in linear time and without recursion.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace tightspan::model {

struct Arc {
    std::size_t from = 0;
    std::size_t to = 0;
};

/// The strongly connected component of each node. Components are numbered so that no arc leads to
/// a lower one; an arc lies on a cycle exactly when both its ends have the same number.
std::vector<std::size_t> strong_components(std::size_t nodes, std::span<const Arc> arcs);

/// The nodes of one cycle in order, or nothing if the graph is acyclic.
std::vector<std::size_t> find_cycle(std::size_t nodes, std::span<const Arc> arcs);

}  // namespace tightspan::model
