// The exit statuses, and the way from an exception to a message and one of them.
#pragma once

#include <cstdint>
#include <string_view>

namespace tightspan::cli {

enum class ExitCode : std::uint8_t {
    success = 0,
    /// Infeasible, no schedule in time, or a failed check.
    no_schedule = 1,
    /// A bad call, bad input, or output that could not be written.
    bad_call = 2,
    /// Or no memory left.
    internal_error = 3,
};

/// Explains the exception that is being handled on standard error, and gives its status. `output`
/// names what was being written, if anything was.
ExitCode report_failure(std::string_view output = {});

}  // namespace tightspan::cli
