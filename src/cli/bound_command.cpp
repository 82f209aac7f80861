#include "cli/commands.hpp"
#include "cli/search.hpp"

namespace tightspan::cli {

ExitCode bound_command(const SolveArguments& arguments, const Stopwatch& clock) {
    require_result_files(arguments, report::Answer::bound);
    Problem problem = load(arguments.problem);
    const auto method = [&](const SolveOptions& options) { return bound(problem, options); };
    const Result result =
        search([&] { return problem; }, arguments, report::Answer::bound, method, clock);
    return deliver({problem, result, report::Answer::bound}, arguments);
}

}  // namespace tightspan::cli
