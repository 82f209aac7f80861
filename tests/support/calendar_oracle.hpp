// Small random problems with calendars, and their optimum by trying every start time.
#pragma once

#include <cstdint>
#include <optional>

#include "support/oracle.hpp"
#include "support/random_problem.hpp"

namespace tightspan::testing {

/// At most five short activities, most of them and some of their links on one of two calendars.
Problem random_calendar_problem(std::uint64_t seed, Features features);

/// It counts the calendars period by period, and leaves only budgets, groups and the objective to
/// the checker.
std::optional<Optimum> optimum_by_start_times(const Problem& problem);

}  // namespace tightspan::testing
