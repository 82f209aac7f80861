#include "cli/commands.hpp"
#include "cli/search.hpp"
#include "search/history.hpp"
#include "solver/allowance.hpp"

namespace tightspan::cli {
namespace {

using report::Answer;

ExitCode solve_problem(const Problem& problem, const SolveArguments& arguments,
                       Clock::time_point process_start) {
    tightspan::search::History history;
    std::vector<Saving> savings;
    const auto method = [&](const SolveOptions& options) {
        solver::Allowance allowance(options);
        SolveOptions first = arguments.what_if ? allowance.part(0.5) : options;
        first.on_progress = [&](const Progress& now) {
            history.record(now);
            if (options.on_progress) options.on_progress(now);
        };
        Result result = solve(problem, first);
        allowance.charge(result);
        if (arguments.what_if) savings = what_if(problem, result, allowance.part(1));
        return result;
    };
    const Result result =
        search([&] { return problem; }, arguments, Answer::schedule, method, process_start);
    return deliver({problem, result, Answer::schedule, history.points(), savings}, arguments);
}

ExitCode level_plan(const Plan& plan, const SolveArguments& arguments,
                    Clock::time_point process_start) {
    Levelling levelling;
    const auto method = [&](const SolveOptions& options) {
        levelling = level(plan, {options, arguments.what_if});
        return levelling.result;
    };
    const Result result = search([&] { return to_problem(plan); }, arguments, Answer::schedule,
                                 method, process_start);
    levelling.result.seconds = result.seconds;
    return deliver(report::Subject::of(plan, levelling), arguments);
}

}  // namespace

ExitCode solve_command(const SolveArguments& arguments, Clock::time_point process_start) {
    require_outputs(arguments, Answer::schedule);
    const Input input = load_input(arguments.problem);
    const Plan* const plan = std::get_if<Plan>(&input);
    for (const std::string& output : arguments.outputs) report::require_source_for(output, plan);
    if (plan != nullptr) return level_plan(*plan, arguments, process_start);
    return solve_problem(std::get<Problem>(input), arguments, process_start);
}

}  // namespace tightspan::cli
