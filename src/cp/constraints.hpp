// The families of constraints that make up the engine's model of an instance.
#pragma once

#include "cp/engine.hpp"
#include "cp/variables.hpp"
#include "presolve/graph.hpp"

namespace tightspan::cp {

/// Posts every family in the table in constraints.cpp.
void post_constraints(Engine& engine, Variables& variables, const Instance& instance,
                      const presolve::Graph& graph);

}  // namespace tightspan::cp
