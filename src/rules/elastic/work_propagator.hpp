// Ties the start, the end and the work of each piece of an elastic task: the work is the number of
// periods between the two in which all of its calendars work, its first and last periods are among
// them, and none of them lies in a closure of a resource that it holds.
//
// Which calendars apply can depend on the mode and the team. Those that surely apply give the most
// working periods that there can be, and so push the end away from the start. Those that can still
// apply give the fewest, and so pull the end towards the start. Once all are decided, both agree.
#pragma once

#include <memory>
#include <vector>

#include "cp/variables.hpp"

namespace tightspan::rules {

struct WorkingPiece {
    struct Calendar {
        cp::Lit applies;
        const model::WorkingTime* time;
    };
    struct Closures {
        cp::Lit holds;
        const std::vector<Break>* intervals;
    };

    cp::PieceVariables variables;
    std::vector<Calendar> calendars{};
    std::vector<Closures> closures{};
};

std::unique_ptr<cp::Propagator> make_work_propagator(std::vector<WorkingPiece> pieces);

}  // namespace tightspan::rules
