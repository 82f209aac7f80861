// The table of objectives. Each term has a file or a folder of its own; `core/objective.hpp` says
// what it must do.
#pragma once

#include <memory>

#include "core/objective.hpp"

namespace tightspan::objectives {

std::shared_ptr<const core::Term> makespan();
std::shared_ptr<const core::Term> total_delay();

/// One of the terms in `Problem::levels`, and its place there.
struct Listed {
    const Problem& problem;
    ObjectiveTerm term;
    std::size_t level;
    std::size_t position;
};

/// Tardiness, the number late, flow time, earliness, and the two terms on a baseline.
std::shared_ptr<const core::Term> timing_cost(const Listed& listed);
std::shared_ptr<const core::Term> maximum_lateness(const Listed& listed);
std::shared_ptr<const core::Term> mode_cost(const Listed& listed);
/// The cost of peaks, and that of extra capacity.
std::shared_ptr<const core::Term> resource_cost(const Listed& listed);
std::shared_ptr<const core::Term> setup_time(const Listed& listed);
std::shared_ptr<const core::Term> work_cost(const Listed& listed);

/// The levels and terms behind a public objective.
core::Objective objective_of(Objective objective);
/// Validates the problem if it has levels, since their terms copy its data.
core::Objective objective_of(const Problem& problem);

/// Whether the first level is the total delay alone.
bool is_total_delay(const core::Objective& objective);

}  // namespace tightspan::objectives
