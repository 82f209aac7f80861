// The lateness of a plan's dates, as a problem with the term `tardiness`.
//
// An activity has only one due date. A date that limits several activities, as that of a summary
// does, is therefore given to an added milestone that follows them all. It then counts once, by its
// last activity. A second date on the same activity gets such a milestone too.
#pragma once

#include <vector>

#include "plan/layout.hpp"
#include "tightspan/result.hpp"

namespace tightspan::levelling {

/// A soft deadline, moved to the first time at which it could be met with unlimited resources.
struct DueDate {
    DueDate(const plan::SoftDeadline& soft, const Schedule& earliest);

    /// `schedule` lists the activities in order, as in all functions here.
    [[nodiscard]] Time last_end(const Schedule& schedule) const;
    [[nodiscard]] Time lateness(const Schedule& schedule) const;

    std::vector<ActivityId> activities;
    Time time = max_time;
    bool is_out_of_reach = false;
};

class LatenessProblem {
public:
    explicit LatenessProblem(Problem problem);

    /// `date` must outlive this.
    void add(const DueDate& date, std::int64_t weight);
    void break_ties_by_makespan() { problem_.levels.push_back({{TermKind::makespan}}); }
    [[nodiscard]] const Problem& problem() const { return problem_; }

    /// These convert between schedules of the original problem and of this one.
    [[nodiscard]] Schedule with_milestones(Schedule schedule) const;
    [[nodiscard]] Schedule without_milestones(Schedule schedule) const;

private:
    Problem problem_;
    /// Begins the id of each milestone, and of no other activity.
    std::string prefix_ = "due ";
    /// The date of each milestone.
    std::vector<const DueDate*> dates_;
};

}  // namespace tightspan::levelling
