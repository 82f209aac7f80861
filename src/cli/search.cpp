#include "cli/search.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "formats/atomic_file.hpp"
#include "report/progress_log.hpp"
#include "report/readable.hpp"
#include "report/text.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::cli {
namespace {

double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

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

Result search(const Problem& problem, const SolveArguments& arguments, report::Answer answer,
              const Method& method, Clock::time_point process_start) {
    SolveOptions options = arguments.options;
    if (arguments.start_from) options.start_from = read_schedule(problem, *arguments.start_from);
    if (arguments.known_optimum)
        options.known_optimum = read_schedule(problem, *arguments.known_optimum);
    // Only after the last read: while the program waits for input, Ctrl-C must simply end it.
    options.interrupt = &catch_interrupts();

    ProgressDisplay display(answer);
    if (!arguments.quiet) {
        options.on_progress = [&](Progress progress) {
            progress.seconds = seconds_since(process_start);
            display.show(progress);
        };
    }
    options.time_limit = std::max(0.0, options.time_limit - seconds_since(process_start));
    Result result = method(problem, options);
    result.seconds = seconds_since(process_start);
    return result;
}

namespace {

/// A search is costly to repeat, so a file that fails does not stop the others.
bool write_all(const Problem& problem, const Result& result, report::Answer answer,
               const std::vector<std::string>& paths) {
    bool all_written = true;
    for (const std::string& path : paths) {
        try {
            const report::ResultFormat& format = report::result_format(path, answer);
            formats::write_atomically(path, format.render(problem, result, answer));
        } catch (const std::runtime_error& error) {
            print_error(error.what());
            all_written = false;
        }
    }
    return all_written;
}

}  // namespace

ExitCode run_search(const SolveArguments& arguments, report::Answer answer, const Method& method,
                    Clock::time_point process_start) {
    require_one_standard_input({arguments.problem.path, arguments.start_from.value_or(""),
                                arguments.known_optimum.value_or("")});
    for (const std::string& output : arguments.outputs) {
        report::result_format(output, answer);  // Throws for an unfit suffix.
        require_safe_output(output, arguments.problem);
    }
    const Problem problem = load(arguments.problem);
    const Result result = search(problem, arguments, answer, method, process_start);

    const bool all_written = write_all(problem, result, answer, arguments.outputs);
    print(arguments.json ? report::printable_json(to_json(result))
                         : report::to_readable(problem, result, answer));
    if (!all_written) return ExitCode::bad_call;
    const std::optional<Time> wanted =
        answer == report::Answer::bound ? result.bound : result.objective;
    return wanted ? ExitCode::success : ExitCode::no_schedule;
}

}  // namespace tightspan::cli
