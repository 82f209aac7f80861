// What the benchmark formats share: activities known by number, rows of demands, successor lists.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/source.hpp"
#include "formats/tokenizer.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::formats {

/// The number of words on the first line that is not blank. It is 0 if that line does not start
/// with a digit, or looks like a title.
std::size_t numbers_on_first_line(const Source& source);

/// Whether the second line has a number for each resource and store that the first line counts
/// after the activities. That also holds if there are none, or if the text stops too early to tell.
bool opens_with_capacities(const Source& source);

/// Whether the first three lines are laid out as in the `storage` format. Its first line and its
/// capacities look like those of the `flexible` format, but its activities have longer lines.
bool opens_with_stores(const Source& source);

/// Reads a capacity for each of `count` new resources, named `R1` and so on.
void read_capacities(Tokenizer& in, ResourceId count, Problem& problem);

/// Reads the duration of activity `number`, and its demand for each resource.
Mode read_mode(Tokenizer& in, ActivityId number, ResourceId resources);

/// Reads the count and the list of the successors of activity `number`, on any lines.
void read_successors(Tokenizer& in, ActivityId number, ActivityId activities, Problem& problem);

/// Detects a file that is cut short within its last number, the capacity of resource `last`. A
/// missing final line end suggests that, but many editors save files without one. So this throws
/// only if the capacity is also below some demand.
void require_whole_capacity(const Tokenizer& in, const Problem& problem, ResourceId last);

/// Names the problem after its file, and orders the links by their second activity, which lets the
/// JSON format write them all as `after` lists.
void finish_numbered(Problem& problem, const Source& source);

/// Throws an `InputError` saying that `format` cannot express `feature`.
[[noreturn]] void refuse(std::string_view format, std::string_view feature);

/// Throws `InputError` if the problem has anything beyond modes, constant capacities, budgets and
/// plain precedences.
void require_classic(const Problem& problem, std::string_view format);

/// For each activity, the numbers of its successors, counted from 1.
std::vector<std::vector<ActivityId>> successor_numbers(const Problem& problem);

/// The mode's demand for each resource, zeros included.
std::vector<Amount> demand_row(const Problem& problem, const Mode& mode);

}  // namespace tightspan::formats
