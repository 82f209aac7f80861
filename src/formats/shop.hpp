// What the formats of machine shops share. A machine is a resource of capacity 1, a job is a
// project, and its operations form a chain of activities, of which `2:7` is the seventh of job 2.
#pragma once

#include <cstdint>
#include <vector>

#include "formats/format.hpp"
#include "formats/tokenizer.hpp"

namespace tightspan::formats {

/// Reads a shop into an empty problem. It calls `finish_job` as soon as it has read a job.
using ShopReader = void (*)(Tokenizer&, Problem&);

/// Adds `count` machines, named `M0` or `M1` and so on.
void add_machines(ResourceId count, int first_number, Problem& problem);

/// A way to carry out an operation.
Mode on_machine(ResourceId machine, Time duration);

/// Adds the next operation of the job that is being read, after the operations that it has so far.
void add_operation(std::vector<Mode> modes, std::int64_t number, Problem& problem);

/// Ends the job that is being read, which must be at the end of a line.
void finish_job(const Tokenizer& in, Problem& problem);

/// Moves to the next word, past lines of comment. Those start with `#` or `+`. False at the end.
bool skip_comments(Tokenizer& in);

/// Fails if anything but comments follows.
void expect_end_of_shop(Tokenizer& in, const Problem& problem);

/// Shops are bare numbers, as several other formats are, so they are recognised by reading the head
/// of the text. It is a likely match if that fails only after `telling_jobs` jobs.
Match match_by_reading(const Source& source, ShopReader read, std::size_t telling_jobs);

Problem read_shop(const Source& source, ShopReader read);

}  // namespace tightspan::formats
