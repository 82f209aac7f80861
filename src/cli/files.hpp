// The handling of file arguments that the commands share.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tightspan/io.hpp"

namespace tightspan::cli {

struct ProblemSource {
    std::string path;
    ReadOptions options;
    /// Replaces the file's own objective.
    std::optional<Objective> objective;
};

Input load_input(const ProblemSource& source);
/// A plan becomes its problem, and what that leaves out or assumes goes to standard error.
Problem load(const ProblemSource& source);

struct ProblemOutputs {
    std::vector<std::string> files;
    /// The format for standard output, which is used when there are no `files`.
    std::string to = "json";
};

void save(const Problem& problem, const ProblemOutputs& outputs);

/// Throws `InputError` if more than one of the paths is `-`.
void require_one_standard_input(std::initializer_list<std::string_view> paths);

/// Throws unless `output` can be written and is, by any name, another file than the inputs.
void require_safe_output(const std::string& output, const ProblemSource& source);

}  // namespace tightspan::cli
