#include "cli/program.hpp"

#include <fmt/core.h>

#include <exception>
#include <new>

#include "cli/command_line.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {

int run_program(const std::vector<std::string>& arguments, const Extensions& extensions) {
    Stopwatch clock;
    report_failed_writes();

    ExitCode code = ExitCode::bad_call;
    try {
        code = run_command_line(arguments, extensions, clock);
    } catch (const InputError& error) {
        print_error(error.what());
    } catch (const OutputError& error) {
        print_error(error.what());
    } catch (const std::bad_alloc&) {
        print_error("out of memory; fewer --threads need less");
        code = ExitCode::internal_error;
    } catch (const std::exception& error) {
        print_error(
            fmt::format("internal error: {}\nThis is a fault in tightspan {}. Please report it, "
                        "with the command and its files.",
                        error.what(), TIGHTSPAN_VERSION));
        code = ExitCode::internal_error;
    }
    return static_cast<int>(code);
}

}  // namespace tightspan::cli
