// What `solve` and `bound` have in common: the files, the clock, progress and signals.
#pragma once

#include <functional>

#include "cli/commands.hpp"
#include "report/result_formats.hpp"
#include "tightspan/bound.hpp"

namespace tightspan::cli {

using Method = std::function<Result(const Problem&, const SolveOptions&)>;

/// Reads the problem, runs `method` on it, and writes and prints the result. The status tells
/// whether that holds the `answer` that was asked for.
ExitCode run_search(const SolveArguments& arguments, report::Answer answer, const Method& method,
                    Clock::time_point process_start);

/// The part of that which reads the schedules given, shows progress, catches Ctrl-C and runs.
Result search(const Problem& problem, const SolveArguments& arguments, report::Answer answer,
              const Method& method, Clock::time_point process_start);

}  // namespace tightspan::cli
