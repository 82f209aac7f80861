// Translates a problem's workers into classes, and its needs into lists of those.
#pragma once

#include <vector>

#include "core/workforce.hpp"

namespace tightspan::rules {

/// The distinct sets of classes that can meet a need.
struct Trades {
    /// Renewable resources, in increasing order.
    std::vector<std::vector<int>> classes;
    /// The position in `classes` for each need of each mode.
    core::ByMode<std::vector<int>> of_needs;
};

/// Merges identical workers, and gives each class the sum of their capacities in the instance.
/// Fills `workforce.classes`.
Trades form_classes(const Problem& problem, core::Instance& instance, core::Workforce& workforce);

/// Fills `workforce.staffing`. The options come in order of preference: the cheap if the objective
/// asks for that, then the fast, and then those whose other skills are least in demand.
void list_options(const Problem& problem, const Trades& trades, core::Workforce& workforce);

}  // namespace tightspan::rules
