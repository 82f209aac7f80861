#include "cli/files.hpp"

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "formats/atomic_file.hpp"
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
