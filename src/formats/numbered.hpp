// What the benchmark formats share: activities known by number, rows of demands, successor lists.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/source.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::formats {

/// Names the problem after its file, and orders the links by their second activity, which lets the
/// JSON format write them all as `after` lists.
void finish_numbered(Problem& problem, const Source& source);

/// Throws an `InputError` saying that `format` cannot express `feature`.
[[noreturn]] void refuse(std::string_view format, std::string_view feature);

/// Refuses all but modes, constant capacities, budgets and plain precedences.
void require_classic(const Problem& problem, std::string_view format);

/// For each activity, the numbers of its successors, counted from 1.
std::vector<std::vector<ActivityId>> successor_numbers(const Problem& problem);

/// The mode's demand for each resource, zeros included.
std::vector<Amount> demand_row(const Problem& problem, const Mode& mode);

}  // namespace tightspan::formats
