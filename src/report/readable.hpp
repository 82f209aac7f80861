// A result for people to read.
#pragma once

#include <string>

#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"

namespace tightspan::report {

/// The summary, then the projects or the conflict, then the schedule with a bar for each activity.
std::string to_readable(const Problem& problem, const Result& result);

}  // namespace tightspan::report
