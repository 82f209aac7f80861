// Random workers with skills, and the teams that the activities need.
#pragma once

#include "core/random.hpp"
#include "generator/reference.hpp"

namespace tightspan::generator {

/// The largest `duration_percent` of a generated worker.
inline constexpr int slowest_pace = 150;

/// Adds workers of capacity 1 with up to three skills each, or more if some skill would otherwise
/// have nobody. Each activity then needs one to three skills, with one to three workers for each.
/// Returns for each activity a team that meets its needs.
std::vector<Team> add_workers(Problem& problem, int workers, int skills, core::Random& random);

/// Gives each worker a pace, and a rate that tends to be higher for the faster ones.
void add_paces_and_rates(Problem& problem, core::Random& random);

/// Gives each worker a calendar with one or two periods off in every seven, and one week of leave.
/// The breaks end at about `length`, or sooner if there would be too many.
void add_shifts(Problem& problem, Time length, core::Random& random);

}  // namespace tightspan::generator
