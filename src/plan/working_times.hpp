// The working time of each calendar of a problem. A plan can have tens of thousands of calendars,
// so each is prepared only when it is first asked for.
#pragma once

#include <map>
#include <optional>

#include "model/working_time.hpp"

namespace tightspan::plan {

class WorkingTimes {
public:
    /// `problem` must outlive this.
    explicit WorkingTimes(const Problem& problem) : problem_(&problem) {}

    /// Without a calendar, every period is a working period.
    [[nodiscard]] const model::WorkingTime& of(std::optional<CalendarId> calendar) const {
        if (!calendar) return always_;
        return known_.try_emplace(*calendar, problem_->calendars[*calendar].breaks).first->second;
    }

private:
    const Problem* problem_;
    model::WorkingTime always_{{}};
    mutable std::map<CalendarId, model::WorkingTime> known_;
};

}  // namespace tightspan::plan
