#include "solver/model_choice.hpp"

#include "solver/choices.hpp"

namespace tightspan::solver {
namespace {

using mip::Reach;
using std::ranges::any_of;

struct Need {
    Reach reach;
    /// What it is in the problem that takes this reach.
    std::string_view feature{};
};

/// A deadline at or past the caller's horizon says nothing that the horizon does not.
Need need_of(const Problem& problem, std::optional<Time> horizon) {
    if (!problem.groups.empty() || any_of(problem.activities, &Activity::optional))
        return {Reach::everything, "optional activities or selection groups"};
    const auto has_modes = [](const Activity& activity) { return activity.modes.size() > 1; };
    const auto has_dates = [&](const Activity& activity) {
        return activity.release > 0 ||
               (activity.deadline && (!horizon || *activity.deadline < *horizon));
    };
    const auto has_lag = [](const Link& link) { return link != Link{link.from, link.to}; };
    const auto has_steps = [](const Resource& resource) { return !resource.steps.empty(); };
    const auto is_late = [](const Project& project) { return project.release > 0; };
    for (const auto& [is_present, feature] :
         {std::pair{any_of(problem.activities, has_modes), "several modes"},
          {problem.objective == Objective::total_delay, "the total delay as objective"},
          {any_of(problem.activities, has_dates) || any_of(problem.projects, is_late),
           "release dates or deadlines"},
          {any_of(problem.links, has_lag), "lags or links other than finish to start"},
          {any_of(problem.resources, has_steps), "capacity that changes over time"}}) {
        if (is_present) return {Reach::all_but_selection, feature};
    }
    return {Reach::plain};
}

}  // namespace

ModelChoice choose_model(const Problem& problem, const SolveOptions& options) {
    if (!problem.calendars.empty()) {
        throw InputError(
            "no formulation can express activities or lags on calendars of their own; the methods "
            "auto and best can");
    }
    const auto kinds = mip::formulation_kinds();
    const Need need = need_of(problem, options.horizon);
    const mip::FormulationKind& able =
        *std::ranges::find_if(kinds, [&](const auto& each) { return each.reach >= need.reach; });
    const mip::FormulationKind& kind =
        options.formulation.empty() ? able : find_named(kinds, options.formulation, "formulation");
    if (kind.reach < need.reach) {
        throw InputError(fmt::format("the formulation {} cannot express {}; {} can", kind.name,
                                     need.feature, able.name));
    }
    if (kind.families().empty() && !stands_for_all(options.cuts) &&
        options.cuts != std::vector<std::string>{"none"})
        throw InputError(fmt::format("the formulation {} has no cuts to choose", kind.name));
    std::vector<mip::CutFamily> families = named_cuts(kind.families(), options.cuts, kind.name);
    if (stands_for_all(options.cuts))
        std::erase_if(families, [](const mip::CutFamily& family) { return !family.is_standard; });
    return {kind, std::move(families)};
}

}  // namespace tightspan::solver
