// The calendars of an MS Project file.
#pragma once

#include "formats/mspdi/fields.hpp"

namespace tightspan::formats::mspdi {

/// Fills `plan.calendars`, the project's own first.
Positions read_calendars(const Fields& project, Plan& plan);

}  // namespace tightspan::formats::mspdi
