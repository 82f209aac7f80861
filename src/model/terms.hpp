// The names of the objective terms, and what each needs of a problem.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "tightspan/problem.hpp"

namespace tightspan::model {

// Each list is in the order of its enumeration.
inline constexpr std::array<std::string_view, 14> term_names{
    "makespan",     "total_delay",    "tardiness",  "number_late", "maximum_lateness",
    "flow_time",    "earliness",      "mode_cost",  "peak_cost",   "capacity_cost",
    "number_moved", "distance_moved", "setup_time", "work_cost"};
inline constexpr std::array<std::string_view, 2> scope_names{"activities", "projects"};

inline bool has_scope(TermKind kind) {
    return kind >= TermKind::tardiness && kind <= TermKind::earliness;
}

/// `tardiness` or `tardiness of projects`
std::string name_of(ObjectiveTerm term);
/// What the term needs and the problem lacks, such as "an activity with a due date". Empty if the
/// term has something to measure.
std::string_view missing_data(const Problem& problem, ObjectiveTerm term);
/// The most capacity that can be bought.
inline Amount most_extra(const Resource& resource) {
    return resource.extra ? resource.extra->step * resource.extra->limit : 0;
}

/// Throws `InputError` if `Problem::levels` is malformed. The rest of the problem must be valid.
void validate_levels(const Problem& problem);

}  // namespace tightspan::model
