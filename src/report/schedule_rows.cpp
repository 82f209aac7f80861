#include "report/schedule_rows.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace tightspan::report {

std::vector<ScheduleRow> schedule_rows(const Problem& problem, const Schedule& schedule) {
    std::unordered_map<std::string_view, const Activity*> by_id;
    for (const Activity& activity : problem.activities) by_id[activity.id] = &activity;

    std::vector<ScheduleRow> rows;
    for (const ScheduledActivity& entry : schedule) {
        rows.push_back({entry.id, entry.mode, entry.start, entry.end});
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
