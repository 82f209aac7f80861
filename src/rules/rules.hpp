// The table of rules. Each has a file or a folder of its own; `core/rule.hpp` says what it must do.
#pragma once

#include <span>

#include "core/instance.hpp"

namespace tightspan::rules {

const core::Rule& selection();
const core::Rule& calendars();
const core::Rule& budgets();
const core::Rule& modes();
const core::Rule& skills();
/// These three only name what `elastic_durations` enforces.
const core::Rule& joint_calendars();
const core::Rule& splitting();
const core::Rule& stretching();
const core::Rule& elastic_durations();
const core::Rule& stores();
const core::Rule& sequences();

std::span<const core::Rule* const> all();

}  // namespace tightspan::rules
