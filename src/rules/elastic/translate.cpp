#include "rules/elastic/translate.hpp"

#include <algorithm>
#include <numeric>

#include "core/elasticity.hpp"
#include "core/workforce.hpp"
#include "model/access.hpp"
#include "rules/calendars/closures.hpp"
#include "rules/calendars/followed.hpp"
#include "rules/renewables.hpp"
#include "rules/skills/matching.hpp"

namespace tightspan::rules {
namespace {

/// Whether the problem has anything that can make a task elastic.
bool may_be_elastic(const Problem& problem, const core::Instance& instance) {
    const auto varies = [](const Activity& activity) {
        return activity.splitting || model::can_stretch(activity) ||
               std::ranges::any_of(activity.modes,
                                   [](const Mode& mode) { return mode.calendar.has_value(); });
    };
    return instance.workforce || std::ranges::any_of(problem.activities, varies) ||
           std::ranges::any_of(problem.resources,
                               [](const Resource& each) { return each.calendar.has_value(); }) ||
           std::ranges::any_of(instance.renewables,
                               [](const core::Renewable& each) { return !each.closures.empty(); });
}

class ElasticityFinder {
public:
    ElasticityFinder(const Problem& problem, core::Instance& instance)
        : problem_(problem),
          instance_(instance),
          times_(working_times(problem, instance)),
          renewables_(renewables_of(problem)),
          found_{std::vector<core::ElasticTask>(instance.size()),
                 core::ByMode<core::ElasticMode>(problem)} {
        for (const core::Renewable& each : instance.renewables) peaks_.push_back(each.peak());
    }

    void examine(int id) {
        const Activity& activity = problem_.activities[id];
        core::Task& task = instance_.tasks[id];
        Range range;
        for (core::TaskMode& mode : task.modes) examine_mode(id, mode, range);
        std::ranges::stable_sort(task.modes, {}, &core::TaskMode::duration);

        core::ElasticTask& elastic = found_.tasks[id];
        elastic.spanned = activity.spans;
        if (const std::optional<Splitting>& splitting = activity.splitting) {
            elastic.least_piece = static_cast<core::Tick>(splitting->least_length);
            elastic.most_pieces = static_cast<int>(std::clamp<Time>(
                range.most_work / splitting->least_length, 1, splitting->most_pieces));
        }
        const bool splits = elastic.most_pieces > 1;
        const bool stretches = model::can_stretch(activity);
        task.is_elastic = splits || stretches || range.is_paced || range.has_other_calendars;
        if (!task.is_elastic) return;
        found_.has_splitting |= splits;
        found_.has_stretching |= stretches;
        found_.has_joint_calendars |= range.has_other_calendars;
        if (splits || (stretches && task.shortest() == 0)) hide_demands(id);
        if (task.modes.empty()) return;
        const bool is_unbounded = splits || range.has_other_calendars || task.calendar != nullptr;
        task.most_extension =
            static_cast<core::Tick>(is_unbounded ? max_time : range.most_extension);
        if (task.calendar == nullptr) task.calendar = calendar_of_all_modes(id);
    }

    void finish() && {
        if (std::ranges::none_of(instance_.tasks, &core::Task::is_elastic)) return;
        using enum core::Point;
        for (int id = 0; id < instance_.size(); ++id) {
            for (const int member : found_.tasks[id].spanned) {
                instance_.arcs.push_back({id, member, 0, start, start});
                instance_.arcs.push_back({member, id, 0, end, end});
                found_.has_spans = true;
            }
        }
        instance_.elasticity = std::make_shared<const core::Elasticity>(std::move(found_));
    }

private:
    /// What the modes of one task have between them.
    struct Range {
        Time most_work = 0;
        Time most_extension = 0;
        bool is_paced = false;
        /// A calendar besides `Task::calendar`, or a closure that the task could work in.
        bool has_other_calendars = false;
    };

    void examine_mode(int id, core::TaskMode& mode, Range& range) {
        const Activity& activity = problem_.activities[id];
        const Mode& stated = activity.modes[mode.original];
        core::ElasticMode& own = found_.modes.at(id, mode.original);
        own.stated = mode.duration;
        own.most = static_cast<core::Tick>(
            stated.max_duration.value_or(activity.spans.empty() ? 0 : max_time));
        for (const CalendarId calendar : followed_calendars(problem_, activity, stated))
            own.calendars.push_back(times_[calendar]);
        const Time slowest = stated.needs.empty() ? mode.duration : examine_team(id, mode, range);
        range.most_work = std::max({range.most_work, slowest, Time{own.most}});
        range.most_extension =
            std::max(range.most_extension, std::max<Time>(slowest, own.most) - mode.duration);
        range.has_other_calendars |=
            std::ssize(own.calendars) > (instance_.tasks[id].calendar == nullptr ? 0 : 1);
        for (const core::Use use : mode.demands)
            range.has_other_calendars |=
                works_in_closure(instance_.renewables[use.resource], own.calendars);
    }

    /// Sets the mode's duration to a lower bound on its work, and returns an upper bound. A
    /// calendar that all candidates for a need share becomes the mode's own.
    Time examine_team(int id, core::TaskMode& mode, Range& range) {
        const core::Workforce& workforce = *instance_.workforce;
        const core::Staffing& staffing = workforce.staffing.at(id, mode);
        core::ElasticMode& own = found_.modes.at(id, mode.original);
        const bool follows_team = problem_.activities[id].spans.empty();
        std::vector<bool> is_seen(staffing.counts.size());
        std::vector<const model::WorkingTime*> shared(staffing.counts.size());
        Time slowest = 0;
        for (int option = 0; option < staffing.option_count(); ++option) {
            const core::WorkerClass& workers = workforce.classes[staffing.options[option]];
            const Time work = model::paced(own.stated, workers.duration_percent);
            slowest = std::max(slowest, work);
            range.is_paced |= work != own.stated;
            range.has_other_calendars |=
                (follows_team && workers.calendar != nullptr &&
                 workers.calendar != instance_.tasks[id].calendar) ||
                works_in_closure(instance_.renewables[staffing.options[option]], own.calendars);
            for (const int need : staffing.needs_met_by(option)) {
                const bool agrees = !is_seen[need] || shared[need] == workers.calendar;
                shared[need] = agrees && follows_team ? workers.calendar : nullptr;
                is_seen[need] = true;
            }
        }
        for (const model::WorkingTime* const calendar : shared) {
            if (calendar != nullptr && std::ranges::count(own.calendars, calendar) == 0)
                own.calendars.push_back(calendar);
        }
        mode.duration = core::clamped(model::paced(own.stated, pace_of_fastest_team(staffing)));
        return slowest;
    }

    std::int64_t pace_of_fastest_team(const core::Staffing& staffing) {
        const auto class_of = [&](int option) -> const core::WorkerClass& {
            return instance_.workforce->classes[staffing.options[option]];
        };
        std::vector<int> options(staffing.option_count());
        std::iota(options.begin(), options.end(), 0);
        std::ranges::sort(options, {},
                          [&](int option) { return class_of(option).duration_percent; });
        matching_.reset(staffing);
        std::int64_t pace = 0;
        for (auto option = options.begin(); option != options.end() && !matching_.is_complete();
             ++option) {
            matching_.offer(*option, class_of(*option).size);
            pace = class_of(*option).duration_percent;
        }
        return pace;
    }

    void hide_demands(int id) {
        found_.tasks[id].hides_demands = true;
        std::vector<core::TaskMode>& modes = instance_.tasks[id].modes;
        std::erase_if(modes, [&](const core::TaskMode& mode) {
            return std::ranges::any_of(
                mode.demands, [&](core::Use use) { return use.amount > peaks_[use.resource]; });
        });
        for (core::TaskMode& mode : modes) {
            std::vector<core::Use>& hidden = found_.modes.at(id, mode.original).hidden_demands;
            hidden = std::exchange(mode.demands, {});
            if (mode.duration > 0) continue;
            for (const auto [resource, amount] :
                 problem_.activities[id].modes[mode.original].demands) {
                if (amount > 0 && renewables_[resource] >= 0)
                    hidden.push_back({renewables_[resource], static_cast<core::Units>(amount)});
            }
            std::ranges::sort(hidden, {}, &core::Use::resource);
        }
    }

    [[nodiscard]] const model::WorkingTime* calendar_of_all_modes(int id) const {
        const std::vector<core::TaskMode>& modes = instance_.tasks[id].modes;
        for (const model::WorkingTime* const each : found_.modes.at(id, modes.front()).calendars) {
            if (std::ranges::all_of(modes, [&](const core::TaskMode& mode) {
                    return std::ranges::count(found_.modes.at(id, mode).calendars, each) > 0;
                }))
                return each;
        }
        return nullptr;
    }

    const Problem& problem_;
    core::Instance& instance_;
    std::vector<const model::WorkingTime*> times_;
    std::vector<int> renewables_;
    std::vector<core::Units> peaks_;
    core::Elasticity found_;
    Matching matching_;
};

}  // namespace

void translate_elasticity(const Problem& problem, core::Instance& instance) {
    if (!may_be_elastic(problem, instance)) return;
    ElasticityFinder finder(problem, instance);
    for (int id = 0; id < instance.size(); ++id) finder.examine(id);
    std::move(finder).finish();
}

}  // namespace tightspan::rules
