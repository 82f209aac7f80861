#include "cli/commands.hpp"
#include "cli/search.hpp"

namespace tightspan::cli {

ExitCode bound_command(const SolveArguments& arguments, Clock::time_point process_start) {
    return run_search(arguments, report::Answer::bound, bound, process_start);
}

}  // namespace tightspan::cli
