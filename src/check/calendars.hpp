// Counts the periods in which several of a problem's calendars all work.
#pragma once

#include <span>
#include <vector>

#include "check/basics.hpp"
#include "check/placement.hpp"
#include "check/work_counter.hpp"

namespace tightspan::checker {

class Calendars {
public:
    /// The problem must outlive this.
    explicit Calendars(const Problem& problem);

    [[nodiscard]] const WorkCounter& operator[](CalendarId id) const {
        return counters_[position(id)];
    }
    /// The calendars that an activity follows with its placement's mode and team, each once.
    [[nodiscard]] std::vector<CalendarId> followed_by(const Activity& activity,
                                                      const Placement& placement) const;
    /// The periods of `piece` in which all of `calendars` work. It must not run backwards.
    [[nodiscard]] Time work_in(std::span<const CalendarId> calendars, Piece piece) const;

private:
    const Problem& problem_;
    std::vector<WorkCounter> counters_;
    bool resources_have_calendars_;
};

}  // namespace tightspan::checker
