#include "cli/failure.hpp"

#include <fmt/core.h>

#include <exception>
#include <new>

#include "cli/console.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {
namespace {

void report_internal_error(std::string_view what) {
    print_error(
        fmt::format("internal error: {}\nThis is a fault in tightspan {}. Please report it, with "
                    "the command and its files.",
                    what, TIGHTSPAN_VERSION));
}

}  // namespace

ExitCode report_failure(std::string_view output) {
    try {
        throw;
    } catch (const InputError& error) {
        print_error(error.what());
        return ExitCode::bad_call;
    } catch (const OutputError& error) {
        print_error(error.what());
        return ExitCode::bad_call;
    } catch (const std::bad_alloc&) {
        // Unlike `print_error`, this needs no memory.
        print_diagnostic(output.empty()
                             ? "tightspan: out of memory; in a search, fewer --threads need less\n"
                             : "tightspan: out of memory\n");
    } catch (const std::exception& error) {
        report_internal_error(error.what());
    } catch (...) {
        report_internal_error("a library has failed");
    }
    if (!output.empty()) print_error(fmt::format("{} is not written", output));
    return ExitCode::internal_error;
}

}  // namespace tightspan::cli
