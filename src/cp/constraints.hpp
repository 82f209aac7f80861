// The families of constraints that make up the engine's model of an instance.
#pragma once

#include "cp/engine.hpp"
#include "cp/variables.hpp"
#include "presolve/graph.hpp"

namespace tightspan::cp {

/// A model in the making. Its engine is at level 0 and not refuted.
struct Context {
    Engine& engine;
    Variables& variables;
    const Instance& instance;
    const presolve::Graph& graph;
};

/// Posts every family in the table in constraints.cpp.
void post_constraints(const Context& context);

// The families that have files of their own. Engines trade clauses, so a family must add the same
// variables whenever it is given the same context.
void post_calendars(const Context& context);
void post_budgets(const Context& context);
void post_work_rows(const Context& context);
void post_timetables(const Context& context);
void post_orders(const Context& context);

}  // namespace tightspan::cp
