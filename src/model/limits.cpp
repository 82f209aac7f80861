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
    const auto add_count = [&](const Limit& limit, std::int64_t count) {
        if (count > 0 && !add(limit, count)) throw PastLimit(limit.complaint());
    };
    const auto add_all = [&](const Limit& limit, const auto& items) {
        add_count(limit, std::ssize(items));
    };
    add_all(limits::activities, problem.activities);
    for (const Activity& activity : problem.activities) {
        add_all(limits::modes, activity.modes);
        add_all(limits::spanned_activities, activity.spans);
        if (activity.splitting &&
            limits::pieces_of_activity.allows(activity.splitting->most_pieces))
            add_count(limits::pieces, activity.splitting->most_pieces);
        for (const Mode& mode : activity.modes) {
            add_all(limits::demands, mode.demands);
            add_all(limits::flows, mode.flows);
            add_all(limits::needs, mode.needs);
            for (const Need& need : mode.needs) {
                if (limits::places_of_mode.allows(need.count))
                    add_count(limits::places, need.count);
                add_all(limits::candidates, need.among);
            }
        }
    }
    add_all(limits::links, problem.links);
    add_all(limits::resources, problem.resources);
    for (const Resource& resource : problem.resources) {
        add_all(limits::steps, resource.steps);
        add_all(limits::skills, resource.skills);
        add_all(limits::setups, resource.sequence.family_setups);
        add_all(limits::setups, resource.sequence.pair_setups);
        add_all(limits::successions, resource.sequence.directly_after);
    }
    add_all(limits::stores, problem.stores);
    for (const Store& store : problem.stores) add_all(limits::deliveries, store.deliveries);
    add_all(limits::same_orders, problem.same_orders);
    for (const SameOrder& rule : problem.same_orders) {
        for (const auto& job : rule.jobs) add_all(limits::ordered_activities, job);
    }
    add_all(limits::projects, problem.projects);
    add_all(limits::groups, problem.groups);
    for (const SelectionGroup& group : problem.groups) add_all(limits::members, group.members);
    add_all(limits::calendars, problem.calendars);
    for (const Calendar& calendar : problem.calendars) add_all(limits::breaks, calendar.breaks);
}

}  // namespace tightspan::model
