// Disjunctive constraints: each pair of tasks that must run but cannot overlap gets a Boolean that
// says which comes first, with a guarded precedence for either value. A timetable would also keep
// such tasks apart, but the Booleans let the search branch on orders and learn clauses about them.
// Pairs whose order is known are skipped, and if there are too many pairs, none is posted.
#include "core/clashes.hpp"
#include "cp/constraints.hpp"

namespace tightspan::cp {
namespace {

/// Larger instances get no order Booleans: finding them takes a look at all pairs of tasks, and
/// each Boolean slows propagation a little.
constexpr int most_tasks_for_orders = 2000;
constexpr int steps_per_use = 10;

}  // namespace

bool post_orders(const Context& context, int most_orders_per_task) {
    const auto& [engine, variables, instance, graph] = context;
    if (instance.size() > most_tasks_for_orders) return false;
    const Trail& trail = engine.trail();
    const core::Reachability reachability(instance, graph);
    const core::Clashes clashes(instance);
    const auto is_before = [&](int before, int after) {
        return reachability.precedes(before, after) ||
               trail.upper(variables[before].end) <= trail.lower(variables[after].start);
    };
    std::vector<std::pair<int, int>> pairs;
    for (int second = 0; second < instance.size(); ++second) {
        const auto& modes = instance.tasks[second].modes;
        const std::int64_t uses = modes.empty() ? 0 : std::ssize(modes.front().demands);
        variables.effort().throw_if_over(steps_per_use * uses * std::ssize(modes) * second);
        for (int first = 0; first < second && variables[second].runs == always; ++first) {
            if (variables[first].runs == always && clashes.between(first, second) &&
                !is_before(first, second) && !is_before(second, first) &&
                !variables.ordered_pairs().contains({first, second})) {
                pairs.emplace_back(first, second);
            }
        }
        if (std::ssize(pairs) > std::int64_t{most_orders_per_task} * instance.size()) return false;
    }
    for (const auto& [first, second] : pairs) {
        const Lit in_order = variables.add_order(first, second);
        engine.add_precedence(variables[first].end, variables[second].start, 0, in_order);
        engine.add_precedence(variables[second].end, variables[first].start, 0, ~in_order);
    }
    return variables.ordered_pairs().empty();
}

}  // namespace tightspan::cp
