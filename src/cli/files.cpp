#include "cli/files.hpp"

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "cli/console.hpp"
#include "formats/atomic_file.hpp"
#include "report/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {

Problem load(const ProblemSource& source) {
    Problem problem = read(source.path, source.options);
    if (!source.objective || *source.objective == problem.objective) return problem;
    if (*source.objective == Objective::total_delay && problem.projects.empty()) {
        throw InputError("--objective delay needs a problem with projects, and this one has none");
    }
    problem.objective = *source.objective;
    validate(problem);
    return problem;
}

void save(const Problem& problem, const ProblemOutputs& outputs) {
    for (const std::string& file : outputs.files) write(problem, file);
    if (!outputs.files.empty()) return;
    const std::string text = to_text(problem, outputs.to);
    print(outputs.to == "json" ? report::printable_json(text) : text);
}

void require_one_standard_input(std::initializer_list<std::string_view> paths) {
    if (std::ranges::count(paths, std::string_view("-")) > 1) {
        throw InputError("only one file can come from standard input (-)");
    }
}

void require_safe_output(const std::string& output, const ProblemSource& source) {
    const std::string input = source.path == "-" ? "/dev/stdin" : source.path;
    std::error_code either_is_missing;
    if (std::filesystem::equivalent(output, input, either_is_missing)) {
        throw InputError(output + ": this is the problem file; give -o another path");
    }
    formats::require_writable(output);
}

}  // namespace tightspan::cli
