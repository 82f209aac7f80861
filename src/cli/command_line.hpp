// The grammar of the command line, and its help.
#pragma once

#include "cli/commands.hpp"

namespace tightspan::cli {

/// Runs the command that the arguments name. Throws `InputError` for a bad call.
ExitCode run_command_line(const std::vector<std::string>& arguments, const Extensions& extensions,
                          Stopwatch& clock);

/// Reads the arguments of `batch`, with that word first. Throws `InputError`.
BatchArguments parse_batch(const std::vector<std::string>& arguments);

}  // namespace tightspan::cli
