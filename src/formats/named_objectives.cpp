#include "formats/named_objectives.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text.hpp"
#include "model/terms.hpp"
#include "tightspan/error.hpp"
#include "tightspan/io.hpp"

namespace tightspan {
namespace {

/// Of its terms, those for which the problem has no data are dropped.
struct NamedObjective {
    std::string_view name;
    std::string_view summary;
    std::vector<ObjectiveLevel> levels;
};

const std::vector<NamedObjective>& objective_table() {
    using enum TermKind;
    constexpr TermScope projects = TermScope::projects;
    static const std::vector<NamedObjective> table{
        {"tardiness",
         "The weighted periods by which activities and projects are late",
         {{{tardiness}, {tardiness, 1, projects}}}},
        {"number-late",
         "The weights of the activities and projects that are late",
         {{{number_late}, {number_late, 1, projects}}}},
        {"maximum-lateness",
         "The largest weighted lateness of an activity, then of a project",
         {{{maximum_lateness}}, {{maximum_lateness, 1, projects}}}},
        {"flow-time",
         "The weighted periods from release to end, over all activities",
         {{{flow_time}}}},
        {"earliness-tardiness",
         "The weighted periods by which due dates are missed either way",
         {{{earliness}, {tardiness}, {earliness, 1, projects}, {tardiness, 1, projects}}}},
        {"cost",
         "The cost of modes, skipped activities, peaks, extra capacity and work",
         {{{mode_cost}, {peak_cost}, {capacity_cost}, {work_cost}}}},
        {"work-cost", "The periods of work times the rates of the resources", {{{work_cost}}}},
        {"setup-time", "The sum of the setups between neighbours", {{{setup_time}}}},
        {"stability",
         "The number of activities that leave their baseline, then by how far",
         {{{number_moved}}, {{distance_moved}}}},
    };
    return table;
}

}  // namespace

std::vector<MethodInfo> named_objectives() {
    std::vector<MethodInfo> infos;
    for (const NamedObjective& each : objective_table())
        infos.push_back({std::string(each.name), std::string(each.summary)});
    return infos;
}

void formats::set_named_objective(std::string_view name, Problem& problem) {
    const auto found = std::ranges::find(objective_table(), name, &NamedObjective::name);
    if (found == objective_table().end()) {
        std::string known = "makespan, delay";
        for (const NamedObjective& each : objective_table()) known.append(", ").append(each.name);
        throw InputError(
            fmt::format("objective: expected one of {}, found {}", known, excerpt(name)));
    }
    problem.objective = Objective::makespan;
    problem.levels = found->levels;
    for (ObjectiveLevel& level : problem.levels)
        std::erase_if(
            level, [&](ObjectiveTerm term) { return !model::missing_data(problem, term).empty(); });
    std::erase(problem.levels, ObjectiveLevel{});
    if (problem.levels.empty()) {
        throw InputError(fmt::format("--objective {} needs {}, and this problem has none", name,
                                     model::missing_data(problem, found->levels.front().front())));
    }
    validate(problem);
}

}  // namespace tightspan
