// The public function `level`, which schedules a planner's dated plan within its resources. It lays
// the plan out as a problem in periods, minimises the lateness of its soft deadlines
// (`soft_deadlines.hpp`), and then the makespan. It then shifts the tasks left, converts the
// schedule back to dates, has `check_dates` verify them, and adds a note for each date that is
// missed.
#include "tightspan/level.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/windows.hpp"
#include "levelling/history.hpp"
#include "levelling/soft_deadlines.hpp"
#include "levelling/what_if.hpp"
#include "plan/dates.hpp"
#include "plan/dating.hpp"
#include "plan/reach.hpp"
#include "plan/settings.hpp"
#include "plan/supplies.hpp"
#include "presolve/translate.hpp"
#include "rules/calendars/left_shift.hpp"
#include "tightspan/check.hpp"
#include "tightspan/check_dates.hpp"
#include "tightspan/error.hpp"

namespace tightspan {
namespace {

using plan::Layout;
using plan::SoftDeadline;

/// Time that is reserved for each task, to shift and date the schedule and to write the report.
constexpr double seconds_to_finish = 4e-5;
/// The same for each calendar and for each of its breaks, which those steps go through again.
constexpr double seconds_per_calendar = 2e-5;
constexpr double seconds_per_break = 1e-7;

/// A plan that runs for longer than this probably has its durations in the wrong unit.
constexpr std::chrono::years longest_plausible_plan{50};

/// The schedule with each task at its earliest start, ignoring the resources.
Schedule earliest_schedule(Problem problem) {
    // A closed resource would make tasks elastic, and their windows inexact.
    for (Resource& resource : problem.resources) resource.steps.clear();
    const core::Instance instance = presolve::to_instance(problem);
    const core::Solution solution{time_windows(instance, core::Graph(instance)).earliest_start,
                                  std::vector<int>(instance.size())};
    return presolve::to_schedule(problem, instance, solution);
}

/// Moves each task as early as it can go, since a search may leave a task anywhere within its
/// slack.
void shift_left(const Problem& problem, Result& result, const core::Effort& effort) {
    const core::Instance instance = presolve::to_instance(problem, presolve::Scaling::none);
    core::Solution solution{{}, std::vector<int>(instance.size())};
    for (const ScheduledActivity& entry : result.schedule)
        solution.start.push_back(static_cast<core::Tick>(entry.start));
    rules::shift_left(instance, solution, effort.clock_only());
    result.schedule = presolve::to_schedule(problem, instance, solution);
    const Verdict verdict = check(problem, result.schedule);
    if (!verdict.passed() || verdict.makespan < result.bound)
        throw InternalError("the left shift spoils a schedule, or passes the bound");
    result.objective = result.makespan = verdict.makespan;
    if (result.objective == result.bound) result.status = Status::optimal;
}

/// A sentence for each task that needs more than a resource ever has, and one on what to do.
std::vector<std::string> oversized_tasks(const Plan& plan, const Layout& layout) {
    std::vector<std::string> sentences;
    for (const int id : layout.task_of) {
        const PlanTask& task = plan.tasks[id];
        if (task.stays_put || task.duration == Span{}) continue;
        for (const auto& [resource, units] : plan::demands_of(plan, task)) {
            const Share peak = plan::peak_of(plan, plan.resources[resource]);
            if (units <= peak) continue;
            sentences.push_back(fmt::format(
                "task {} needs {} of {}, which has {}", plan::label_of(task), plan::in_units(units),
                layout.problem.resources[resource].name, plan::in_units(peak)));
        }
    }
    if (!sentences.empty()) {
        sentences.emplace_back(
            "--raise-capacities raises these capacities just enough, and --capacity NAME=N sets "
            "one");
    }
    return sentences;
}

/// Without soft deadlines, only a resource that runs out for good can leave a plan without a
/// schedule.
std::vector<std::string> fading_resources(const Plan& plan) {
    const std::vector<Share> largest = plan::largest_demands(plan);
    std::vector<std::string> sentences;
    for (std::size_t r = 0; r < largest.size(); ++r) {
        const PlanResource& resource = plan.resources[r];
        if (resource.changes.empty() || resource.changes.rbegin()->second >= largest[r]) continue;
        const auto& [from, capacity] = *resource.changes.rbegin();
        sentences.push_back(fmt::format(
            "{} has {} from {} on, too little for its tasks; make it available for longer",
            resource.name, plan::in_units(capacity), plan::in_words(plan::day_of(from))));
    }
    return sentences;
}

void sort_tasks_of(std::vector<Note>& notes) {
    for (Note& note : notes) {
        std::ranges::sort(note.tasks);
        note.tasks.erase(std::unique(note.tasks.begin(), note.tasks.end()), note.tasks.end());
    }
}

class Leveller {
public:
    Leveller(const Plan& plan, const LevelOptions& options)
        : plan_(plan),
          options_(options),
          effort_(levelling::effort_for(options.search)),
          layout_(plan::lay_out(plan)),
          out_{.period = Span(layout_.period), .notes = plan.notes, .warnings = plan.warnings} {
        std::ranges::copy(layout_.remarks.notes, std::back_inserter(out_.notes));
        std::ranges::copy(layout_.remarks.warnings, std::back_inserter(out_.warnings));
    }

    Levelling run() && {
        if (plan_.tasks.empty()) throw InputError("the plan has no tasks");
        out_.result.conflict = oversized_tasks(plan_, layout_);
        if (out_.result.conflict.empty()) {
            search();
        } else {
            out_.problem = layout_.problem;
            out_.result.status = Status::infeasible;
        }
        if (options_.what_if) add_savings();
        sort_tasks_of(out_.notes);
        sort_tasks_of(out_.warnings);
        out_.result.seconds = effort_.seconds();
        out_.result.work = effort_.steps() / core::steps_per_work_unit;
        return std::move(out_);
    }

private:
    [[nodiscard]] Moment finish_at(Time periods) const {
        const Time position = std::min(periods * layout_.period, layout_.axis.length());
        return layout_.axis.finish_at(position);
    }

    [[nodiscard]] SolveOptions final_part(double share) const {
        SolveOptions part = levelling::with_share(options_.search, effort_, share);
        double reserve = seconds_to_finish * static_cast<double>(plan_.tasks.size());
        for (const Calendar& calendar : layout_.problem.calendars) {
            reserve += seconds_per_calendar +
                       seconds_per_break * static_cast<double>(calendar.breaks.size());
        }
        if (part.time_limit > 0) part.time_limit = std::max(part.time_limit - reserve, 0.0);
        return part;
    }

    void search() {
        const Schedule earliest = earliest_schedule(layout_.problem);
        levelling::DeadlineChoice choice =
            levelling::choose_soft_deadlines(layout_, earliest, options_.search, effort_);
        out_.problem = std::move(choice.problem);
        SolveOptions options = final_part(options_.what_if ? 0.5 : 1);
        if (choice.schedule) {
            if (!options.hint && choice.has_new_schedule) options.hint = options.start_from;
            options.start_from = std::move(choice.schedule);
        }
        levelling::History history;
        options.on_progress = [&](Progress now) {
            now.seconds = effort_.seconds();
            history.record(now);
            if (options_.search.on_progress) options_.search.on_progress(now);
        };
        Result& result = out_.result = solve(out_.problem, options);
        levelling::charge(effort_, result);
        if (result.status == Status::infeasible && !options.horizon) explain_infeasibility();
        if (!result.objective) return;

        shift_left(out_.problem, result, effort_);
        layout_.axis.extend_to(*result.objective * layout_.period + 1);
        out_.tasks = date_tasks(plan_, layout_, result.schedule);
        if (const auto violations = check_dates(plan_, out_.tasks); !violations.empty())
            throw InternalError("the levelled dates fail their check: " + violations.front());
        out_.dates = plan::extent_of(out_.tasks);
        warn_of_implausible_length();
        out_.finish_bound =
            result.status == Status::optimal ? out_.dates.finish : finish_at(*result.bound);
        out_.unlimited_finish = plan::extent_of(date_tasks(plan_, layout_, earliest)).finish;
        note_misses(choice);
        const auto days_to = [&](Time end) {
            return plan::days_between(plan_, out_.dates.start, finish_at(end));
        };
        for (const auto& [seconds, objective, bound] : history.points()) {
            out_.progress.push_back({seconds, std::nullopt, days_to(bound)});
            if (objective) out_.progress.back().length = days_to(*objective);
        }
    }

    void explain_infeasibility() {
        Result& result = out_.result;
        if (!plan::axis_hides_no_schedule(layout_, {})) {
            // All that is proven is that no schedule ends within the axis.
            result = {.status = Status::unknown, .bound = layout_.leeway};
        } else if (auto reasons = fading_resources(plan_); !reasons.empty()) {
            result.conflict = std::move(reasons);
        }
    }

    void warn_of_implausible_length() {
        const Span length = out_.dates.finish - out_.dates.start;
        if (length <= longest_plausible_plan) return;
        plan::add_warning(
            out_, fmt::format("The plan runs for {} years, so a unit or a date may be wrong. For a "
                              "spreadsheet, --duration-unit sets the unit of the durations",
                              std::chrono::round<std::chrono::years>(length).count()));
    }

    void note_misses(const levelling::DeadlineChoice& choice) {
        constexpr std::array<std::string_view, 3> what{
            "It stays put, and a link into it cannot be kept", "Its date constraint cannot be met",
            "Its deadline cannot be met"};
        std::vector<bool> is_noted(plan_.tasks.size());
        for (std::size_t k = 0; k < layout_.soft_deadlines.size(); ++k) {
            const SoftDeadline& soft = layout_.soft_deadlines[k];
            const std::string_view reason = choice.reasons[k];
            const auto is_missed = [&](const auto& limit) {
                return out_.result.schedule[limit.first].end > limit.second;
            };
            if (std::ranges::none_of(soft.latest_ends, is_missed)) continue;
            is_noted[soft.task] =
                is_noted[soft.task] || soft.kind != SoftDeadline::Kind::link_to_pinned;
            plan::add_note(out_.notes,
                           fmt::format("{} {}", what.at(static_cast<int>(soft.kind)), reason),
                           soft.task);
        }
        for (int task = 0; task < std::ssize(plan_.tasks); ++task) {
            if (out_.tasks[task].is_late && !is_noted[task])
                plan::add_note(out_.notes, "It misses its deadline or date constraint", task);
            const PlanTask& own = plan_.tasks[task];
            const bool has_upper_limit = own.latest_start || own.latest_finish;
            const bool is_exact = own.earliest_start || own.earliest_finish;
            if (!plan_.source.empty() && has_upper_limit &&
                (out_.tasks[task].is_late || (out_.tasks[task].is_held && !is_exact))) {
                plan::add_note(out_.notes,
                               "In an MS Project file that is written, its constraint gives way to "
                               "the new start",
                               task);
            }
        }
    }

    void add_savings() {
        const auto enlarge = [&](Resource& resource, ResourceId id) {
            set_capacity(resource, layout_.supplies[id], 1);
        };
        const auto days_saved = [&](Time end) {
            return plan::days_between(plan_, finish_at(end), finish_at(*out_.result.objective));
        };
        out_.savings =
            levelling::savings_of(out_.problem, out_.result, final_part(1), enlarge, days_saved);
    }

    const Plan& plan_;
    const LevelOptions& options_;
    core::Effort effort_;
    Layout layout_;
    Levelling out_;
};

}  // namespace

Levelling level(const Plan& plan, const LevelOptions& options) {
    return Leveller(plan, options).run();
}

}  // namespace tightspan
