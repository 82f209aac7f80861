#include "rules/rules.hpp"

#include <array>

namespace tightspan::rules {

std::span<const core::Rule* const> all() {
    // In the order in which their propagators run: the cheapest first. A rule may also read what
    // an earlier one has translated, and the variables that it has added.
    static const std::array table{&selection(), &calendars(),  &budgets(),
                                  &modes(),     &skills(),     &joint_calendars(),
                                  &splitting(), &stretching(), &elastic_durations(),
                                  &stores(),    &sequences()};
    return table;
}

}  // namespace tightspan::rules
