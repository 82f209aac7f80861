// What the parts of the checker share: a schedule's entries, once they have been looked up in the
// problem, and the list of violations.
#pragma once

#include <fmt/core.h>

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "tightspan/result.hpp"

namespace tightspan::checker {

using Violations = std::vector<std::string>;

template <class... Args>
void report(Violations& violations, fmt::format_string<Args...> sentence, Args&&... args) {
    violations.push_back(fmt::format(sentence, std::forward<Args>(args)...));
}

/// What a schedule says about one activity.
struct Placement {
    bool runs = false;
    /// Null if the activity does not run, or if its entry is too faulty to be checked further.
    const Mode* mode = nullptr;
    Time start = 0;
    Time end = 0;
    /// The number of working periods.
    Time work = 0;
    /// Empty if the activity runs in one piece. It points into the schedule.
    std::span<const Piece> pieces{};
    /// The resource in each place of the team, in increasing order.
    std::vector<ResourceId> team{};
    /// The activity works when all of these do.
    std::vector<CalendarId> calendars{};

    /// Visits the pieces of positive length, in order of time.
    template <class Visitor>
    void for_each_piece(Visitor visit) const {
        if (mode == nullptr || start == end) return;
        if (pieces.empty()) visit(Piece{start, end});
        for (const Piece piece : pieces) visit(piece);
    }

    /// Visits the positive demands, and one unit for each place in the team. Requires a mode.
    template <class Visitor>
    void for_each_use(Visitor visit) const {
        for (const Demand demand : mode->demands) {
            if (demand.amount > 0) visit(demand);
        }
        for (const ResourceId member : team) visit(Demand{member, 1});
    }
};

}  // namespace tightspan::checker
