// The grammar of the command line, and its help.
#pragma once

#include "cli/commands.hpp"

namespace tightspan::cli {

/// Runs the command that the arguments name. Throws `InputError` for a bad call.
ExitCode run_command_line(int argc, const char* const* argv, Clock::time_point process_start);

}  // namespace tightspan::cli
