#include "explain/durations.hpp"

#include <fmt/core.h>

#include <set>

#include "model/eligibility.hpp"

namespace tightspan::explain {
namespace {

std::set<ActivityId> activities_named(const Problem& problem,
                                      std::span<const Requirement> conflict) {
    using enum Requirement::Kind;
    std::set<ActivityId> named;
    for (const Requirement& each : conflict) {
        if (each.kind == min_lag || each.kind == max_lag) {
            named.insert({problem.links[each.subject].from, problem.links[each.subject].to});
        } else if (each.kind == release || each.kind == deadline || each.kind == needs ||
                   each.kind == span) {
            named.insert(each.subject);
        }
    }
    return named;
}

/// What the activity does in this mode, as predicates that follow its name.
std::vector<std::string> mode_rules(const Problem& problem, const model::Eligibility& eligibility,
                                    const Activity& activity, const Mode& mode) {
    std::vector<std::string> rules;
    if (mode.max_duration)
        rules.push_back(fmt::format("can stretch to at most {} periods", *mode.max_duration));
    if (!activity.spans.empty()) return rules;
    if (mode.calendar)
        rules.push_back(fmt::format(R"(pauses for the breaks of calendar "{}")",
                                    problem.calendars[*mode.calendar].name));
    for (const auto [id, amount] : mode.demands) {
        if (amount > 0 && problem.resources[id].calendar)
            rules.push_back(fmt::format(R"(pauses for the breaks of resource "{}")",
                                        problem.resources[id].name));
    }
    bool team_has_breaks = false;
    for (const Need& need : mode.needs) {
        for (const ResourceId id : eligibility.candidates(need))
            team_has_breaks |= problem.resources[id].calendar.has_value();
    }
    if (team_has_breaks) rules.emplace_back("pauses for the breaks of its team");
    return rules;
}

}  // namespace

std::vector<std::string> describe_durations(const Problem& problem,
                                            std::span<const Requirement> conflict) {
    const model::Eligibility eligibility(problem);
    std::vector<std::string> sentences;
    for (const ActivityId id : activities_named(problem, conflict)) {
        const Activity& activity = problem.activities[id];
        if (activity.splitting)
            sentences.push_back(fmt::format(
                R"(activity "{}" can run in at most {} pieces, each of length {} or more)",
                activity.id, activity.splitting->most_pieces, activity.splitting->least_length));
        for (std::size_t k = 0; k < activity.modes.size(); ++k) {
            const std::string in_mode =
                activity.modes.size() > 1 ? fmt::format(" in mode {}", k + 1) : "";
            for (const std::string& rule :
                 mode_rules(problem, eligibility, activity, activity.modes[k]))
                sentences.push_back(
                    fmt::format(R"(activity "{}"{} {})", activity.id, in_mode, rule));
        }
    }
    return sentences;
}

}  // namespace tightspan::explain
