#include "rules/elastic/pieces.hpp"

#include <algorithm>

#include "core/elasticity.hpp"
#include "core/workforce.hpp"
#include "model/access.hpp"
#include "model/joint_time.hpp"

namespace tightspan::rules {

void add_team_calendars(const core::Instance& instance, int task,
                        const std::vector<core::Use>& team,
                        std::vector<const model::WorkingTime*>& calendars) {
    if (!instance.elasticity->tasks[task].spanned.empty()) return;
    for (const core::Use member : team) {
        const model::WorkingTime* const own = instance.workforce->classes[member.resource].calendar;
        if (own != nullptr && std::ranges::count(calendars, own) == 0) calendars.push_back(own);
    }
}

core::Tick least_work_of(const core::Instance& instance, int task, const core::TaskMode& mode,
                         const std::vector<core::Use>& team) {
    Time work = mode.duration;
    for (const core::Use member : team) {
        work = std::max(
            work, model::paced(instance.elasticity->modes.at(task, mode).stated,
                               instance.workforce->classes[member.resource].duration_percent));
    }
    return core::clamped(work);
}

std::vector<core::Stint> pieces_of(const core::Instance& instance, int task,
                                   const std::vector<core::Use>& team,
                                   const ScheduledActivity& entry) {
    std::vector<const model::WorkingTime*> calendars =
        instance.elasticity->modes.at(task, entry.mode - 1).calendars;
    add_team_calendars(instance, task, team, calendars);
    std::vector<core::Stint> pieces;
    for (const auto [start, end] :
         entry.pieces.empty() ? std::vector<Piece>{{entry.start, entry.end}} : entry.pieces) {
        if (pieces.empty() || pieces.back().end < start) pieces.push_back({core::clamped(start)});
        pieces.back().end = core::clamped(end);
        pieces.back().work += core::clamped(model::work_between(calendars, start, end));
    }
    return pieces;
}

}  // namespace tightspan::rules
