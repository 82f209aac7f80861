// The solution file that a MIP solver writes for an exported model.
#pragma once

#include <string_view>

#include "formats/source.hpp"
#include "tightspan/result.hpp"

namespace tightspan::formats {

/// Whether the text is no JSON, and names a variable of an exported model.
bool is_mip_solution(std::string_view text);

/// Throws `InputError`. Judging the schedule is the checker's job.
Schedule read_mip_solution(const Source& source, const Problem& problem);

}  // namespace tightspan::formats
