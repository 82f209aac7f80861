// The modes of random activities, and capacities of a given tightness.
#pragma once

#include "core/random.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::generator {

/// Draws `count` modes by increasing duration. The last is the longest, and demands the least of
/// every resource.
std::vector<Mode> random_modes(int count, int resources, core::Random& random);

/// Sets each capacity between the peak demand of the earliest-start schedule (tightness 0) and the
/// largest single demand (tightness 1). The tightness is thus 1 minus the resource strength of
/// Kolisch, Sprecher and Drexl. The resources from position `renewables` on get budgets instead,
/// between the most and the least that the modes can use. Peaks and sums count only the activities
/// that run if each group selects its first member.
void set_capacities(Problem& problem, int renewables, double tightness);

/// Makes each mode of the activity use one unit of a resource that it does not use yet.
void add_unit_demand(Activity& activity, ResourceId resource);

/// The earliest starts without resource limits, with every activity in its last mode. The links
/// must be plain precedences that lead to later activities, sorted by `Link::to`.
std::vector<Time> earliest_starts(const Problem& problem);

/// For each activity, whether it runs if each group takes its first member.
std::vector<char> first_selection(const Problem& problem);

}  // namespace tightspan::generator
