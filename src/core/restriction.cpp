#include "core/restriction.hpp"

namespace tightspan::core {

Instance restriction(const Instance& whole, std::span<const int> tasks, Objective objective) {
    Instance part{.rules = whole.rules,
                  .objective = std::move(objective),
                  .renewables = whole.renewables,
                  .budgets = whole.budgets,
                  .horizon = whole.horizon};
    std::vector<int> numbers(whole.size(), -1);
    bool has_calendars = false;
    for (const int id : tasks) {
        const Task& task = whole.tasks[id];
        numbers[id] = part.size();
        part.tasks.push_back({.modes = task.modes,
                              .release = task.release,
                              .deadline = task.deadline,
                              .calendar = task.calendar,
                              .most_extension = task.most_extension,
                              .is_elastic = task.is_elastic});
        has_calendars = has_calendars || task.calendar != nullptr;
    }
    for (Arc arc : whole.arcs) {
        arc.from = numbers[arc.from];
        arc.to = numbers[arc.to];
        if (arc.from < 0 || arc.to < 0) continue;
        part.arcs.push_back(arc);
        has_calendars = has_calendars || arc.calendar != nullptr;
    }
    if (has_calendars) part.calendars = whole.calendars;
    return part;
}

}  // namespace tightspan::core
