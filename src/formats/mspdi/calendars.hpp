// The calendars of an MS Project file.
#pragma once

#include <map>

#include "formats/mspdi/fields.hpp"

namespace tightspan::formats::mspdi {

/// Fills `plan.calendars`, the project's own first. Returns the position of each UID.
std::map<std::int64_t, int> read_calendars(const Fields& project, Plan& plan);

}  // namespace tightspan::formats::mspdi
