#include "cli/commands.hpp"
#include "cli/search.hpp"

namespace tightspan::cli {

ExitCode solve_command(const SolveArguments& arguments, Clock::time_point process_start) {
    return run_search(arguments, report::Answer::schedule, solve, process_start);
}

}  // namespace tightspan::cli
