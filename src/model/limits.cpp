#include "model/limits.hpp"

#include <fmt/format.h>

namespace tightspan::model {

std::string Limit::complaint() const {
    return fmt::format("there are more than the limit of {} {}", fmt::group_digits(most), things);
}

bool Tally::add(const Limit& limit, std::int64_t count) {
    if (!limit.allows(count)) return false;
    for (auto& [counted, total] : totals_) {
        if (counted == &limit) return limit.allows(total += count);
    }
    totals_.emplace_back(&limit, count);
    return true;
}

void Tally::add(const Problem& problem) {
    const auto add_all = [&](const Limit& limit, const auto& items) {
        if (!add(limit, std::ssize(items))) throw PastLimit(limit.complaint());
    };
    add_all(limits::activities, problem.activities);
    for (const Activity& activity : problem.activities) {
        add_all(limits::modes, activity.modes);
        for (const Mode& mode : activity.modes) add_all(limits::demands, mode.demands);
    }
    add_all(limits::links, problem.links);
    add_all(limits::resources, problem.resources);
    for (const Resource& resource : problem.resources) add_all(limits::steps, resource.steps);
    add_all(limits::projects, problem.projects);
    add_all(limits::groups, problem.groups);
    for (const SelectionGroup& group : problem.groups) add_all(limits::members, group.members);
    add_all(limits::calendars, problem.calendars);
    for (const Calendar& calendar : problem.calendars) add_all(limits::breaks, calendar.breaks);
}

}  // namespace tightspan::model
