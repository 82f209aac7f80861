// Ends and lags that depend on a calendar (after Kreter, Schutt and Stuckey, 2017). Each is a rule
// `to >= f(from)` whose f never falls, so one bound explains each deduction.
#pragma once

#include "cp/variables.hpp"

namespace tightspan::cp {

void post_calendars(Engine& engine, Variables& variables, const Instance& instance);

}  // namespace tightspan::cp
