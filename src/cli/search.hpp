// What `solve`, `bound` and `export` have in common: the files, the clock, progress and signals.
#pragma once

#include <functional>

#include "cli/commands.hpp"
#include "report/result_formats.hpp"
#include "tightspan/bound.hpp"

namespace tightspan::cli {

/// Throws unless each output has a format for the answer, and can safely be written.
void require_outputs(const SolveArguments& arguments, report::Answer answer);

using Method = std::function<Result(const SolveOptions&)>;

/// Reads the schedules that are given for the problem, shows progress, catches Ctrl-C and runs.
Result search(const std::function<Problem()>& problem, const SolveArguments& arguments,
              report::Answer answer, const Method& method, const Stopwatch& clock);

/// Writes and prints the result. The status tells whether it holds the answer that was asked for.
ExitCode deliver(const report::Subject& subject, const SolveArguments& arguments);

}  // namespace tightspan::cli
