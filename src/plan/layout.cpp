// The problem is first built in seconds of the axis, and then divided by their common divisor.
#include "plan/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "model/access.hpp"
#include "model/measures.hpp"
#include "plan/dates.hpp"
#include "plan/distinct_names.hpp"
#include "plan/limits.hpp"
#include "plan/reach.hpp"
#include "plan/settings.hpp"
#include "plan/supplies.hpp"
#include "plan/timing.hpp"
#include "plan/validate.hpp"
#include "plan/working_times.hpp"
#include "tightspan/error.hpp"

namespace tightspan::plan {
namespace {

using model::WorkingTime;

Moment origin_of(const Plan& plan) {
    Moment origin = plan.start;
    for (const PlanTask& task : plan.tasks) {
        if (task.stays_put) origin = std::min(origin, task.dates->start);
    }
    return origin;
}

std::uint64_t hash_of(const std::vector<Break>& breaks) {
    constexpr std::uint64_t odd_factor = 1'000'003;
    std::uint64_t hash = 0;
    for (const auto& [from, to] : breaks) {
        hash = hash * odd_factor + static_cast<std::uint64_t>(from);
        hash = hash * odd_factor + static_cast<std::uint64_t>(to);
    }
    return hash;
}

class LayoutBuilder {
public:
    explicit LayoutBuilder(const Plan& plan)
        : plan_(plan),
          plan_calendar_(plan, {0}),
          outline_(plan.tasks),
          earliest_(earliest_starts(plan, outline_)),
          links_(leaf_links(plan, outline_, remarks_)),
          timing_(plan, outline_, links_, remarks_),
          layout_{Axis(plan, timing_.joint_calendars(), origin_of(plan))},
          problem_(layout_.problem),
          axis_(layout_.axis) {}

    Layout build() && {
        const std::vector<int> order = in_link_order(plan_, outline_, links_);
        const Time leeway = lay_out_axis(plan_, links_, timing_, axis_);
        problem_.name = plan_.name;
        add_calendars();
        for (int task = 0; task < std::ssize(plan_.tasks); ++task) add_activity(task);
        for (const int task : order) layout_.order.push_back(layout_.activity_of[task]);
        for (int task = 0; task < std::ssize(plan_.tasks); ++task) add_limits(task);
        for (std::size_t link = 0; link < links_.size(); ++link) add_link(link);
        add_supplies(plan_, layout_, remarks_);
        scale_time();
        if (timing_.joint_calendars().size() > 1) end_within_axis(leeway);
        layout_.remarks = std::move(remarks_);
        return std::move(layout_);
    }

private:
    void add_calendars() {
        DistinctNames names;
        std::vector<Calendar>& calendars = problem_.calendars;
        // Joint calendars with the same breaks share a calendar.
        std::unordered_multimap<std::uint64_t, CalendarId> known;
        std::size_t break_count = 0;
        for (int joint = 0; joint < std::ssize(timing_.joint_calendars()); ++joint) {
            std::vector<Break> breaks = axis_.breaks_of(joint);
            std::optional<CalendarId>& id = calendar_of_.emplace_back();
            if (breaks.empty()) continue;
            const std::uint64_t hash = hash_of(breaks);
            for (auto [same, end] = known.equal_range(hash); same != end && !id; ++same) {
                if (calendars[same->second].breaks == breaks) id = same->second;
            }
            if (id) continue;
            break_count += breaks.size();
            require_room_for_breaks(break_count);
            id = known.emplace(hash, static_cast<CalendarId>(calendars.size()))->second;
            calendars.push_back(
                {names.from(timing_.joint_calendars()[joint].name()), std::move(breaks)});
        }
    }

    [[nodiscard]] std::optional<CalendarId> calendar_of(int joint) const {
        return joint == no_calendar ? std::nullopt : calendar_of_[joint];
    }

    /// In seconds of the axis, so it must not be asked for once time has been scaled.
    [[nodiscard]] const WorkingTime& working_time(int joint) const {
        return working_.of(calendar_of(joint));
    }

    void add_activity(int id) {
        const PlanTask& task = plan_.tasks[id];
        layout_.activity_of.push_back(static_cast<ActivityId>(problem_.activities.size()));
        if (outline_.is_summary(id)) {
            if (std::ranges::any_of(demands_of(plan_, task), &Assignment::units))
                add_warning(remarks_, "Resources assigned to a summary are not levelled", id);
            return;
        }
        layout_.task_of.push_back(id);
        Activity& activity = problem_.activities.emplace_back(
            Activity{.id = task.id, .modes = {{task.duration.count()}}, .name = task.name});
        if (task.stays_put) {
            activity.release = axis_.position(task.dates->start);
            activity.deadline = axis_.position(task.dates->finish);
            activity.modes.front().duration = *activity.deadline - activity.release;
            return;
        }
        activity.release = axis_.position(earliest_[id]);
        activity.calendar = calendar_of(timing_.of_task(id));
        for (const auto& [resource, units] : demands_of(plan_, task)) {
            if (units > 0 && task.duration > Span{})
                activity.modes.front().demands.push_back({resource, units});
        }
    }

    /// The latest end of a task that starts by `start`; before time 0 if it cannot.
    [[nodiscard]] Time end_if_started_by(int task, Time start) const {
        const Time work = problem_.activities[layout_.activity_of[task]].modes.front().duration;
        if (work == 0) return start;
        const WorkingTime& own = working_time(timing_.of_task(task));
        const Time last_start = own.period(own.before(start + 1) - 1);
        return last_start < 0 ? -1 : own.end_of(last_start, work);
    }

    /// The axis may leave out days on which the plan's calendar works, if all its tasks are on
    /// leave.
    [[nodiscard]] bool plan_works_between(Moment from, Moment to) const {
        return from < to && plan_calendar_.work_between(from, to) > Span{};
    }

    /// The task may finish before its earliest finish only if neither it nor the plan's calendar
    /// works in between.
    void add_earliest_finish(int id, Moment finish) {
        const Time work = plan_.tasks[id].duration.count();
        const WorkingTime& time = working_time(timing_.of_task(id));
        const Time start = time.period(time.before(axis_.position(finish)) - work);
        Time& release = problem_.activities[layout_.activity_of[id]].release;
        if (start < release) return;
        release = start;
        if (work > 0 && plan_works_between(axis_.finish_at(time.end_of(start, work)), finish))
            past_release_.push_back(layout_.activity_of[id]);
    }

    /// The latest end of a task that must finish by `limit`; before time 0 if it cannot.
    [[nodiscard]] Time end_by(int id, Moment limit) const {
        const PlanTask& task = plan_.tasks[id];
        const Moment earliest = std::max(earliest_[id], task.earliest_finish.value_or(plan_.start));
        const bool is_out_of_reach = task.duration == Span{} && plan_works_between(limit, earliest);
        return is_out_of_reach ? -1 : axis_.position(limit);
    }

    /// The same for a task that must start by `limit`.
    [[nodiscard]] Time end_for_start_by(int id, Moment limit) const {
        if (plan_.tasks[id].duration == Span{}) return end_by(id, limit);
        const Time position = axis_.position(limit);
        const bool is_too_late = plan_works_between(limit, axis_.start_at(position));
        return end_if_started_by(id, is_too_late ? position - 1 : position);
    }

    void add_limits(int id) {
        const PlanTask& task = plan_.tasks[id];
        if (!task.earliest_finish && !task.latest_start && !task.latest_finish && !task.deadline)
            return;
        const bool is_summary = outline_.is_summary(id);
        if (is_summary && (task.earliest_finish || task.latest_start))
            add_warning(remarks_, "A summary's earliest finish or latest start is ignored", id);
        SoftDeadline constraint{SoftDeadline::Kind::constraint, id};
        SoftDeadline deadline{SoftDeadline::Kind::deadline, id};
        for (const int leaf : outline_.leaves_of(id)) {
            const ActivityId own = layout_.activity_of[leaf];
            if (plan_.tasks[leaf].stays_put) continue;
            if (task.earliest_finish && !is_summary) add_earliest_finish(id, *task.earliest_finish);
            if (task.latest_start && !is_summary)
                constraint.latest_ends.emplace_back(own, end_for_start_by(id, *task.latest_start));
            if (task.latest_finish)
                constraint.latest_ends.emplace_back(own, end_by(leaf, *task.latest_finish));
            if (task.deadline) deadline.latest_ends.emplace_back(own, end_by(leaf, *task.deadline));
        }
        add_soft_deadline(std::move(constraint));
        add_soft_deadline(std::move(deadline));
    }

    void add_soft_deadline(SoftDeadline soft) {
        std::erase_if(soft.latest_ends,
                      [&](const auto& limit) { return limit.second >= axis_.length(); });
        if (!soft.latest_ends.empty()) layout_.soft_deadlines.push_back(std::move(soft));
    }

    void add_link(std::size_t number) {
        const LeafLink& link = links_[number];
        const ActivityId from = layout_.activity_of[link.from];
        const ActivityId to = layout_.activity_of[link.to];
        const int joint = timing_.of_link(number);
        if (!plan_.tasks[link.to].stays_put) {
            problem_.links.push_back(
                {from, to, link.kind, link.lag.count(), std::nullopt, calendar_of(joint)});
            layout_.is_approximate.push_back(link.is_approximate);
            return;
        }
        if (plan_.tasks[link.to].has_started && plan_.tasks[link.from].has_started) return;
        const Activity& pinned = problem_.activities[to];
        const Time point = model::reaches_finish(link.kind) ? *pinned.deadline : pinned.release;
        const WorkingTime& time = working_time(joint);
        Time latest = time.period(time.before(point) - link.lag.count());
        if (!model::leaves_finish(link.kind)) latest = end_if_started_by(link.from, latest);
        add_soft_deadline({SoftDeadline::Kind::link_to_pinned, link.to, {{from, latest}}});
    }

    /// Visits every time that the period must divide exactly. The latest ends of soft deadlines are
    /// left out, since they can be rounded down.
    template <class Visit>
    void for_each_exact_time(Visit visit) {
        for (Activity& activity : problem_.activities) {
            visit(activity.modes.front().duration);
            visit(activity.release);
            if (activity.deadline) visit(*activity.deadline);
        }
        for (Link& link : problem_.links) visit(link.min_lag);
        for (Supply& supply : layout_.supplies) {
            for (CapacityStep& step : supply.steps) visit(step.from);
        }
        for (Calendar& calendar : problem_.calendars) {
            for (Break& pause : calendar.breaks) {
                visit(pause.from);
                visit(pause.to);
            }
        }
    }

    void scale_time() {
        Time& period = layout_.period = plan_.day.count();
        for_each_exact_time([&](Time time) {
            if (time % period != 0) period = std::gcd(period, time);
        });
        for_each_exact_time([&](Time& time) { time /= period; });
        for (const ActivityId id : past_release_) ++problem_.activities[id].release;
        for (SoftDeadline& soft : layout_.soft_deadlines) {
            for (auto& [activity, end] : soft.latest_ends) end = end < 0 ? -1 : end / period;
        }
        for (std::size_t r = 0; r < problem_.resources.size(); ++r)
            set_capacity(problem_.resources[r], layout_.supplies[r]);
    }

    // Gives every activity a deadline within the axis, because the calendars' breaks are unknown
    // beyond it.
    void end_within_axis(Time leeway) {
        layout_.leeway = leeway / layout_.period;
        for (Activity& activity : problem_.activities) {
            if (!activity.deadline) activity.deadline = axis_.length() / layout_.period - 1;
        }
    }

    const Plan& plan_;
    Remarks remarks_;
    JointCalendar plan_calendar_;
    Outline outline_;
    std::vector<Moment> earliest_;
    std::vector<LeafLink> links_;
    Timing timing_;
    Layout layout_;
    Problem& problem_;
    Axis& axis_;
    WorkingTimes working_{problem_};
    std::vector<std::optional<CalendarId>> calendar_of_;
    /// The activities that must start one period after their release. That can be arranged only
    /// when the period is known.
    std::vector<ActivityId> past_release_;
};

}  // namespace

Layout lay_out(const Plan& plan) {
    validate(plan);
    Layout layout = LayoutBuilder(plan).build();
    if (model::horizon(layout.problem) > max_time) {
        throw InputError(fmt::format(
            "the plan is too long to be counted in steps of {} s; round its durations and dates",
            layout.period));
    }
    tightspan::validate(layout.problem);
    return layout;
}

}  // namespace tightspan::plan

namespace tightspan {

Problem to_problem(const Plan& plan) {
    return plan::lay_out(plan).problem;
}

}  // namespace tightspan
