// The calendars and the work of an elastic task, once its mode and its team are known.
#pragma once

#include "core/instance.hpp"
#include "tightspan/result.hpp"

namespace tightspan::rules {

/// Appends the calendars of the team that are not in the list yet, unless the task spans others.
void add_team_calendars(const core::Instance& instance, int task,
                        const std::vector<core::Use>& team,
                        std::vector<const model::WorkingTime*>& calendars);

/// The least work of a mode with this team.
core::Tick least_work_of(const core::Instance& instance, int task, const core::TaskMode& mode,
                         const std::vector<core::Use>& team);

/// The pieces of an entry that has passed the checker. Pieces that touch become one.
std::vector<core::Stint> pieces_of(const core::Instance& instance, int task,
                                   const std::vector<core::Use>& team,
                                   const ScheduledActivity& entry);

}  // namespace tightspan::rules
