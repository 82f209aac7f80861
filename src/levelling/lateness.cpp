#include "levelling/lateness.hpp"

#include <algorithm>
#include <utility>

namespace tightspan::levelling {

DueDate::DueDate(const plan::SoftDeadline& soft, const Schedule& earliest) {
    for (const auto& [id, end] : soft.latest_ends) {
        if (activities.empty() || activities.back() != id) activities.push_back(id);
        time = std::min(time, end);
    }
    is_out_of_reach = lateness(earliest) > 0;
    time = std::max(time, last_end(earliest));
}

Time DueDate::last_end(const Schedule& schedule) const {
    Time end = 0;
    for (const ActivityId id : activities) end = std::max(end, schedule[id].end);
    return end;
}

Time DueDate::lateness(const Schedule& schedule) const {
    return std::max<Time>(last_end(schedule) - time, 0);
}

LatenessProblem::LatenessProblem(Problem problem) : problem_(std::move(problem)) {
    problem_.levels = {{{TermKind::tardiness}}};
    for (const Activity& activity : problem_.activities) {
        while (activity.id.starts_with(prefix_)) prefix_ += '+';
    }
}

void LatenessProblem::add(const DueDate& date, std::int64_t weight) {
    ActivityId bearer = date.activities.front();
    if (date.activities.size() > 1 || problem_.activities[bearer].due) {
        bearer = static_cast<ActivityId>(problem_.activities.size());
        problem_.activities.push_back(
            {.id = prefix_ + std::to_string(dates_.size()), .modes = {Mode{}}});
        for (const ActivityId id : date.activities) problem_.links.push_back({id, bearer});
        dates_.push_back(&date);
    }
    problem_.activities[bearer].due = date.time;
    problem_.activities[bearer].weight = weight;
}

Schedule LatenessProblem::with_milestones(Schedule schedule) const {
    for (const DueDate* const date : dates_) {
        const Time end = date->last_end(schedule);
        schedule.push_back({problem_.activities[schedule.size()].id, 1, end, end});
    }
    return schedule;
}

Schedule LatenessProblem::without_milestones(Schedule schedule) const {
    schedule.resize(schedule.size() - dates_.size());
    return schedule;
}

}  // namespace tightspan::levelling
