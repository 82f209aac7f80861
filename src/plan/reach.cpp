#include "plan/reach.hpp"

#include <algorithm>
#include <map>
#include <queue>

#include "model/access.hpp"
#include "plan/dates.hpp"
#include "plan/settings.hpp"
#include "plan/working_times.hpp"

namespace tightspan::plan {
namespace {

/// The leeway lies this long after the first simple schedule, or after a soft deadline.
constexpr std::chrono::days spare_time{60};
/// How often the leeway may move past further soft deadlines. Each move lengthens the axis, and a
/// deadline that is left between the leeway and the axis's end can only cost a proof.
constexpr int most_moves_of_leeway = 3;
/// With more breaks than this during the first simple schedule, a second would take too much
/// memory. The axis then goes on for only the fraction 1 / `short_margin_divisor` of the first.
constexpr std::size_t most_breaks_for_second_schedule = 2'000'000;
constexpr Time short_margin_divisor = 4;
/// How often a task of a simple schedule lets others go first. More gives a shorter schedule, but
/// takes longer when many tasks wait for one resource.
constexpr int most_deferrals = 32;

/// The units of a resource after its last change of capacity, each with the position from which it
/// is free. A demand for more units than there are takes them all.
class Pool {
public:
    Pool(const PlanResource& resource, Time from)
        : size_(std::max<Share>(
              resource.changes.empty() ? resource.capacity : resource.changes.rbegin()->second, 1)),
          free_from_{{from, size_}} {}

    [[nodiscard]] Time free_from(Share units) const {
        if (units == 0) return 0;
        auto last = free_from_.begin();
        for (Share left = std::min(units, size_); left > last->second; ++last) left -= last->second;
        return last->first;
    }

    /// Takes the `units` that become free first.
    void hold_until(Share units, Time end) {
        if (units == 0) return;
        for (Share left = std::min(units, size_); left > 0;) {
            const auto first = free_from_.begin();
            const Share taken = std::min(left, first->second);
            left -= taken;
            first->second -= taken;
            if (first->second == 0) free_from_.erase(first);
        }
        free_from_[end] += std::min(units, size_);
    }

private:
    Share size_;
    std::map<Time, Share> free_from_;
};

/// A cautious form of the parallel schedule generation scheme. The task that can start first goes
/// next, and whatever the kind of a link, its second task waits until the first has finished.
class SimpleSchedule {
public:
    /// No task begins before `from`, which must lie after every fixed date and change of capacity.
    SimpleSchedule(const Plan& plan, const std::vector<LeafLink>& links, const Timing& timing,
                   Axis& axis, Time from)
        : plan_(plan),
          links_(links),
          timing_(timing),
          axis_(axis),
          tasks_(plan.tasks.size(), {.ready = from}),
          finish_(from) {
        for (const PlanResource& resource : plan.resources) pools_.emplace_back(resource, from);
        for (std::size_t k = 0; k < links.size(); ++k) {
            if (plan.tasks[links[k].to].stays_put) continue;
            tasks_[links[k].from].links.push_back(k);
            ++tasks_[links[k].to].awaited;
        }
        for (int id = 0; id < std::ssize(tasks_); ++id) {
            if (tasks_[id].awaited == 0) queue_.emplace(from, id);
        }
    }

    Time finish() && {
        while (!queue_.empty()) {
            const auto [expected, id] = queue_.top();
            queue_.pop();
            const Time start = first_start(id);
            if (start > expected && tasks_[id].deferrals++ < most_deferrals) {
                queue_.emplace(start, id);
            } else {
                place(id, start);
            }
        }
        return finish_;
    }

private:
    struct Waiting {
        Time ready = 0;
        /// The number of links into the task whose first task has not been placed.
        int awaited = 0;
        int deferrals = 0;
        std::vector<std::size_t> links{};
    };
    /// A time before which a task cannot start, and the task.
    using Entry = std::pair<Time, int>;

    Time first_start(int id) {
        Time start = tasks_[id].ready;
        if (timing_.of_task(id) == no_calendar) return start;
        for (const auto& [resource, units] : demands_of(plan_, plan_.tasks[id]))
            start = std::max(start, pools_[resource].free_from(units));
        return axis_.after_work(timing_.of_task(id), start, 1) - 1;
    }

    void place(int id, Time start) {
        Time end = start;
        if (const int joint = timing_.of_task(id); joint != no_calendar) {
            end = axis_.after_work(joint, start, plan_.tasks[id].duration.count());
            for (const auto& [resource, units] : demands_of(plan_, plan_.tasks[id]))
                pools_[resource].hold_until(units, end);
        }
        finish_ = std::max(finish_, end);
        for (const std::size_t k : tasks_[id].links) {
            Waiting& next = tasks_[links_[k].to];
            const Time lag = links_[k].lag.count();
            next.ready = std::max(next.ready,
                                  lag > 0 ? axis_.after_work(timing_.of_link(k), end, lag) : end);
            if (--next.awaited == 0) queue_.emplace(next.ready, links_[k].to);
        }
    }

    const Plan& plan_;
    const std::vector<LeafLink>& links_;
    const Timing& timing_;
    Axis& axis_;
    std::vector<Waiting> tasks_;
    std::vector<Pool> pools_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
    Time finish_;
};

Moment last_fixed_date(const Plan& plan) {
    Moment last = plan.start;
    for (const PlanTask& task : plan.tasks) {
        if (task.stays_put) last = std::max(last, task.dates->finish);
        last = std::max(
            {last, task.earliest_start.value_or(last), task.earliest_finish.value_or(last)});
    }
    for (const PlanResource& resource : plan.resources) {
        if (!resource.changes.empty()) last = std::max(last, resource.changes.rbegin()->first);
    }
    return last;
}

/// The last deadline or latest date on the axis as it is laid out, or else the plan's start.
Moment last_soft_date(const Plan& plan, const Axis& axis) {
    Moment last = plan.start;
    for (const PlanTask& task : plan.tasks) {
        for (const auto& date : {task.deadline, task.latest_start, task.latest_finish}) {
            if (date && axis.position(*date) < axis.length()) last = std::max(last, *date);
        }
    }
    return last;
}

bool has_too_many_breaks(const Timing& timing, const Axis& axis) {
    std::size_t count = 0;
    for (int joint = 0; joint < std::ssize(timing.joint_calendars()); ++joint) {
        count += axis.breaks_of(joint).size();
        if (count > most_breaks_for_second_schedule) return true;
    }
    return false;
}

/// For each activity, a time by which it must end because a resource runs out for good.
std::vector<std::optional<Time>> ends_by_supplies(const Problem& problem) {
    std::vector<std::optional<Time>> ends(problem.activities.size());
    for (std::size_t id = 0; id < ends.size(); ++id) {
        for (const auto& [resource, amount] : problem.activities[id].modes.front().demands) {
            const std::vector<CapacityStep>& steps = problem.resources[resource].steps;
            if (!steps.empty() && steps.back().capacity < amount) ends[id] = steps.back().from;
        }
    }
    return ends;
}

/// A time by which the link's first activity ends, if its second ends by `end`.
Time end_of_first(const Problem& problem, const WorkingTimes& times, const Link& link, Time end) {
    const Activity& first = problem.activities[link.from];
    const Activity& second = problem.activities[link.to];
    Time point = end;
    if (!model::reaches_finish(link.kind)) {
        const model::WorkingTime& own = times.of(second.calendar);
        point = std::min(end, own.period(own.before(end) - second.modes.front().duration));
    }
    if (link.min_lag < 0) point = times.of(link.calendar).after(point, 1 - link.min_lag);
    if (model::leaves_finish(link.kind)) return point;
    return times.of(first.calendar).end_of(point, first.modes.front().duration);
}

}  // namespace

Time lay_out_axis(const Plan& plan, const std::vector<LeafLink>& links, const Timing& timing,
                  Axis& axis) {
    // The period divides the working day, so a schedule that begins on a multiple of that day keeps
    // to whole periods.
    const Time day = plan.day.count();
    const auto whole_days_past = [&](Moment moment) {
        axis.extend_to(day_of(moment));
        return (axis.position(moment) / day + 1) * day;
    };
    const auto make_room_from = [&](Time from) {
        const Time finish = SimpleSchedule(plan, links, timing, axis, from).finish();
        axis.extend_to(finish + day);
        return axis.finish_at(finish);
    };
    const Time first = whole_days_past(last_fixed_date(plan));
    Moment covered = make_room_from(first);
    if (has_too_many_breaks(timing, axis)) {
        axis.extend_to(axis.length() + (axis.length() - first) / short_margin_divisor);
        return first;
    }
    for (int moves = 0;; ++moves) {
        const Time leeway = whole_days_past(covered + spare_time);
        make_room_from(leeway);
        covered = last_soft_date(plan, axis);
        if (axis.position(covered) <= leeway || moves == most_moves_of_leeway) return leeway;
    }
}

bool axis_hides_no_schedule(const Layout& layout,
                            const std::vector<std::pair<ActivityId, Time>>& latest_ends) {
    if (!layout.leeway) return true;
    const Problem& problem = layout.problem;
    std::vector<std::optional<Time>> ends = ends_by_supplies(problem);
    const auto limit = [&](ActivityId id, Time end) {
        ends[id] = std::min(ends[id].value_or(end), end);
    };
    for (const auto& [id, end] : latest_ends) limit(id, end);
    std::vector<std::vector<const Link*>> links_to(ends.size());
    for (const Link& link : problem.links) links_to[link.to].push_back(&link);
    const WorkingTimes times(problem);
    for (auto id = layout.order.rbegin(); id != layout.order.rend(); ++id) {
        const std::optional<Time> end = ends[*id];
        if (!end) continue;
        // A task that stays put has its own deadline, which may be earlier.
        if (std::min(*end, problem.activities[*id].deadline.value_or(*end)) > *layout.leeway)
            return false;
        for (const Link* const link : links_to[*id])
            limit(link->from, end_of_first(problem, times, *link, *end));
    }
    return true;
}

}  // namespace tightspan::plan
