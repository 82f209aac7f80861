// Picks a task's team while a list is decoded: the most preferred classes that are free from the
// task's start for as long as each of them would take.
#pragma once

#include "decoders/step_profile.hpp"
#include "model/joint_time.hpp"
#include "rules/skills/matching.hpp"

namespace tightspan::rules {

class TeamPicker {
public:
    struct Job {
        const core::Staffing& staffing;
        /// What the task takes besides its team.
        const std::vector<core::Use>& demands;
        /// The calendars that it follows with any team, and whether it follows its team's too.
        model::Calendars calendars;
        bool follows_team;
        /// The work at a pace of 100 per cent. A member must be free for that work at their own
        /// pace, but for at least `least_work` and at most `most_work` working periods.
        core::Tick stated;
        core::Tick least_work;
        core::Tick most_work;
    };

    /// The arguments must outlive this.
    TeamPicker(const core::Workforce& workforce, const decoders::StepProfile& profile);

    /// Sets `team` and returns `start` if there is a team then. Otherwise returns a later time
    /// before which there is none.
    core::Tick pick(const Job& job, core::Tick start, std::vector<core::Use>& team);

    std::int64_t take_steps() { return std::exchange(steps_, 0); }

private:
    struct Offer {
        int option;
        /// When the task would end with this class alone.
        core::Tick end;
        core::Units free;
        /// The first later start at which more units can be free.
        core::Tick next;
    };

    Offer offer_of(const Job& job, int option, core::Tick start);
    core::Tick next_chance(const core::Staffing& staffing);

    const core::Workforce& workforce_;
    const decoders::StepProfile& profile_;
    /// With calendars of their own, the classes that would finish first are preferred.
    bool ranks_by_end_;
    Matching matching_;
    std::vector<Offer> offers_;
    std::vector<const model::WorkingTime*> calendars_;
    std::vector<std::pair<std::int64_t, core::Tick>> shortfalls_;
    std::int64_t steps_ = 0;
};

}  // namespace tightspan::rules
