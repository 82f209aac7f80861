#include "explain/requirements.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/access.hpp"
#include "model/eligibility.hpp"
#include "model/terms.hpp"

namespace tightspan::explain {
namespace {

using Kind = Requirement::Kind;

/// The names of some activities or resources, each in quotes.
template <class Item>
std::string quoted_names(const std::vector<std::int32_t>& ids, const std::vector<Item>& items,
                         std::string Item::*name) {
    std::string text;
    for (const std::int32_t id : ids)
        text += fmt::format("{}\"{}\"", text.empty() ? "" : ", ", items[id].*name);
    return text;
}

std::string describe_lag(const Problem& problem, const Link& link, bool is_maximum) {
    const Time lag = is_maximum ? link.max_lag.value_or(0) : link.min_lag;
    std::string when = is_maximum ? "no later than" : "no sooner than";
    if (lag != 0) when += fmt::format(" {} {}", std::abs(lag), lag > 0 ? "after" : "before");
    if (link.calendar)
        when += fmt::format(R"(, on calendar "{}",)", problem.calendars[*link.calendar].name);
    return fmt::format(
        R"(activity "{}" must {} {} activity "{}" {})", problem.activities[link.to].id,
        model::reaches_finish(link.kind) ? "end" : "start", when, problem.activities[link.from].id,
        model::leaves_finish(link.kind) ? "ends" : "starts");
}

std::string describe_group(const Problem& problem, const SelectionGroup& group) {
    return fmt::format(R"(if activity "{}" runs, {} one of {} must run)",
                       problem.activities[group.activator].id,
                       group.rule == SelectionRule::exactly_one ? "exactly" : "at least",
                       quoted_names(group.members, problem.activities, &Activity::id));
}

std::string describe_capacity(const Resource& resource) {
    std::string text = fmt::format(R"(resource "{}" has a capacity of {})", resource.name,
                                   resource.capacity.value_or(0));
    for (const CapacityStep& step : resource.steps)
        text += fmt::format(", then {} from time {}", step.capacity, step.from);
    if (resource.extra)
        text += fmt::format(", and {} more that can be bought", model::most_extra(resource));
    return text;
}

std::string describe_needs(const Problem& problem, const Activity& activity) {
    std::vector<std::string> teams;
    for (const Mode& mode : activity.modes) {
        std::string team;
        for (const Need& need : mode.needs)
            team += fmt::format("{}{}", team.empty() ? "" : " and ", describe(problem, need));
        if (team.empty()) team = "no team";
        if (std::ranges::count(teams, team) == 0) teams.push_back(std::move(team));
    }
    return fmt::format(R"(activity "{}" needs {})", activity.id,
                       fmt::join(teams, ", or in another mode "));
}

std::string describe_activity(const Problem& problem, const Activity& activity, Kind kind) {
    if (kind == Kind::release)
        return fmt::format(R"(activity "{}" cannot start before time {})", activity.id,
                           release_of(problem, activity));
    if (kind == Kind::deadline)
        return fmt::format(R"(activity "{}" must end by time {})", activity.id,
                           activity.deadline.value_or(0));
    if (kind == Kind::needs) return describe_needs(problem, activity);
    return fmt::format(R"(activity "{}" must span {})", activity.id,
                       quoted_names(activity.spans, problem.activities, &Activity::id));
}

std::string describe_sequence(const Problem& problem, const Requirement& requirement) {
    const Resource& resource = problem.resources[requirement.subject];
    const std::string machine =
        fmt::format(R"(resource "{}" takes one activity at a time)", resource.name);
    if (requirement.kind == Kind::setups) return machine + ", with setups between them";
    if (requirement.kind == Kind::no_idle)
        return fmt::format("{}, with no idle time between them{}", machine,
                           model::has_setups(resource) ? " but exactly their setups" : "");
    const auto [first, second] = resource.sequence.directly_after[requirement.pair];
    return fmt::format(R"({}, and "{}" directly after "{}")", machine,
                       problem.activities[second].id, problem.activities[first].id);
}

std::string describe_level(const Store& store, bool is_greatest) {
    return fmt::format(R"(store "{}" starts at {}{} and must hold {} {})", store.name, store.level,
                       store.deliveries.empty() ? "" : ", has dated deliveries,",
                       is_greatest ? "at most" : "at least",
                       is_greatest ? store.most.value_or(0) : store.least);
}

void add_activity_requirements(const Problem& problem, std::vector<Requirement>& all) {
    const model::Eligibility eligibility(problem);
    const std::vector<bool> is_sequenced = sequenced_resources(problem);
    const auto has_side_effects = [&](const Need& need) {
        return std::ranges::any_of(eligibility.candidates(need), [&](ResourceId id) {
            return is_sequenced[id] || problem.resources[id].calendar;
        });
    };
    for (int id = 0; id < std::ssize(problem.activities); ++id) {
        const Activity& activity = problem.activities[id];
        if (release_of(problem, activity) > 0) all.push_back({Kind::release, id});
        if (activity.deadline) all.push_back({Kind::deadline, id});
        bool has_needs = false;
        bool can_drop_them = true;
        for (const Mode& mode : activity.modes) {
            has_needs |= !mode.needs.empty();
            can_drop_them &= std::ranges::none_of(mode.needs, has_side_effects);
        }
        if (has_needs && can_drop_them) all.push_back({Kind::needs, id});
        if (!activity.spans.empty()) all.push_back({Kind::span, id});
    }
}

void add_resource_requirements(const Resource& resource, ResourceId id,
                               std::vector<Requirement>& all) {
    if (resource.capacity) all.push_back({Kind::capacity, id});
    if (resource.budget) all.push_back({Kind::budget, id});
    if (model::has_setups(resource)) all.push_back({Kind::setups, id});
    if (resource.sequence.no_idle) all.push_back({Kind::no_idle, id});
    for (int pair = 0; pair < std::ssize(resource.sequence.directly_after); ++pair)
        all.push_back({Kind::directly_after, id, pair});
}

}  // namespace

Time release_of(const Problem& problem, const Activity& activity) {
    return std::max(activity.release,
                    activity.project ? problem.projects[*activity.project].release : 0);
}

std::vector<bool> sequenced_resources(const Problem& problem) {
    std::vector<bool> is_sequenced(problem.resources.size());
    for (std::size_t id = 0; id < is_sequenced.size(); ++id)
        is_sequenced[id] = model::has_sequence_rules(problem.resources[id]);
    for (const SameOrder& rule : problem.same_orders) {
        for (const ResourceId id : rule.resources) is_sequenced[id] = true;
    }
    return is_sequenced;
}

std::vector<Requirement> requirements_of(const Problem& problem) {
    std::vector<Requirement> all;
    for (int id = 0; id < std::ssize(problem.links); ++id) {
        all.push_back({Kind::min_lag, id});
        if (problem.links[id].max_lag) all.push_back({Kind::max_lag, id});
    }
    for (int id = 0; id < std::ssize(problem.groups); ++id) all.push_back({Kind::group, id});
    add_activity_requirements(problem, all);
    for (int id = 0; id < std::ssize(problem.resources); ++id)
        add_resource_requirements(problem.resources[id], id, all);
    for (int id = 0; id < std::ssize(problem.same_orders); ++id)
        all.push_back({Kind::same_order, id});
    for (int id = 0; id < std::ssize(problem.stores); ++id) {
        all.push_back({Kind::least_level, id});
        if (problem.stores[id].most) all.push_back({Kind::greatest_level, id});
    }
    return all;
}

std::string describe(const Problem& problem, const Need& need) {
    std::string text = fmt::format("{} worker{}", need.count, need.count == 1 ? "" : "s");
    if (!need.skill.empty()) text += fmt::format(R"( with the skill "{}")", need.skill);
    if (!need.among.empty())
        text += " among " + quoted_names(need.among, problem.resources, &Resource::name);
    return text;
}

std::string describe(const Problem& problem, const Requirement& requirement) {
    const int id = requirement.subject;
    switch (requirement.kind) {
        case Kind::min_lag:
        case Kind::max_lag:
            return describe_lag(problem, problem.links[id], requirement.kind == Kind::max_lag);
        case Kind::group:
            return describe_group(problem, problem.groups[id]);
        case Kind::release:
        case Kind::deadline:
        case Kind::needs:
        case Kind::span:
            return describe_activity(problem, problem.activities[id], requirement.kind);
        case Kind::capacity:
            return describe_capacity(problem.resources[id]);
        case Kind::setups:
        case Kind::no_idle:
        case Kind::directly_after:
            return describe_sequence(problem, requirement);
        case Kind::same_order:
            return fmt::format("resources {} take their jobs one at a time and in the same order",
                               quoted_names(problem.same_orders[id].resources, problem.resources,
                                            &Resource::name));
        case Kind::least_level:
        case Kind::greatest_level:
            return describe_level(problem.stores[id], requirement.kind == Kind::greatest_level);
        case Kind::budget:
            break;
    }
    return fmt::format(R"(resource "{}" has a budget of {})", problem.resources[id].name,
                       problem.resources[id].budget.value_or(0));
}

}  // namespace tightspan::explain
