#include "report/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "plan/date_style.hpp"
#include "plan/joint_calendar.hpp"
#include "plan/outline.hpp"
#include "plan/settings.hpp"
#include "report/listing.hpp"
#include "report/schedule_rows.hpp"
#include "report/text.hpp"

namespace tightspan::report {
namespace {

using Marked = std::unordered_set<std::string_view>;

/// Collects the changes in a resource's use and capacity over time, and turns them into steps.
class LoadBuilder {
public:
    void use(Break time, Amount amount) {
        used_[time.from] += amount;
        used_[time.to] -= amount;
    }
    void offer(Time from, Amount capacity) { capacity_[from] = capacity; }
    [[nodiscard]] bool is_used() const { return !used_.empty(); }

    Chart::Load build(std::string_view name, double unit) && {
        Chart::Load load{printable(name)};
        for (const auto& [time, capacity] : capacity_) used_[time];
        Amount used = 0;
        for (const auto& [time, change] : used_) {
            const Amount capacity = std::prev(capacity_.upper_bound(time))->second;
            load.steps.push_back({time, static_cast<double>(used += change) / unit,
                                  static_cast<double>(capacity) / unit});
        }
        return load;
    }

private:
    std::map<Time, Amount> used_;
    std::map<Time, Amount> capacity_;
};

Time seconds_of(Moment moment) {
    return moment.time_since_epoch().count();
}

Break seconds_of(Dates dates) {
    return {seconds_of(dates.start), seconds_of(dates.finish)};
}

/// The loads of a problem's renewable resources, from demands and from places in teams.
class ProblemLoads {
public:
    explicit ProblemLoads(const Problem& problem)
        : problem_(problem), loads_(problem.resources.size()) {
        for (const Resource& resource : problem.resources)
            positions_.emplace(resource.name, positions_.size());
    }

    void add(const Mode& mode, const ScheduleRow& row) {
        for (const auto& [start, end] : held_times(row)) {
            if (start < 0 || start >= end) continue;
            for (const auto& [resource, amount] : mode.demands)
                loads_[resource].use({start, end}, amount);
            for (const TeamMember& member : row.assigned) {
                if (const auto found = positions_.find(member.resource); found != positions_.end())
                    loads_[found->second].use({start, end}, 1);
            }
        }
    }

    /// Breaks that begin at `end` or later are left out.
    std::vector<Chart::Load> build(Time end) && {
        std::vector<Chart::Load> built;
        for (std::size_t r = 0; r < loads_.size(); ++r) {
            const Resource& resource = problem_.resources[r];
            if (!resource.capacity || !loads_[r].is_used()) continue;
            loads_[r].offer(0, *resource.capacity);
            for (const auto& [from, capacity] : resource.steps) loads_[r].offer(from, capacity);
            Chart::Load& load = built.emplace_back(std::move(loads_[r]).build(resource.name, 1));
            // An activity that pauses while the resource is closed is no load on it.
            for (Chart::Load::Step& step : load.steps) {
                if (step.capacity == 0 && !resource.extra) step.used = 0;
            }
            if (!resource.calendar) continue;
            const std::vector<Break>& breaks = problem_.calendars[*resource.calendar].breaks;
            load.off.assign(breaks.begin(),
                            std::ranges::lower_bound(breaks, end, {}, &Break::from));
        }
        return built;
    }

private:
    const Problem& problem_;
    std::vector<LoadBuilder> loads_;
    std::unordered_map<std::string_view, std::size_t> positions_;
};

Chart::Bar activity_bar(const Problem& problem, const Activity& activity, const ScheduleRow& row,
                        bool is_bottleneck) {
    const std::string team = team_in_words(row);
    std::string detail =
        row.pieces.empty() ? fmt::format("{} to {}", row.start, row.end) : pieces_in_words(row);
    if (row.has_other_modes) detail += fmt::format(", mode {} {}", row.mode, row.mode_name);
    for (const auto& [resource, amount] : activity.modes[row.mode - 1].demands)
        detail += fmt::format(", {}[{}]", problem.resources[resource].name, amount);
    if (!team.empty()) detail.append(", ").append(team);
    Chart::Bar bar{.number = printable(row.id),
                   .name = printable(row.name),
                   .level = row.project.empty() ? 0 : 1,
                   .time = {row.start, row.end},
                   .detail = printable(detail),
                   .deadline = activity.deadline,
                   .is_bottleneck = is_bottleneck,
                   .team = printable(team)};
    for (const auto& [start, end] : row.pieces) bar.pieces.push_back({start, end});
    return bar;
}

void add_problem(const Problem& problem, const Schedule& schedule, const Marked& marked,
                 Chart& chart) {
    std::unordered_map<std::string_view, const Activity*> activities;
    for (const Activity& activity : problem.activities) activities[activity.id] = &activity;
    std::vector<ScheduleRow> rows = schedule_rows(problem, schedule);
    std::unordered_map<std::string_view, std::size_t> project_places;
    for (const Project& project : problem.projects)
        project_places.emplace(project.name, project_places.size() + 1);
    std::ranges::stable_sort(rows, {},
                             [&](const ScheduleRow& row) { return project_places[row.project]; });

    std::vector<int> bar_of(problem.activities.size(), -1);
    ProblemLoads loads(problem);
    std::string_view project;
    std::size_t summary = 0;
    for (const ScheduleRow& row : rows) {
        const Activity* const activity = activities[row.id];
        if (activity == nullptr || row.mode < 1 || row.mode > std::ssize(activity->modes)) continue;
        const Break time{row.start, row.end};
        if (std::exchange(project, row.project) != row.project) {
            summary = chart.bars.size();
            chart.bars.push_back(
                {.number = "", .name = printable(project), .time = time, .is_summary = true});
        }
        if (!project.empty())
            chart.bars[summary].time.to = std::max(chart.bars[summary].time.to, row.end);
        bar_of[activity - problem.activities.data()] = static_cast<int>(chart.bars.size());
        chart.bars.push_back(activity_bar(problem, *activity, row, marked.contains(row.id)));
        loads.add(activity->modes[row.mode - 1], row);
        chart.time.to = std::max(chart.time.to, row.end);
    }
    for (const Link& link : problem.links) {
        if (bar_of[link.from] >= 0 && bar_of[link.to] >= 0)
            chart.links.push_back({bar_of[link.from], bar_of[link.to], link.kind});
    }
    chart.loads = std::move(loads).build(chart.time.to);
}

/// The days on which `joint` does not work, but `usual` does.
std::vector<Break> days_off(const plan::JointCalendar& joint, const plan::JointCalendar& usual,
                            Dates dates) {
    std::vector<Break> off;
    for (Day day = plan::day_of(dates.start); day < dates.finish; day += plan::one_day) {
        if (!joint.on(day).empty() || usual.on(day).empty()) continue;
        if (off.empty() || off.back().to < seconds_of(day)) off.push_back({seconds_of(day)});
        off.back().to = seconds_of(day + plan::one_day);
    }
    return off;
}

void add_plan_loads(const Plan& plan, const Levelling& levelling, Chart& chart) {
    const plan::Outline outline(plan.tasks);
    // For each resource, map each period to a single moment. A task that ends in the evening then
    // meets one that starts the next morning, so the load does not dip overnight.
    std::vector<std::map<Time, Time>> moments(plan.resources.size());
    std::vector<std::pair<Assignment, Break>> uses;
    auto entry = levelling.result.schedule.begin();
    for (int id = 0; id < std::ssize(plan.tasks); ++id) {
        if (outline.is_summary(id)) continue;
        for (const Assignment& use : plan::demands_of(plan, plan.tasks[id])) {
            if (entry->start == entry->end || use.units == 0) continue;
            uses.push_back({use, {entry->start, entry->end}});
            moments[use.resource][entry->start] = chart.bars[id].time.from;
            moments[use.resource].try_emplace(entry->end, chart.bars[id].time.to);
        }
        ++entry;
    }
    std::vector<LoadBuilder> loads(plan.resources.size());
    for (const auto& [use, periods] : uses) {
        std::map<Time, Time>& own = moments[use.resource];
        loads[use.resource].use({own[periods.from], own[periods.to]}, use.units);
    }
    const plan::DateStyle style(plan, levelling);
    const plan::JointCalendar usual(plan, {0});
    for (std::size_t r = 0; r < loads.size(); ++r) {
        const PlanResource& resource = plan.resources[r];
        if (!loads[r].is_used()) continue;
        loads[r].offer(chart.time.from, resource.capacity);
        for (const auto& [from, capacity] : resource.changes)
            loads[r].offer(
                std::max(seconds_of(style.shown({usual.next_work(from)}).start), chart.time.from),
                capacity);
        chart.loads.push_back(
            std::move(loads[r]).build(levelling.problem.resources[r].name, whole_unit));
        if (resource.calendar && plan::distinct_calendar(plan, *resource.calendar) != 0)
            chart.loads.back().off =
                days_off(plan::JointCalendar(plan, {*resource.calendar}), usual, levelling.dates);
    }
}

void add_plan(const Plan& plan, const Levelling& levelling, const Marked& marked, Chart& chart) {
    const plan::Outline outline(plan.tasks);
    const plan::DateStyle style(plan, levelling);
    const int top = std::ranges::min(plan.tasks, {}, &PlanTask::level).level;
    chart.is_dated = true;
    // If the plan is shown in whole days, a bar fills its first and last day.
    const auto drawn = [&](Dates dates) {
        if (!style.days_only()) return seconds_of(dates);
        const Moment evening = style.shown(dates).finish + plan::one_day;
        if (dates.start < dates.finish) return seconds_of(Dates{style.shown(dates).start, evening});
        const Moment midnight = std::chrono::round<std::chrono::days>(dates.start);
        return seconds_of(Dates{midnight, midnight});
    };
    chart.time = drawn(levelling.dates);
    for (int id = 0; id < std::ssize(plan.tasks); ++id) {
        const PlanTask& task = plan.tasks[id];
        const Dates& dates = levelling.tasks[id].dates;
        const auto [start, finish] = style.shown(dates);
        const std::string resources = resources_of(plan, task);
        Chart::Bar& bar = chart.bars.emplace_back(Chart::Bar{
            .number = printable(number_of(task)),
            .name = printable(task.name),
            .level = task.level - top,
            .time = drawn(dates),
            .detail =
                printable(fmt::format("{} to {}{}{}", style.in_words(start), style.in_words(finish),
                                      resources.empty() ? "" : ", ", resources)),
            .is_summary = outline.is_summary(id),
            .is_pinned = task.stays_put,
            .is_late = levelling.tasks[id].is_late,
            .is_bottleneck = marked.contains(task.id)});
        if (task.deadline) bar.deadline = drawn({*task.deadline, *task.deadline}).to;
        if (task.dates && *task.dates != dates) bar.before = drawn(*task.dates);
    }
    for (const PlanLink& link : plan.links) chart.links.push_back({link.from, link.to, link.kind});
    chart.off =
        days_off(plan::JointCalendar(plan, {0}), plan::JointCalendar(plan, {}), levelling.dates);
    add_plan_loads(plan, levelling, chart);
}

}  // namespace

Chart chart_of(const Subject& subject, const std::vector<std::string>& bottleneck) {
    Chart chart{subject.problem.name.empty() ? "Schedule" : printable(subject.problem.name)};
    const Marked marked(bottleneck.begin(), bottleneck.end());
    if (subject.plan == nullptr) {
        add_problem(subject.problem, subject.result.schedule, marked, chart);
    } else if (subject.result.objective) {
        add_plan(*subject.plan, *subject.levelling, marked, chart);
    }
    return chart;
}

}  // namespace tightspan::report
