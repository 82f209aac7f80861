#include "cli/console.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <system_error>

#include "report/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() ||
        std::fflush(stdout) != 0) {
        const std::string reason = std::generic_category().message(errno);
        throw OutputError("cannot write to standard output: " + reason);
    }
}

void print_diagnostic(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void print_error(std::string_view message) {
    std::string text = "tightspan:";
    // Later lines are indented, so that a line end in a user's text cannot pose as a new message.
    for (std::string_view indent = " "; !message.empty(); indent = "  ") {
        const std::string_view line = message.substr(0, message.find('\n'));
        text.append(indent).append(report::printable(line)).append("\n");
        message.remove_prefix(std::min(line.size() + 1, message.size()));
    }
    print_diagnostic(text);
}

bool can_redraw_diagnostics() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) == 1 &&
           (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace tightspan::cli
