#include "model/terms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/access.hpp"
#include "model/limits.hpp"
#include "tightspan/error.hpp"

namespace tightspan::model {
namespace {

constexpr Limit level_limit{20, "levels in the objective"};
constexpr Limit term_limit{20, "terms in one level of the objective"};

void validate_term(const Problem& problem, ObjectiveTerm term) {
    if (static_cast<std::size_t>(term.kind) >= term_names.size() ||
        static_cast<std::size_t>(term.of) >= scope_names.size())
        throw InputError("the objective has an unknown term");
    const auto fail = [&](std::string_view complaint) {
        throw InputError(fmt::format("the objective's term {}: {}", name_of(term), complaint));
    };
    if (term.weight < 1 || term.weight > max_weight)
        fail(fmt::format("expected a weight from 1 to {}, found {}", max_weight, term.weight));
    if (term.of == TermScope::projects && !has_scope(term.kind))
        fail("it cannot be taken over projects");
    if (const std::string_view missing = missing_data(problem, term); !missing.empty())
        fail(fmt::format("it needs {}", missing));
}

}  // namespace

std::string name_of(ObjectiveTerm term) {
    return fmt::format("{}{}", term_names.at(static_cast<std::size_t>(term.kind)),
                       term.of == TermScope::projects ? " of projects" : "");
}

std::string_view missing_data(const Problem& problem, ObjectiveTerm term) {
    const auto unless = [](const auto& items, auto has_it, std::string_view missing) {
        return std::ranges::any_of(items, has_it) ? "" : missing;
    };
    const auto is_due = [](const auto& each) { return each.due.has_value(); };
    const std::string_view without_projects = problem.projects.empty() ? "a project" : "";
    switch (term.kind) {
        case TermKind::makespan:
        case TermKind::mode_cost:
            return "";
        case TermKind::total_delay:
            return without_projects;
        case TermKind::flow_time:
            return term.of == TermScope::projects ? without_projects : "";
        case TermKind::peak_cost:
            return unless(
                problem.resources, [](const Resource& each) { return each.peak_cost > 0; },
                "a resource with a peak cost");
        case TermKind::capacity_cost:
            return unless(
                problem.resources, [](const Resource& each) { return each.extra.has_value(); },
                "a resource with extra capacity");
        case TermKind::setup_time:
            return unless(problem.resources, has_setups, "a resource with setups");
        case TermKind::work_cost:
            return unless(
                problem.resources, [](const Resource& each) { return each.rate > 0; },
                "a resource with a rate");
        case TermKind::number_moved:
        case TermKind::distance_moved:
            return unless(
                problem.activities, [](const Activity& each) { return each.baseline.has_value(); },
                "an activity with a baseline");
        default:
            return term.of == TermScope::projects
                       ? unless(problem.projects, is_due, "a project with a due date")
                       : unless(problem.activities, is_due, "an activity with a due date");
    }
}

void validate_levels(const Problem& problem) {
    if (problem.levels.empty()) return;
    if (problem.objective != Objective::makespan)
        throw InputError("the problem has both an objective and levels; keep one of them");
    level_limit.require(problem.levels.size());
    for (const ObjectiveLevel& level : problem.levels) {
        if (level.empty()) throw InputError("a level of the objective has no term");
        term_limit.require(level.size());
        for (const ObjectiveTerm term : level) validate_term(problem, term);
    }
}

}  // namespace tightspan::model
