// The time axis on which a plan is solved. It joins, end to end, all seconds in which at least one
// of the plan's calendars works, so that nights and weekends in which nobody works take no time. A
// position on the axis is a count of such seconds.
//
// Each calendar is laid out once, day by day, as a list of breaks on the axis. A joint calendar is
// never laid out by days: its working time is read from the lists of its members.
#pragma once

#include <vector>

#include "plan/joint_calendar.hpp"

namespace tightspan::plan {

class Axis {
public:
    /// Position 0 is the first working second at or after `origin`. At least one of the joint
    /// calendars must have working time. `plan` must outlive this.
    Axis(const Plan& plan, const std::vector<JointCalendar>& joints, Moment origin);

    /// Lays out the axis up to the end of this day, or until it has this length. Throws
    /// `InputError` past a limit.
    void extend_to(Day day);
    void extend_to(Time length);
    [[nodiscard]] Time length() const { return length_; }

    /// The number of working seconds before `moment`. Returns `length()` for a moment beyond the
    /// part that has been laid out.
    [[nodiscard]] Time position(Moment moment) const;
    /// The latest and the earliest moment at a position. They differ where all work stops: the same
    /// position is Monday morning as a start and Friday evening as a finish.
    [[nodiscard]] Moment start_at(Time position) const;
    [[nodiscard]] Moment finish_at(Time position) const;

    /// The stretches of the axis, as far as it is laid out, in which this joint calendar does not
    /// work.
    [[nodiscard]] std::vector<Break> breaks_of(int joint) const;
    /// The position at which the joint calendar has worked for `work` seconds since `from`. Lays
    /// out as much of the axis as that takes.
    [[nodiscard]] Time after_work(int joint, Time from, Time work);

private:
    struct Stretch {
        Moment from;
        Moment to;
        Time position;
    };

    /// One of the plan's calendars that is part of a joint calendar.
    struct Member {
        const WorkCalendar* calendar = nullptr;
        Span weekly_work{};
        /// The hours on the day that was laid out last.
        const Shifts* hours = nullptr;
        std::vector<Break> breaks{};
        /// The groups in which this member works least. None of them can work unless it does.
        CalendarGroups led_groups{};
    };

    /// Whether a calendar works at some position, and a later position up to which that holds.
    struct Phase {
        bool works = false;
        Time until = 0;
    };

    void require_room_for(Day day) const;
    void add_day();
    void add_breaks(Member& member, Day day, Time day_begins);
    /// The hours in which some group works, given the members' `hours`.
    [[nodiscard]] Shifts hours_of_any_group() const;
    [[nodiscard]] bool any_group_works_at(Span time_of_day) const;
    [[nodiscard]] Phase phase_of(const std::vector<int>& group, Time position) const;

    const Plan* plan_;
    std::vector<Member> members_;
    /// The groups of each joint calendar, as positions in `members_`.
    std::vector<CalendarGroups> joints_;
    /// Whether some group is empty, which stands for elapsed time.
    bool always_works_ = false;
    Moment origin_;
    Day next_day_;
    std::vector<Stretch> stretches_;
    Time length_ = 0;
    std::size_t break_count_ = 0;
};

}  // namespace tightspan::plan
