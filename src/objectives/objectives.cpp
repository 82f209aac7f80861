#include "objectives/objectives.hpp"

#include <map>

#include "tightspan/error.hpp"

namespace tightspan::objectives {
namespace {

std::shared_ptr<const core::Term> term_of(const Listed& listed) {
    switch (listed.term.kind) {
        case TermKind::makespan:
            return makespan();
        case TermKind::total_delay:
            return total_delay();
        case TermKind::maximum_lateness:
            return maximum_lateness(listed);
        case TermKind::mode_cost:
            return mode_cost(listed);
        case TermKind::peak_cost:
        case TermKind::capacity_cost:
            return resource_cost(listed);
        case TermKind::setup_time:
            return setup_time(listed);
        case TermKind::work_cost:
            return work_cost(listed);
        default:
            return timing_cost(listed);
    }
}

}  // namespace

core::Objective objective_of(Objective objective) {
    static const std::map<Objective, core::Objective> table{
        {Objective::makespan, core::Objective::of({makespan()})},
        {Objective::total_delay, core::Objective::of({total_delay(), makespan()})},
    };
    const auto found = table.find(objective);
    if (found == table.end()) throw InputError("the problem has an unknown objective");
    return found->second;
}

core::Objective objective_of(const Problem& problem) {
    if (problem.levels.empty()) return objective_of(problem.objective);
    validate(problem);
    core::Objective objective;
    for (const ObjectiveLevel& terms : problem.levels) {
        core::Level& level = objective.levels.emplace_back();
        for (const ObjectiveTerm term : terms)
            level.terms.push_back(
                {term_of({problem, term, objective.levels.size() - 1, level.terms.size()}),
                 term.weight});
    }
    return objective;
}

bool is_total_delay(const core::Objective& objective) {
    return objective.primary().sole_term() == total_delay().get();
}

}  // namespace tightspan::objectives
