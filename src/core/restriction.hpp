// The restriction of an instance to some of its tasks, which is a relaxation: every schedule of the
// instance gives one of the restriction. So a restriction that has no schedule proves that the
// instance has none, and it may be small enough for the engine when the whole is not.
#pragma once

#include <span>

#include "core/instance.hpp"

namespace tightspan::core {

/// Task k of the result is `tasks[k]`, which must not be optional. The result keeps the arcs among
/// those tasks, their calendars, and all capacities and budgets. It leaves out selection, projects,
/// teams, stores, sequences, and all that makes an elastic task longer.
Instance restriction(const Instance& whole, std::span<const int> tasks, Objective objective);

}  // namespace tightspan::core
