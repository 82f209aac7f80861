// The constraints of the engine's model of an instance, apart from its objective.
#pragma once

#include "core/parameters.hpp"
#include "cp/context.hpp"

namespace tightspan::cp {

/// Posts the arcs, every rule and the renewable resources.
void post_constraints(const Context& context, const core::Parameters& parameters);

// The parts of `post_constraints` that are defined in files of their own.
void post_work_rows(const Context& context);
/// Returns whether every pair of tasks that must run and cannot overlap is now kept apart.
bool post_orders(const Context& context, int most_orders_per_task);
/// With `has_all_orders`, leaves out the resources that those orders enforce on their own.
void post_timetables(const Context& context, bool has_all_orders);

/// Adds redundant reasoning on the resources of capacity 1, after `post_constraints`. Returns, for
/// each that it covers, the sorted tasks that are sure to hold it.
std::vector<std::vector<int>> post_machines(const Context& context);

/// One of `Instance::renewables`, under a capacity that may differ from its own.
struct TimetableResource {
    int resource = 0;
    core::Renewable capacity;
    /// The part of that capacity which is not available, at all times. Its base must be 0.
    Ladder withheld{};
};

void post_timetables(const Context& context, std::span<const TimetableResource> resources);

}  // namespace tightspan::cp
