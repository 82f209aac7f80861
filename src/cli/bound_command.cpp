#include "cli/commands.hpp"
#include "cli/search.hpp"
#include "tightspan/bound.hpp"

namespace tightspan::cli {

ExitCode bound_command(const BoundArguments& arguments, Clock::time_point process_start) {
    const auto method = [&](const Problem& problem, const SolveOptions& common) {
        return bound(problem, {.method = common.method,
                               .cuts = arguments.cuts,
                               .horizon = arguments.horizon,
                               .time_limit = common.time_limit,
                               .threads = common.threads,
                               .seed = common.seed,
                               .work_limit = common.work_limit,
                               .start_from = common.start_from,
                               .known_optimum = common.known_optimum,
                               .on_progress = common.on_progress,
                               .interrupt = common.interrupt});
    };
    return run_search(arguments.common, report::Answer::bound, method, process_start);
}

}  // namespace tightspan::cli
