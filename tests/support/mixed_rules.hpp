// What every rule and most terms mean, written once more, period by period, for problems whose
// times fit the bits of one word. It shares no code with the solvers or with the checker.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "tightspan/result.hpp"

namespace tightspan::testing::mixed {

/// Bit t stands for period t.
using Periods = std::uint64_t;
inline constexpr Time last_time = 62;

/// The value of each level. Levels that the objective does not have are 0.
using Costs = std::array<std::int64_t, 3>;

/// A mode with one of its teams.
struct Staffing {
    int mode = 0;
    /// Sorted by resource and skill.
    std::vector<TeamMember> team{};
    /// For each resource, the demand plus the places that it fills.
    std::vector<Amount> use{};
    /// When all of its calendars work.
    Periods open = 0;
    Time least_work = 0;
    Time most_work = 0;
};

/// One way to carry out an activity, or to leave it out if there is no staffing.
struct Execution {
    const Staffing* staffing = nullptr;
    Time start = 0;
    Time end = 0;
    /// The periods of all pieces, and the first period of each.
    Periods held = 0;
    Periods firsts = 0;
    /// The part of the objective that depends on this activity alone.
    Costs costs{};
};

/// One entry for each activity, which is null while that activity is undecided.
using Executions = std::vector<const Execution*>;

class Definitions {
public:
    /// The problem must outlive this. Its objective may have three levels, no `maximum_lateness`
    /// and no term over projects, and its projects must state their critical paths.
    explicit Definitions(const Problem& problem);

    [[nodiscard]] const std::vector<ObjectiveLevel>& levels() const { return levels_; }
    [[nodiscard]] const std::vector<Staffing>& staffings(ActivityId id) const {
        return staffings_[id];
    }
    /// Nothing if that breaks a rule on the activity alone. Zero work is one piece of length 0.
    [[nodiscard]] std::optional<Execution> execution(ActivityId id, const Staffing& staffing,
                                                     std::span<const Piece> pieces) const;
    [[nodiscard]] std::optional<Execution> omission(ActivityId id) const;

    /// Judges the rules that further activities cannot mend: links, capacities, budgets, and that
    /// an activity lies within those that span it. `others[id]` must be null.
    [[nodiscard]] bool fits(ActivityId id, const Execution& own, const Executions& others) const;
    /// Judges all other rules, once every activity is decided.
    [[nodiscard]] bool completes(const Executions& all) const;
    /// Exact once every activity is decided, and a lower bound before.
    [[nodiscard]] Costs costs(const Executions& all) const;

    /// Nothing if the schedule is invalid. Its times must not pass `last_time`.
    [[nodiscard]] std::optional<Costs> judge(const Schedule& schedule) const;
    [[nodiscard]] Schedule schedule_of(const Executions& all) const;

private:
    /// One piece on a resource.
    struct Visit {
        ActivityId activity = 0;
        Piece piece;
    };

    void add_staffings(ActivityId id, int mode, std::vector<ResourceId>& team);
    [[nodiscard]] Staffing staffing(ActivityId id, int mode,
                                    std::span<const ResourceId> team) const;
    [[nodiscard]] Periods open_periods(std::optional<CalendarId> calendar) const;
    [[nodiscard]] Costs own_costs(ActivityId id, const Execution& own) const;
    [[nodiscard]] std::int64_t own_term(TermKind kind, ActivityId id, const Execution& own) const;
    [[nodiscard]] std::int64_t joint_term(TermKind kind, const Executions& all) const;
    [[nodiscard]] std::int64_t resource_term(TermKind kind, ResourceId id,
                                             const Executions& all) const;
    [[nodiscard]] bool link_holds(const Link& link, const Execution* from,
                                  const Execution* to) const;
    [[nodiscard]] bool has_room(ResourceId id, const Execution& own,
                                const Executions& others) const;
    [[nodiscard]] bool within_budgets(ActivityId id, const Execution& own,
                                      const Executions& others) const;
    [[nodiscard]] bool store_holds(StoreId id, const Executions& all) const;
    [[nodiscard]] bool sequence_holds(ResourceId id, const Executions& all) const;
    [[nodiscard]] std::vector<Visit> visits(ResourceId id, const Executions& all) const;
    [[nodiscard]] Time setup(ResourceId id, ActivityId from, ActivityId to) const;
    [[nodiscard]] std::optional<Execution> read(ActivityId id,
                                                const ScheduledActivity& entry) const;

    const Problem& problem_;
    std::vector<ObjectiveLevel> levels_;
    /// For each calendar its working periods, and for each resource its own capacity by period.
    std::vector<Periods> open_;
    std::vector<std::vector<Amount>> capacities_;
    std::vector<std::vector<Staffing>> staffings_;
};

}  // namespace tightspan::testing::mixed
