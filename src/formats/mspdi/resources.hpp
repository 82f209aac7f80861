// The resources of an MS Project file, and their assignments.
#pragma once

#include "formats/mspdi/fields.hpp"

namespace tightspan::formats::mspdi {

/// Fills `plan.resources`, and the assignments of the tasks that `plan` has already.
void read_resources(const Fields& project, const Positions& calendars, const Positions& tasks,
                    Plan& plan);

}  // namespace tightspan::formats::mspdi
