#include "report/schedule_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace tightspan::report {

std::string team_in_words(const ScheduleRow& row) {
    std::string text;
    for (auto member = row.assigned.begin(); member != row.assigned.end(); ++member) {
        if (std::find(row.assigned.begin(), member, *member) != member) continue;
        text.append(text.empty() ? "" : ", ").append(member->resource);
        if (const auto places = std::count(member, row.assigned.end(), *member); places > 1)
            text += fmt::format("[{}]", places);
        if (!member->skill.empty()) text += fmt::format(" ({})", member->skill);
    }
    return text;
}

std::string pieces_in_words(const ScheduleRow& row) {
    std::string text;
    for (const auto& [start, end] : row.pieces)
        text += fmt::format("{}{} to {}", text.empty() ? "" : ", ", start, end);
    return text;
}

std::vector<Piece> held_times(const ScheduleRow& row) {
    if (row.pieces.empty()) return {{row.start, row.end}};
    return {row.pieces.begin(), row.pieces.end()};
}

std::vector<ScheduleRow> schedule_rows(const Problem& problem, const Schedule& schedule) {
    std::unordered_map<std::string_view, const Activity*> by_id;
    for (const Activity& activity : problem.activities) by_id[activity.id] = &activity;

    std::vector<ScheduleRow> rows;
    for (const ScheduledActivity& entry : schedule) {
        rows.push_back({.id = entry.id,
                        .mode = entry.mode,
                        .start = entry.start,
                        .end = entry.end,
                        .assigned = entry.assigned,
                        .pieces = entry.pieces});
        const Activity* activity = by_id[entry.id];
        if (activity == nullptr) continue;
        ScheduleRow& row = rows.back();
        row.name = activity->name;
        row.has_other_modes = activity->modes.size() > 1;
        if (activity->project) row.project = problem.projects.at(*activity->project).name;
        if (entry.mode >= 1 && entry.mode <= std::ssize(activity->modes)) {
            row.mode_name = activity->modes[entry.mode - 1].name;
        }
    }
    std::ranges::stable_sort(rows, {},
                             [](const ScheduleRow& row) { return std::pair(row.start, row.end); });
    return rows;
}

}  // namespace tightspan::report
