// The part of the checker that concerns how long an activity works: its pieces, its calendars, the
// pace of its team, and the activities that it spans.
#pragma once

#include <span>

#include "check/calendars.hpp"
#include "check/placement.hpp"

namespace tightspan::checker {

class DurationChecker {
public:
    /// All arguments must outlive this.
    DurationChecker(const Problem& problem, const Calendars& calendars, Violations& violations)
        : problem_(problem), calendars_(calendars), violations_(violations) {}

    /// Checks the entry's times and fills them into the placement, which has its mode and its team.
    /// The entry's start must lie from 0 to `max_time`, and its end must not be above that.
    void place(const Activity& activity, const ScheduledActivity& entry, Placement& placement);
    /// `placements` has one entry for each activity.
    void check_span(const Activity& activity, const Placement& own,
                    std::span<const Placement> placements);

private:
    /// The least and the greatest number of working periods.
    struct Range {
        Time least = 0;
        Time most = 0;
    };

    [[nodiscard]] Range range_of(const Activity& activity, const Placement& placement) const;
    bool has_orderly_pieces(const Activity& activity, const ScheduledActivity& entry);
    void check_piece(const Activity& activity, const Placement& placement, Piece piece);
    void report_work(const ScheduledActivity& entry, const Placement& placement, Range range);

    const Problem& problem_;
    const Calendars& calendars_;
    Violations& violations_;
};

}  // namespace tightspan::checker
