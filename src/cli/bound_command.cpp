#include "cli/commands.hpp"
#include "cli/search.hpp"

namespace tightspan::cli {

ExitCode bound_command(const SolveArguments& arguments, Clock::time_point process_start) {
    const auto method = [](const Problem& problem, const SolveOptions& options) {
        return bound(problem, as_bound_options(options));
    };
    return run_search(arguments, report::Answer::bound, method, process_start);
}

}  // namespace tightspan::cli
