#include "cli/commands.hpp"
#include "cli/search.hpp"
#include "solver/what_if.hpp"

namespace tightspan::cli {
namespace {

using report::Answer;

ExitCode solve_problem(const Problem& problem, const SolveArguments& arguments,
                       const Stopwatch& clock) {
    solver::Study study;
    const auto method = [&](const SolveOptions& options) {
        study = solver::study(problem, options, arguments.what_if);
        return study.result;
    };
    const Result result =
        search([&] { return problem; }, arguments, Answer::schedule, method, clock);
    return deliver({problem, result, Answer::schedule, study.progress, study.savings}, arguments);
}

ExitCode level_plan(const Plan& plan, const SolveArguments& arguments, const Stopwatch& clock) {
    Levelling levelling;
    const auto method = [&](const SolveOptions& options) {
        levelling = level(plan, {options, arguments.what_if});
        return levelling.result;
    };
    const Result result =
        search([&] { return to_problem(plan); }, arguments, Answer::schedule, method, clock);
    levelling.result.seconds = result.seconds;
    return deliver(report::Subject::of(plan, levelling), arguments);
}

}  // namespace

ExitCode solve_command(const SolveArguments& arguments, const Stopwatch& clock) {
    require_result_files(arguments, Answer::schedule);
    const Input input = read_input(arguments.problem.path, arguments.problem.options);
    const Plan* const plan = std::get_if<Plan>(&input);
    for (const std::string& output : arguments.outputs) report::require_source_for(output, plan);
    if (plan != nullptr) return level_plan(*plan, arguments, clock);
    return solve_problem(std::get<Problem>(input), arguments, clock);
}

}  // namespace tightspan::cli
