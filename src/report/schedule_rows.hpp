// Joins a schedule with the names that the problem gives to its parts.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"

namespace tightspan::report {

/// The views point into the problem and the schedule. A name that the problem lacks is empty.
struct ScheduleRow {
    std::string_view id;
    int mode = 1;
    Time start = 0;
    Time end = 0;
    std::string_view name{};
    std::string_view project{};
    std::string_view mode_name{};
    bool has_other_modes = false;
    std::span<const TeamMember> assigned{};
    std::span<const Piece> pieces{};
};

/// `Ann (wiring), trainees[2] (wiring), Bob`
std::string team_in_words(const ScheduleRow& row);
/// `0 to 2, 5 to 7`. It is empty unless the activity is split.
std::string pieces_in_words(const ScheduleRow& row);
/// When the activity holds its resources: in its pieces, or else from its start to its end.
std::vector<Piece> held_times(const ScheduleRow& row);

/// In order of start, then of end, then as in the schedule.
std::vector<ScheduleRow> schedule_rows(const Problem& problem, const Schedule& schedule);

}  // namespace tightspan::report
