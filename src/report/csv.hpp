// A schedule for spreadsheets.
#pragma once

#include <string>

#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"

namespace tightspan::report {

/// A heading, then one row for each running activity in order of start.
std::string to_csv(const Problem& problem, const Result& result);

}  // namespace tightspan::report
