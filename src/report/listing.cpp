#include "report/listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "plan/joint_calendar.hpp"
#include "plan/settings.hpp"
#include "report/plan_listings.hpp"
#include "report/schedule_rows.hpp"

namespace tightspan::report {
namespace {

bool needs_team(const Activity& activity) {
    return std::ranges::any_of(activity.modes,
                               [](const Mode& mode) { return !mode.needs.empty(); });
}

bool may_be_split(const Activity& activity) {
    return activity.splitting.has_value();
}

}  // namespace

Listing listing_of(const Subject& subject) {
    if (subject.plan != nullptr) return task_listing(*subject.plan, *subject.levelling);
    Listing listing{{"id", "name", "project", "mode", "mode_name", "start", "end"}};
    const bool has_teams = std::ranges::any_of(subject.problem.activities, needs_team);
    const bool has_pieces = std::ranges::any_of(subject.problem.activities, may_be_split);
    if (has_teams) listing.headings.emplace_back("assigned");
    if (has_pieces) listing.headings.emplace_back("pieces");
    for (const ScheduleRow& row : schedule_rows(subject.problem, subject.result.schedule)) {
        listing.rows.push_back({std::string(row.id), std::string(row.name),
                                std::string(row.project), static_cast<double>(row.mode),
                                std::string(row.mode_name), static_cast<double>(row.start),
                                static_cast<double>(row.end)});
        if (has_teams) listing.rows.back().emplace_back(team_in_words(row));
        if (has_pieces) listing.rows.back().emplace_back(pieces_in_words(row));
    }
    return listing;
}

const std::string& number_of(const PlanTask& task) {
    return task.number.empty() ? task.id : task.number;
}

std::string resources_of(const Plan& plan, const PlanTask& task) {
    std::string list;
    for (const auto& [resource, units] : task.assignments) {
        list.append(list.empty() ? "" : ", ").append(plan.resources[resource].name);
        if (units != whole_unit) list += fmt::format("[{}]", plan::in_units(units));
    }
    return list;
}

// One walk through the calendar serves all tasks.
std::vector<double> days_moved(const Plan& plan, const Levelling& levelling) {
    std::map<Moment, Span> worked;
    for (std::size_t id = 0; id < plan.tasks.size(); ++id) {
        if (!plan.tasks[id].dates) continue;
        worked[plan.tasks[id].dates->start];
        worked[levelling.tasks[id].dates.start];
    }
    const plan::JointCalendar joint(plan, {0});
    for (auto next = worked.begin(), last = next; next != worked.end(); last = next++)
        next->second = last->second + joint.work_between(last->first, next->first);
    std::vector<double> moved(plan.tasks.size());
    for (std::size_t id = 0; id < plan.tasks.size(); ++id) {
        if (!plan.tasks[id].dates) continue;
        const Span shift =
            worked[levelling.tasks[id].dates.start] - worked[plan.tasks[id].dates->start];
        moved[id] = std::chrono::duration<double>(shift) / plan.day;
    }
    return moved;
}

}  // namespace tightspan::report
