// Checks the dates of a plan's tasks against the plan itself. docs/plans.md states the rules.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "check/basics.hpp"
#include "check/timetable.hpp"
#include "tightspan/check_dates.hpp"

namespace tightspan {
namespace {

using checker::Timetable;

constexpr Moment first_checked_moment{Day(std::chrono::year(1900) / 1 / 1)};
constexpr Moment last_checked_moment{Day(std::chrono::year(3000) / 1 / 1)};

/// `2027-03-01 08:00`, with the seconds if there are any.
std::string moment_text(Moment moment) {
    const Day day = std::chrono::floor<std::chrono::days>(moment);
    const std::chrono::year_month_day date(day);
    const std::chrono::hh_mm_ss time(moment - day);
    const std::string text =
        fmt::format("{}-{:02}-{:02} {:02}:{:02}", static_cast<int>(date.year()),
                    static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                    time.hours().count(), time.minutes().count());
    return time.seconds() == Span{} ? text : fmt::format("{}:{:02}", text, time.seconds().count());
}

std::string dates_text(Dates dates) {
    return fmt::format("from {} to {}", moment_text(dates.start), moment_text(dates.finish));
}

std::string hours_text(Span span) {
    return fmt::format("{:.10g} h", static_cast<double>(span.count()) / 3600);
}

class DateChecker {
public:
    DateChecker(const Plan& plan, const std::vector<LevelledTask>& tasks)
        : plan_(plan),
          tasks_(tasks),
          timetables_(plan),
          plan_hours_(timetables_.of_calendar(0)),
          nodes_(tasks.size()) {}

    std::vector<std::string> run() && {
        for (int id = 0; id < std::ssize(tasks_); ++id) check_range(id);
        if (!violations_.empty()) return std::move(violations_);
        read_outline();
        const Timetable& anyone = timetable_of_all_tasks();
        for (int id = 0; id < std::ssize(tasks_); ++id) {
            if (is_summary(id)) {
                check_summary(id);
            } else if (plan_.tasks[id].stays_put) {
                check_stays_put(id);
            } else {
                check_work(id);
                check_earliest_dates(id);
            }
            check_lateness(id, anyone);
        }
        for (const PlanLink& link : plan_.links) check_link(link);
        if (!plan_.ignores_capacities) check_capacities(anyone);
        return std::move(violations_);
    }

private:
    static constexpr int nobody = -1;

    /// A task with everything below it. The tasks that it names are no summaries.
    struct Node {
        /// The position after the last task below it.
        int end = 0;
        int first_to_start = nobody;
        int last_to_finish = nobody;
        /// The first to start of the tasks that can move.
        int first_movable = nobody;
        bool holds_fixed_task = false;
        /// The latest of the plan's start and the earliest starts of the task and its summaries.
        Moment earliest_start{};
    };

    /// A change in the use or the capacity of a resource.
    struct Change {
        Moment moment{};
        Share spare = 0;
        Share movable_use = 0;
        Share capacity = 0;
        int task = nobody;
    };

    template <class... Args>
    void report(fmt::format_string<Args...> sentence, Args&&... args) {
        violations_.push_back(fmt::format(sentence, std::forward<Args>(args)...));
    }

    [[nodiscard]] const std::string& id_of(int task) const { return plan_.tasks[task].id; }
    [[nodiscard]] const Dates& dates_of(int task) const { return tasks_[task].dates; }
    [[nodiscard]] bool is_summary(int task) const { return nodes_[task].end > task + 1; }
    [[nodiscard]] bool has_work(int task) const { return plan_.tasks[task].duration > Span{}; }

    void check_range(int id) {
        const auto [start, finish] = dates_of(id);
        if (std::min(start, finish) < first_checked_moment ||
            std::max(start, finish) > last_checked_moment) {
            report("Task \"{}\" has a date outside the years 1900 to 2999.", id_of(id));
        } else if (finish < start) {
            report("Task \"{}\" runs backwards, {}.", id_of(id), dates_text(dates_of(id)));
        }
    }

    void read_outline() {
        std::vector<int> parent(tasks_.size(), nobody);
        for (int id = 0; id < std::ssize(tasks_); ++id) {
            int above = id - 1;
            while (above != nobody && plan_.tasks[above].level >= plan_.tasks[id].level)
                above = parent[above];
            parent[id] = above;
            const Moment inherited = above == nobody ? plan_.start : nodes_[above].earliest_start;
            nodes_[id].earliest_start =
                std::max(inherited, plan_.tasks[id].earliest_start.value_or(inherited));
        }
        for (int id = static_cast<int>(tasks_.size()) - 1; id >= 0; --id) {
            Node& node = nodes_[id];
            if (node.end == 0) {
                const bool is_fixed = plan_.tasks[id].stays_put;
                node = {id + 1, id, id, is_fixed ? nobody : id, is_fixed, node.earliest_start};
            }
            if (parent[id] != nobody) absorb(nodes_[parent[id]], node);
        }
    }

    void absorb(Node& summary, const Node& part) const {
        const auto keep_first = [&](int& first, int other) {
            if (other != nobody &&
                (first == nobody || dates_of(other).start < dates_of(first).start))
                first = other;
        };
        keep_first(summary.first_to_start, part.first_to_start);
        keep_first(summary.first_movable, part.first_movable);
        int& last = summary.last_to_finish;
        if (last == nobody || dates_of(part.last_to_finish).finish > dates_of(last).finish)
            last = part.last_to_finish;
        summary.end = std::max(summary.end, part.end);
        summary.holds_fixed_task = summary.holds_fixed_task || part.holds_fixed_task;
    }

    /// When any task can work. One that stays put is taken to follow the plan's calendar.
    const Timetable& timetable_of_all_tasks() {
        std::set<const Timetable*> used;
        for (int id = 0; id < std::ssize(tasks_); ++id) {
            if (is_summary(id)) continue;
            if (plan_.tasks[id].stays_put) {
                used.insert(&plan_hours_);
            } else if (has_work(id)) {
                used.insert(&timetables_.of_task(plan_.tasks[id]));
            }
        }
        std::set<checker::Team> teams;
        for (const Timetable* const own : used)
            teams.insert(own->teams().begin(), own->teams().end());
        return timetables_.of_teams(teams);
    }

    bool task_works_between(int id, Moment from, Moment to) {
        return has_work(id) && timetables_.of_task(plan_.tasks[id]).works_between(from, to);
    }

    /// Whether a finish is too soon for a moment that it must reach. A task cannot finish in the
    /// night or at the weekend, so the evening before will do.
    bool falls_short(int id, Moment finish, Moment moment) {
        return finish < moment && (!has_work(id) || plan_hours_.works_between(finish, moment) ||
                                   task_works_between(id, finish, moment));
    }

    void check_summary(int id) {
        const Dates span{dates_of(nodes_[id].first_to_start).start,
                         dates_of(nodes_[id].last_to_finish).finish};
        if (dates_of(id) == span) return;
        report("Summary \"{}\" runs {}, but its tasks run {}.", id_of(id), dates_text(dates_of(id)),
               dates_text(span));
    }

    void check_stays_put(int id) {
        if (dates_of(id) == plan_.tasks[id].dates) return;
        report("Task \"{}\" must stay put {}, but runs {}.", id_of(id),
               dates_text(*plan_.tasks[id].dates), dates_text(dates_of(id)));
    }

    void check_work(int id) {
        const PlanTask& task = plan_.tasks[id];
        const auto [start, finish] = dates_of(id);
        if (!has_work(id)) {
            if (start != finish)
                report("Milestone \"{}\" takes time, {}.", task.id, dates_text(dates_of(id)));
            return;
        }
        const Timetable& own = timetables_.of_task(task);
        if (const Span work = own.work(start, finish); work != task.duration) {
            report("Task \"{}\" runs {}, which gives it {} of work, but its duration is {}.",
                   task.id, dates_text(dates_of(id)), hours_text(work), hours_text(task.duration));
        } else if (!own.works_between(start, start + Span(1)) ||
                   !own.works_between(finish - Span(1), finish)) {
            report("Task \"{}\" runs {}, and starts or finishes outside its working time.", task.id,
                   dates_text(dates_of(id)));
        }
    }

    void check_earliest_dates(int id) {
        const auto [start, finish] = dates_of(id);
        if (start < nodes_[id].earliest_start) {
            report("Task \"{}\" starts at {}, before its earliest start {}.", id_of(id),
                   moment_text(start), moment_text(nodes_[id].earliest_start));
        }
        const std::optional<Moment> earliest = plan_.tasks[id].earliest_finish;
        if (earliest && falls_short(id, finish, *earliest)) {
            report("Task \"{}\" finishes at {}, before its earliest finish {}.", id_of(id),
                   moment_text(finish), moment_text(*earliest));
        }
    }

    /// A task that passes a limit only by time in which nobody works may or may not be marked late.
    void check_lateness(int id, const Timetable& anyone) {
        const PlanTask& task = plan_.tasks[id];
        const auto [start, finish] = dates_of(id);
        bool passes_a_limit = false;
        for (const auto& [moment, limit] :
             {std::pair(start, task.latest_start), std::pair(finish, task.latest_finish),
              std::pair(finish, task.deadline)}) {
            if (!limit || moment <= *limit) continue;
            passes_a_limit = true;
            if (tasks_[id].is_late) break;
            // No task that can move works before the plan's start.
            if (plan_hours_.works_between(*limit, moment) ||
                anyone.works_between(std::max(*limit, plan_.start), moment)) {
                report("Task \"{}\" runs {} and misses its limit of {}, but is not marked late.",
                       task.id, dates_text(dates_of(id)), moment_text(*limit));
                break;
            }
        }
        if (tasks_[id].is_late && !passes_a_limit)
            report("Task \"{}\" is marked late, but misses no deadline or constraint.", task.id);
    }

    void check_link(const PlanLink& link) {
        const auto holds = [&](int summary, int task) {
            return summary <= task && task < nodes_[summary].end;
        };
        if (holds(link.from, link.to) || holds(link.to, link.from)) return;
        const bool from_finish = checker::leaves_finish(link.kind);
        const bool to_finish = checker::reaches_finish(link.kind);
        const Node& source = nodes_[link.from];
        const Node& target = nodes_[link.to];
        // A link binds only tasks that can move.
        if (to_finish ? target.holds_fixed_task : target.first_movable == nobody) return;
        const int from = from_finish ? source.last_to_finish : source.first_to_start;
        const int to = to_finish ? target.last_to_finish : target.first_movable;
        const Moment first = from_finish ? dates_of(from).finish : dates_of(from).start;
        const Moment second = to_finish ? dates_of(to).finish : dates_of(to).start;
        const auto event = [&](int task, bool is_finish, Moment moment) {
            return fmt::format("\"{}\" {} at {}", id_of(task), is_finish ? "finishes" : "starts",
                               moment_text(moment));
        };

        if (link.lag != Span{}) {
            const Span lag =
                link.elapsed ? second - first : timetables_.of_lag(link).work(first, second);
            if (lag >= link.lag) return;
            report("Task {} and {}: a lag of {} of {} time, where the minimum is {}.",
                   event(link.from, from_finish, first), event(link.to, to_finish, second),
                   hours_text(lag), link.elapsed ? "elapsed" : "working", hours_text(link.lag));
            return;
        }
        if (second >= first) return;
        // A milestone waits for the very moment, but the finish of a summary that it ends need not.
        const bool is_short = is_summary(link.to) && !has_work(to)
                                  ? plan_hours_.works_between(second, first)
                                  : falls_short(to, second, first);
        const bool heeds_first_task = from_finish || !plan_.tasks[from].stays_put;
        if (to_finish && !is_short &&
            !(heeds_first_task && task_works_between(from, second, first)))
            return;
        report("Task {}, before its predecessor {}.", event(link.to, to_finish, second),
               event(link.from, from_finish, first));
    }

    void check_capacities(const Timetable& anyone) {
        std::vector<std::vector<Change>> changes(plan_.resources.size());
        for (int id = 0; id < std::ssize(tasks_); ++id) {
            if (is_summary(id)) continue;
            for (const auto& [resource, units] : plan_.tasks[id].assignments) {
                const Share movable = plan_.tasks[id].stays_put ? 0 : units;
                changes[resource].push_back({dates_of(id).start, -units, movable, 0, id});
                changes[resource].push_back({dates_of(id).finish, units, -movable, 0, id});
            }
        }
        for (std::size_t r = 0; r < changes.size(); ++r)
            check_capacity(plan_.resources[r], std::move(changes[r]), anyone);
    }

    /// Whether the state `now` is an overload at some time before `until`. Where the tasks that
    /// stay put leave nothing of a resource, it is closed, and a task that pauses does not overload
    /// it.
    bool is_overloaded(const Change& now, Moment until, const std::map<int, Share>& movable_users,
                       const Timetable& anyone) {
        if (now.spare >= 0 || now.movable_use <= 0 || now.moment == until) return false;
        if (now.spare + now.movable_use > 0) return anyone.works_between(now.moment, until);
        return std::ranges::any_of(movable_users, [&](const auto& user) {
            return task_works_between(user.first, now.moment, until);
        });
    }

    /// Reports the first overload in working time in which a task that can move has a part.
    void check_capacity(const PlanResource& resource, std::vector<Change> changes,
                        const Timetable& anyone) {
        for (Share before = resource.capacity; const auto& [from, capacity] : resource.changes) {
            const Share rise = capacity - std::exchange(before, capacity);
            changes.push_back({from, rise, 0, rise});
        }
        std::ranges::sort(changes, {}, &Change::moment);
        Change now{.spare = resource.capacity, .capacity = resource.capacity};
        std::map<int, Share> movable_users;
        for (const Change& change : changes) {
            if (is_overloaded(now, change.moment, movable_users, anyone)) {
                const auto units = [](Share share) {
                    return static_cast<double>(share) / whole_unit;
                };
                report("Resource \"{}\" is overloaded {}: its tasks need {}, but it has {}.",
                       resource.name, dates_text({now.moment, change.moment}),
                       units(now.capacity - now.spare), units(now.capacity));
                return;
            }
            now = {change.moment, now.spare + change.spare, now.movable_use + change.movable_use,
                   now.capacity + change.capacity};
            movable_users[change.task] += change.movable_use;
            if (movable_users[change.task] == 0) movable_users.erase(change.task);
        }
    }

    const Plan& plan_;
    const std::vector<LevelledTask>& tasks_;
    checker::Timetables timetables_;
    const Timetable& plan_hours_;
    std::vector<Node> nodes_;
    std::vector<std::string> violations_;
};

}  // namespace

std::vector<std::string> check_dates(const Plan& plan, const std::vector<LevelledTask>& tasks) {
    if (tasks.size() != plan.tasks.size()) {
        return {fmt::format("The plan has {} tasks, but there are dates for {}.", plan.tasks.size(),
                            tasks.size())};
    }
    return DateChecker(plan, tasks).run();
}

}  // namespace tightspan
