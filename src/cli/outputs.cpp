#include "cli/outputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "cli/console.hpp"
#include "formats/atomic_file.hpp"
#include "formats/text.hpp"
#include "report/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {

void require_other_file(const std::string& output, const std::string& input,
                        std::string_view what) {
    std::error_code either_is_missing;
    if (std::filesystem::equivalent(output, input == "-" ? "/dev/stdin" : input, either_is_missing))
        throw InputError(fmt::format("{}: this is {}; give -o another path", output, what));
}

void require_safe_output(const std::string& output, const ProblemSource& source) {
    require_other_file(output, source.path, "the problem file");
    for (const std::string& table : source.options.plan.tables)
        require_other_file(output, table, "read by --resources");
    formats::require_writable(output);
}

ModelFormat model_format(const std::string& path) {
    const std::string suffix =
        formats::lower_case(std::filesystem::path(path).extension().string());
    if (suffix == ".mps") return ModelFormat::mps;
    if (suffix == ".lp") return ModelFormat::lp;
    throw InputError(path + ": expected the suffix .mps or .lp for a model");
}

void Delivery::attempt(std::string_view output, const std::function<void()>& write) {
    try {
        write();
    } catch (...) {
        worst_ = std::max(worst_, report_failure(output));
    }
}

void Delivery::attempt_to_print(const std::function<std::string()>& text) {
    attempt("standard output", [&] { print(text()); });
}

ExitCode Delivery::status(ExitCode earned) const {
    return std::max(worst_, earned);
}

ExitCode deliver(const Problem& problem, const ProblemOutputs& outputs) {
    Delivery delivery;
    for (const std::string& file : outputs.files)
        delivery.attempt(file, [&] { write(problem, file); });
    if (outputs.files.empty()) {
        delivery.attempt_to_print([&] {
            const std::string text = to_text(problem, outputs.to);
            return formats::lower_case(outputs.to) == "json" ? report::printable_json(text) : text;
        });
    }
    return delivery.status(ExitCode::success);
}

}  // namespace tightspan::cli
