// What a run was asked for, which decides how its result is shown.
#pragma once

#include <cstdint>

namespace tightspan::report {

enum class Answer : std::uint8_t { schedule, bound };

}  // namespace tightspan::report
