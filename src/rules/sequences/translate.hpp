// Finds the machines of an instance, with their users, setups and common orders.
#pragma once

#include "core/sequencing.hpp"

namespace tightspan::rules {

/// Requires that the skills and the elastic tasks have been translated. Adds an arc for each pair
/// of tasks that surely follow each other directly.
void translate_sequences(const Problem& problem, core::Instance& instance);

/// Whether the task holds the resource, in one piece, whenever it runs.
bool surely_holds(const core::Task& task, int resource);

}  // namespace tightspan::rules
