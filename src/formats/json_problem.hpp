// Our own problem format. `docs/formats.md` and `schema/problem.schema.json` describe it.
#pragma once

#include <string>

#include "tightspan/problem.hpp"

namespace tightspan::formats {

/// Reading the text gives the same problem back, except that demands and flows of zero are left
/// out, and that each mode's flows are in the order of the stores.
std::string write_json_problem(const Problem& problem);

}  // namespace tightspan::formats
