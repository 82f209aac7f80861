// The files that the commands read.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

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

/// Throws `InputError` if more than one of the paths is `-`.
void require_one_standard_input(std::initializer_list<std::string_view> paths);

}  // namespace tightspan::cli
