// Our own problem format. `docs/formats.md` and `schema/problem.schema.json` describe it.
#pragma once

#include <string>

#include "tightspan/problem.hpp"

namespace tightspan::formats {

/// Reading the text gives the same problem back, except that demands of zero are left out.
std::string write_json_problem(const Problem& problem);

}  // namespace tightspan::formats
