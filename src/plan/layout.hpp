// Converts a `Plan` to a `Problem`, and keeps all that is needed to turn a schedule back into
// dates.
#pragma once

#include <optional>
#include <vector>

#include "plan/axis.hpp"
#include "plan/outline.hpp"

namespace tightspan::plan {

/// A limit on the ends of some activities that is met if possible, and otherwise missed by as
/// little as possible.
struct SoftDeadline {
    /// In order of priority: in a conflict, the last kind gives way first. `link_to_pinned` is a
    /// link into a task that stays put, which limits the end of its predecessor.
    enum class Kind : std::uint8_t { link_to_pinned, constraint, deadline };

    Kind kind = Kind::deadline;
    /// The task that it is reported under.
    int task = 0;
    /// The activities that it limits, each with its latest end.
    std::vector<std::pair<ActivityId, Time>> latest_ends{};
};

/// The capacity of a resource that remains after the tasks that stay put have taken theirs. It is
/// negative where those tasks overload the resource.
struct Supply {
    std::vector<CapacityStep> steps;
    /// The number of the problem's units in one whole unit of the plan's resource.
    Amount unit = 1;
};

struct Layout {
    /// If the plan has several joint calendars, every schedule lies within the axis as laid out.
    /// Otherwise the caller must extend the axis to cover the schedule.
    Axis axis;
    /// The seconds of the axis in one period.
    Time period = 1;
    /// If the activities must end within the axis: a period from which all of them could still be
    /// scheduled before that end (see `reach.hpp`).
    std::optional<Time> leeway{};
    /// The problem without the soft deadlines. Its resources are the plan's, in the same order.
    Problem problem{};
    /// The task of each activity, and the activity of each task that is no summary.
    std::vector<int> task_of{};
    std::vector<ActivityId> activity_of{};
    /// The activities, each after its predecessors.
    std::vector<ActivityId> order{};
    /// For each of the problem's links, whether it only approximates a link of the plan (see
    /// `LeafLink`).
    std::vector<bool> is_approximate{};
    std::vector<SoftDeadline> soft_deadlines{};
    std::vector<Supply> supplies{};
    Remarks remarks{};
};

/// `plan` must outlive the layout. Throws `InputError`.
Layout lay_out(const Plan& plan);

}  // namespace tightspan::plan
