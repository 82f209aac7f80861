// Standard output and standard error.
#pragma once

#include <string_view>

namespace tightspan::cli {

/// Keeps a file from taking the number of a standard stream that the caller has closed, and with it
/// the text that is meant for that stream.
void reserve_standard_streams();

/// Throws the `OutputError` of `print` if standard output is closed, or a pipe without a reader.
void require_standard_output();

/// Writes to standard output. Throws `OutputError` if not all of it arrives.
void print(std::string_view text);

/// Writes to standard error. A failure there is no reason to lose a result, so it is ignored.
void print_diagnostic(std::string_view text);

/// Writes a message to standard error under the program's name, without control characters.
void print_error(std::string_view message);

/// Whether standard error is a terminal on which a line can be redrawn.
bool can_redraw_diagnostics();

}  // namespace tightspan::cli
