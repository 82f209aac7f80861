#include "plan/dating.hpp"

#include <algorithm>

#include "model/access.hpp"
#include "plan/working_times.hpp"

namespace tightspan::plan {
namespace {

using model::WorkingTime;

class Dater {
public:
    Dater(const Plan& plan, const Layout& layout, const Schedule& schedule)
        : plan_(plan),
          layout_(layout),
          problem_(layout.problem),
          schedule_(schedule),
          links_to_(problem_.activities.size()),
          plan_calendar_(plan, {0}),
          earliest_(earliest_starts(plan, Outline(plan.tasks))),
          tasks_(plan.tasks.size()) {
        for (std::size_t k = 0; k < problem_.links.size(); ++k)
            links_to_[problem_.links[k].to].push_back(k);
    }

    std::vector<LevelledTask> date() && {
        for (const ActivityId activity : layout_.order) date_activity(activity);
        sum_up(plan_, layout_.axis, tasks_);
        return std::move(tasks_);
    }

private:
    void date_activity(ActivityId activity) {
        const int id = layout_.task_of[activity];
        const ScheduledActivity& entry = schedule_[activity];
        if (plan_.tasks[id].stays_put) {
            tasks_[id].dates = *plan_.tasks[id].dates;
            return;
        }
        tasks_[id].is_held = entry.start > start_by_links(activity);
        if (entry.start == entry.end) {
            const Moment moment = milestone_at(activity);
            tasks_[id].dates = {moment, moment};
        } else {
            tasks_[id].dates = {layout_.axis.start_at(entry.start * layout_.period),
                                layout_.axis.finish_at(entry.end * layout_.period)};
        }
    }

    [[nodiscard]] Time start_by_links(ActivityId id) const {
        const Activity& activity = problem_.activities[id];
        const WorkingTime& own = working_.of(activity.calendar);
        const Time work = activity.modes.front().duration;
        Time start = activity.release;
        for (const std::size_t k : links_to_[id]) {
            if (layout_.is_approximate[k]) continue;
            const Link& link = problem_.links[k];
            const ScheduledActivity& from = schedule_[link.from];
            const Time point =
                working_.of(link.calendar)
                    .after(model::leaves_finish(link.kind) ? from.end : from.start, link.min_lag);
            start = std::max(
                start, model::reaches_finish(link.kind) ? own.start_to_reach(point, work) : point);
        }
        return own.start_from(start, work);
    }

    /// One position on the axis can be both an evening and the next working morning. A milestone is
    /// dated in the evening, unless a predecessor or a date constraint makes it wait until later.
    /// It then falls on the next moment at which a task or the plan's calendar works.
    [[nodiscard]] Moment milestone_at(ActivityId activity) const {
        const int id = layout_.task_of[activity];
        const Time position = schedule_[activity].start * layout_.period;
        const Moment evening = layout_.axis.finish_at(position);
        Moment wait =
            std::max(earliest_[id], plan_.tasks[id].earliest_finish.value_or(plan_.start));
        for (const std::size_t k : links_to_[activity]) {
            const Link& link = problem_.links[k];
            const Dates& before = tasks_[layout_.task_of[link.from]].dates;
            if (link.min_lag == 0)
                wait =
                    std::max(wait, model::leaves_finish(link.kind) ? before.finish : before.start);
        }
        if (position > 0 && wait <= evening) return evening;
        const Moment morning = layout_.axis.start_at(position);
        const bool plan_works_sooner = plan_calendar_.work_between(wait, morning) > Span{};
        return plan_works_sooner ? plan_calendar_.next_work(wait) : morning;
    }

    const Plan& plan_;
    const Layout& layout_;
    const Problem& problem_;
    const Schedule& schedule_;
    WorkingTimes working_{problem_};
    std::vector<std::vector<std::size_t>> links_to_;
    JointCalendar plan_calendar_;
    std::vector<Moment> earliest_;
    std::vector<LevelledTask> tasks_;
};

}  // namespace

std::vector<LevelledTask> date_tasks(const Plan& plan, const Layout& layout,
                                     const Schedule& schedule) {
    return Dater(plan, layout, schedule).date();
}

void sum_up(const Plan& plan, const Axis& axis, std::vector<LevelledTask>& tasks) {
    const Outline outline(plan.tasks);
    const JointCalendar plan_calendar(plan, {0});
    // A limit is passed only if a task or the plan's calendar works between it and the moment.
    const auto passes = [&](Moment moment, std::optional<Moment> limit) {
        return limit && moment > *limit &&
               (axis.position(moment) > axis.position(*limit) ||
                plan_calendar.work_between(*limit, moment) > Span{});
    };
    for (int id = static_cast<int>(tasks.size()) - 1; id >= 0; --id) {
        const PlanTask& task = plan.tasks[id];
        Dates& dates = tasks[id].dates;
        if (outline.is_summary(id)) dates = tasks[id + 1].dates;
        for (int below = id + 1; below < outline.end_of(id); below = outline.end_of(below)) {
            dates = {std::min(dates.start, tasks[below].dates.start),
                     std::max(dates.finish, tasks[below].dates.finish)};
        }
        tasks[id].is_late = passes(dates.start, task.latest_start) ||
                            passes(dates.finish, task.latest_finish) ||
                            passes(dates.finish, task.deadline);
    }
}

Dates extent_of(const std::vector<LevelledTask>& tasks) {
    Dates extent = tasks.front().dates;
    for (const LevelledTask& task : tasks) {
        extent = {std::min(extent.start, task.dates.start),
                  std::max(extent.finish, task.dates.finish)};
    }
    return extent;
}

}  // namespace tightspan::plan
