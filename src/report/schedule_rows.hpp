// Joins a schedule with the names that the problem gives to its parts.
#pragma once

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
};

/// In order of start, then of end, then as in the schedule.
std::vector<ScheduleRow> schedule_rows(const Problem& problem, const Schedule& schedule);

}  // namespace tightspan::report
