// Closed resources. While its capacity is 0, a resource stops the tasks that would work on it, but
// not those that pause for a break.
//
// A task starts and ends with a working period, so it can touch such an interval only by pausing
// for all of it. An interval that no user can pause for needs no care. Any other is *reopened*: it
// gets the resource's peak capacity and becomes one of `Renewable::closures`. That capacity cannot
// be exceeded, since all tasks that span the interval also hold the resource just before it. The
// users that could work in a closure become elastic, and are kept out of it one by one.
#pragma once

#include "core/instance.hpp"
#include "model/joint_time.hpp"

namespace tightspan::rules {

void reopen_closed_resources(const Problem& problem, core::Instance& instance);

/// Whether a task on these calendars works in any closure of the resource.
bool works_in_closure(const core::Renewable& resource, model::Calendars calendars);

/// The first closure of any of the resources in which a task on these calendars would work between
/// `start` and `end`, or null.
const Break* first_closure_met(const core::Instance& instance, std::span<const core::Use> uses,
                               model::Calendars calendars, core::Tick start, core::Tick end);
/// The end of that closure, or `start` if there is none.
core::Tick past_closures(const core::Instance& instance, std::span<const core::Use> uses,
                         model::Calendars calendars, core::Tick start, core::Tick end);

}  // namespace tightspan::rules
