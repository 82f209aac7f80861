// The handling of file arguments that the commands share.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tightspan/bound.hpp"
#include "tightspan/io.hpp"

namespace tightspan::cli {

struct ProblemSource {
    std::string path;
    ReadOptions options;
};

/// The plan's problem, and a sentence for each thing that it leaves out or assumes.
std::pair<Problem, std::vector<std::string>> flatten(const Plan& plan);
/// A plan becomes its problem, and those sentences go to standard error.
Problem load(const ProblemSource& source);

struct ProblemOutputs {
    std::vector<std::string> files;
    /// The format for standard output, which is used when there are no `files`.
    std::string to = "json";
};

void save(const Problem& problem, const ProblemOutputs& outputs);

/// By the suffix. Throws `InputError`.
ModelFormat model_format(const std::string& path);

/// Throws `InputError` if more than one of the paths is `-`.
void require_one_standard_input(std::initializer_list<std::string_view> paths);

/// Throws unless `output` can be written and is, by any name, another file than the inputs.
void require_safe_output(const std::string& output, const ProblemSource& source);

}  // namespace tightspan::cli
