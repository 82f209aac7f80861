// Checks a schedule against every constraint of its problem, and measures it.
#include "tightspan/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "check/basics.hpp"
#include "check/calendars.hpp"
#include "check/due_dates.hpp"
#include "check/durations.hpp"
#include "check/resources.hpp"
#include "check/sequences.hpp"
#include "check/stores.hpp"
#include "check/teams.hpp"
#include "check/terms.hpp"

namespace tightspan {
namespace {

using checker::Placement;
using checker::position;

class Checker {
public:
    explicit Checker(const Problem& problem)
        : problem_(problem), placements_(problem.activities.size()), calendars_(problem) {}

    Verdict run(const Schedule& schedule) && {
        for (const ScheduledActivity& entry : schedule) place(entry);
        for (std::size_t i = 0; i < placements_.size(); ++i) {
            check_activity(problem_.activities[i], placements_[i]);
        }
        for (const Link& link : problem_.links) check_link(link);
        for (const SelectionGroup& group : problem_.groups) check_group(group);
        checker::check_resources(problem_, calendars_, placements_, verdict_.violations);
        checker::check_stores(problem_, placements_, verdict_.violations);
        checker::check_sequences(problem_, placements_, verdict_.violations);
        measure();
        if (verdict_.passed() && !problem_.levels.empty())
            checker::measure_levels(problem_, placements_, verdict_);
        return std::move(verdict_);
    }

private:
    template <class... Args>
    void report(fmt::format_string<Args...> sentence, Args&&... args) {
        verdict_.violations.push_back(fmt::format(sentence, std::forward<Args>(args)...));
    }

    [[nodiscard]] const std::string& id_of(ActivityId activity) const {
        return problem_.activities[position(activity)].id;
    }

    /// Finds an activity by its id. If the schedule lists the activities in the problem's order, as
    /// the solver's schedules do, a cursor finds them all and no hash table is built.
    std::optional<std::size_t> find(const std::string& id) {
        while (cursor_ < problem_.activities.size()) {
            if (problem_.activities[cursor_++].id == id) return cursor_ - 1;
        }
        for (std::size_t i = by_id_.size(); i < problem_.activities.size(); ++i) {
            by_id_.emplace(problem_.activities[i].id, i);
        }
        const auto found = by_id_.find(id);
        if (found == by_id_.end()) return std::nullopt;
        return found->second;
    }

    /// Records one entry of the schedule. Times outside 0 to `max_time` are rejected here, so that
    /// later sums cannot overflow.
    void place(const ScheduledActivity& entry) {
        const std::optional<std::size_t> index = find(entry.id);
        if (!index) {
            report("The schedule lists \"{}\", but the problem has no such activity.", entry.id);
            return;
        }
        Placement& placement = placements_[*index];
        if (placement.runs) {
            report("Activity \"{}\" is listed more than once.", entry.id);
            return;
        }
        placement.runs = true;
        const std::vector<Mode>& modes = problem_.activities[*index].modes;
        if (entry.mode < 1 || entry.mode > std::ssize(modes)) {
            report("Activity \"{}\" has no mode {}: modes count from 1, and it has {}.", entry.id,
                   entry.mode, modes.size());
            return;
        }
        if (entry.start < 0 || entry.start > max_time || entry.end > max_time) {
            report("Activity \"{}\" runs from {} to {}, outside the times 0 to {}.", entry.id,
                   entry.start, entry.end, max_time);
            return;
        }
        const Mode& mode = modes[position(entry.mode - 1)];
        if (!mode.needs.empty() || !entry.assigned.empty()) {
            std::optional<std::vector<ResourceId>> team = teams_.team_of(entry, mode);
            if (!team) return;
            placement.team = std::move(*team);
        }
        placement.mode = &mode;
        durations_.place(problem_.activities[*index], entry, placement);
    }

    void check_activity(const Activity& activity, const Placement& placement) {
        if (!placement.runs && !activity.optional) {
            report("Activity \"{}\" is missing from the schedule.", activity.id);
        }
        if (placement.mode == nullptr) return;
        if (placement.start == placement.end) teams_.check_idle_team(activity, placement);
        if (!activity.spans.empty()) durations_.check_span(activity, placement, placements_);
        if (placement.start < activity.release) {
            report("Activity \"{}\" starts at {}, before its release date {}.", activity.id,
                   placement.start, activity.release);
        }
        if (activity.deadline && placement.end > *activity.deadline) {
            report("Activity \"{}\" ends at {}, after its deadline {}.", activity.id, placement.end,
                   *activity.deadline);
        }
        if (!activity.project) return;
        const Project& project = problem_.projects[position(*activity.project)];
        if (placement.start < project.release) {
            report(R"(Activity "{}" starts at {}, before the release date {} of project "{}".)",
                   activity.id, placement.start, project.release, project.name);
        }
    }

    void check_link(const Link& link) {
        const Placement& from = placements_[position(link.from)];
        const Placement& to = placements_[position(link.to)];
        if (from.mode == nullptr || to.mode == nullptr) return;
        const bool from_finish = checker::leaves_finish(link.kind);
        const bool to_finish = checker::reaches_finish(link.kind);
        const Time first = from_finish ? from.end : from.start;
        const Time second = to_finish ? to.end : to.start;
        const Time lag =
            link.calendar ? calendars_[*link.calendar].between(first, second) : second - first;
        const bool early = lag < link.min_lag;
        if (!early && lag <= link.max_lag.value_or(lag)) return;

        const std::string one = fmt::format("\"{}\" {} at {}", id_of(link.from),
                                            from_finish ? "ends" : "starts", first);
        const std::string other =
            fmt::format("\"{}\" {} at {}", id_of(link.to), to_finish ? "ends" : "starts", second);
        if (early && link.min_lag == 0) {
            report("Activity {}, before its predecessor {}.", other, one);
        } else {
            report("Activity {} and {}: a lag of {}, where the {} is {}.", one, other, lag,
                   early ? "minimum" : "maximum", early ? link.min_lag : link.max_lag.value_or(0));
        }
    }

    void check_group(const SelectionGroup& group) {
        if (!placements_[position(group.activator)].runs) return;
        const auto running = std::ranges::count_if(
            group.members, [&](ActivityId member) { return placements_[position(member)].runs; });
        const bool exactly_one = group.rule == SelectionRule::exactly_one;
        if (running == 1 || (running > 1 && !exactly_one)) return;
        std::string members;
        for (const ActivityId member : group.members) {
            members += fmt::format("{}\"{}\"", members.empty() ? "" : ", ", id_of(member));
        }
        report("Activity \"{}\" runs, so {} one of {} must run, but {} do.", id_of(group.activator),
               exactly_one ? "exactly" : "at least", members, running);
    }

    void measure() {
        for (const Project& project : problem_.projects) {
            verdict_.projects.push_back({.name = project.name, .end = project.release});
        }
        for (std::size_t i = 0; i < placements_.size(); ++i) {
            const Time end = placements_[i].end;
            verdict_.makespan = std::max(verdict_.makespan, end);
            if (const std::optional<ProjectId> project = problem_.activities[i].project) {
                ProjectOutcome& outcome = verdict_.projects[position(*project)];
                outcome.end = std::max(outcome.end, end);
            }
        }
        const std::vector<Time> due = checker::due_dates(problem_);
        Time total_delay = 0;
        for (std::size_t p = 0; p < due.size(); ++p) {
            verdict_.projects[p].delay = verdict_.projects[p].end - due[p];
            total_delay += verdict_.projects[p].delay;
        }
        verdict_.objective =
            problem_.objective == Objective::total_delay ? total_delay : verdict_.makespan;
    }

    const Problem& problem_;
    std::vector<Placement> placements_;
    checker::Calendars calendars_;
    std::size_t cursor_ = 0;
    std::unordered_map<std::string_view, std::size_t> by_id_;
    Verdict verdict_;
    checker::TeamChecker teams_{problem_, verdict_.violations};
    checker::DurationChecker durations_{problem_, calendars_, verdict_.violations};
};

}  // namespace

Verdict check(const Problem& problem, const Schedule& schedule) {
    return Checker(problem).run(schedule);
}

}  // namespace tightspan
