#include "cli/search.hpp"

#include <fmt/core.h>

#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "report/progress_log.hpp"
#include "report/text.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::cli {
namespace {

/// The library checks the schedule too, but could not say which file is at fault.
Schedule read_schedule(const Problem& problem, const std::string& path) {
    Schedule schedule = read_result(path, problem).schedule;
    const Verdict verdict = check(problem, schedule);
    if (verdict.passed()) return schedule;
    if (schedule.empty()) throw InputError(path + ": this result holds no schedule");
    throw InputError(
        fmt::format("{}: the schedule does not fit this problem: {}\n"
                    "`tightspan check` lists every violation.",
                    path, verdict.violations.front()));
}

/// Shows progress on standard error, and removes the live line however the search ends.
class ProgressDisplay {
public:
    explicit ProgressDisplay(report::Answer answer) : log_(can_redraw_diagnostics(), answer) {}
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;
    ~ProgressDisplay() { print_diagnostic(log_.finish()); }

    void show(const Progress& progress) { print_diagnostic(log_.update(progress)); }

private:
    report::ProgressLog log_;
};

}  // namespace

Result search(const std::function<Problem()>& problem, const SolveArguments& arguments,
              report::Answer answer, const Method& method, const Stopwatch& clock) {
    SolveOptions options = arguments.options;
    if (arguments.start_from) options.start_from = read_schedule(problem(), *arguments.start_from);
    if (arguments.known_optimum)
        options.known_optimum = read_schedule(problem(), *arguments.known_optimum);
    // Only after the last read: while the program waits for input, Ctrl-C must simply end it.
    options.interrupt = &catch_interrupts();

    ProgressDisplay display(answer);
    if (!arguments.quiet) {
        options.on_progress = [&](Progress progress) {
            progress.seconds = clock.seconds();
            display.show(progress);
        };
    }
    options.time_limit = clock.left_of(options.time_limit);
    Result result = method(options);
    result.seconds = clock.seconds();
    return result;
}

void require_outputs(const SolveArguments& arguments, report::Answer answer) {
    require_one_standard_input({arguments.problem.path, arguments.start_from.value_or(""),
                                arguments.known_optimum.value_or("")});
    for (const std::string& output : arguments.outputs) {
        report::result_format(output, answer);  // Throws for an unfit suffix.
        require_safe_output(output, arguments.problem);
    }
}

ExitCode deliver(const report::Subject& subject, const SolveArguments& arguments) {
    // A search is costly to repeat, so a file that fails does not stop the others.
    bool all_written = true;
    for (const std::string& path : arguments.outputs) {
        try {
            if (subject.result.objective ||
                report::result_format(path).holds != report::ResultFormat::Holds::project_file) {
                report::write(subject, path);
            } else {
                print_error(path + " is not written, since there are no dates for it");
            }
        } catch (const std::runtime_error& error) {
            print_error(error.what());
            all_written = false;
        }
    }
    print(arguments.json ? report::printable_json(as_json(subject)) : as_text(subject));
    if (!all_written) return ExitCode::bad_call;
    const Result& result = subject.result;
    const std::optional<Time> wanted =
        subject.answer == report::Answer::bound ? result.bound : result.objective;
    return wanted ? ExitCode::success : ExitCode::no_schedule;
}

}  // namespace tightspan::cli
