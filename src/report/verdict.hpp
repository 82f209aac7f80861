// The outcome of a check, for people and for scripts.
#pragma once

#include <string>

#include "tightspan/check.hpp"

namespace tightspan::report {

std::string to_readable(const Problem& problem, const Verdict& verdict);

/// One JSON object, followed by a line end. The figures appear only if the check passed.
std::string to_json(const Verdict& verdict);

}  // namespace tightspan::report
