// A result for people to read.
#pragma once

#include <string>

#include "report/answer.hpp"
#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"

namespace tightspan::report {

/// The summary, the certificate or the conflict, the projects, and the schedule with a bar for each
/// activity.
std::string to_readable(const Problem& problem, const Result& result,
                        Answer answer = Answer::schedule);

}  // namespace tightspan::report
