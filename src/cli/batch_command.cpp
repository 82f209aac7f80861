#include <algorithm>

#include "batch/processes.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "report/text.hpp"
#include "solver/cores.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {
namespace {

/// Shows the bar on standard error, and removes the live line however the batch ends.
class BarDisplay {
public:
    BarDisplay() = default;
    BarDisplay(const BarDisplay&) = delete;
    BarDisplay& operator=(const BarDisplay&) = delete;
    ~BarDisplay() { print_diagnostic(bar_.clear()); }

    void show(const report::BatchProgress& count) { print_diagnostic(bar_.update(count)); }
    void say(std::string_view message) {
        print_diagnostic(bar_.clear());
        print_error(message);
    }

private:
    report::ProgressBar bar_{can_redraw_diagnostics()};
};

batch::Summary run(const BatchArguments& arguments, const ClusterRunner& on_cluster) {
    if (arguments.cluster && !on_cluster) {
        throw InputError(
            "--cluster needs the Python package with Dask: run `pip install '.[dask]'` in "
            "tightspan's folder and use the command which that installs");
    }
    BarDisplay display;
    const auto show = [&](const report::BatchProgress& count) {
        if (!arguments.quiet) display.show(count);
    };
    batch::Batch batch(arguments.request, {.on_progress = show,
                                           .on_message = [&](auto text) { display.say(text); },
                                           .interrupt = &interrupt_flag()});
    // Until here, Ctrl-C simply ends the program: listing and comparing the files may take long.
    catch_interrupts();
    if (arguments.cluster) {
        on_cluster(batch, arguments);
    } else {
        batch::run_in_processes(batch, local_jobs(arguments));
    }
    return batch.summary();
}

}  // namespace

int local_jobs(const BatchArguments& arguments) {
    const int threads = arguments.request.settings.search.threads;
    return arguments.jobs.value_or(std::max(solver::available_cores() / threads, 1));
}

ExitCode batch_command(const BatchArguments& arguments, const ClusterRunner& on_cluster) {
    const batch::Summary summary = run(arguments, on_cluster);
    if (interrupt_flag() && summary.left > 0)
        print_error("interrupted; the same command goes on from here");
    print(arguments.json ? report::printable_json(to_json(summary)) : to_readable(summary));
    if (summary.all.errors > 0) return ExitCode::bad_call;
    return summary.all.unanswered + summary.left > 0 ? ExitCode::no_schedule : ExitCode::success;
}

}  // namespace tightspan::cli
