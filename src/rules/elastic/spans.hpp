// Tasks that span others. Two arcs for each member keep it within the spanning task. What remains
// is that some member starts with that task, and some member ends with it.
#pragma once

#include <optional>

#include "cp/context.hpp"

namespace tightspan::rules {

struct Extent {
    core::Tick start;
    core::Tick end;
    /// A member that ends last.
    int last;
};

/// From the first start to the last end of the running tasks that `task` spans, if there are any.
std::optional<Extent> extent_of_members(const core::Instance& instance,
                                        const core::Solution& solution, int task);

void post_spans(const cp::Context& context);

/// By how much the spanning tasks miss their members, and the arcs at their two ends are broken.
std::int64_t span_violation(const core::Instance& instance, const core::Solution& solution);

}  // namespace tightspan::rules
