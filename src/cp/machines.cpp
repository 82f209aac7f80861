// Machines in the engine: each resource of capacity 1 gets a disjunctive propagator.
#include <algorithm>
#include <map>

#include "cp/constraints.hpp"
#include "propagators/disjunctive.hpp"

namespace tightspan::cp {
namespace {

using core::TaskMode;

/// With fewer tasks, pairs say all there is to say. With more, the propagator's quadratic time and
/// memory outweigh what it finds.
constexpr std::size_t least_tasks_on_machine = 3;
constexpr std::size_t most_tasks_on_machine = 200;
constexpr int steps_per_order_lookup = 100;

using OrderLiterals = std::map<std::pair<int, int>, Lit>;

MachineTask machine_task(const Context& context, int id, int resource) {
    const auto holds = [&](const TaskMode& mode) {
        return core::amount_of(mode.demands, resource) > 0 ? 1 : 0;
    };
    // The modes are sorted by duration.
    const Value duration = std::ranges::find_if(context.instance.tasks[id].modes, holds)->duration;
    const Lit present = context.variables.ladder(id, holds).lowest_reaching(1).reached;
    return {context.variables[id].start, context.variables[id].end, duration, present};
}

std::vector<Lit> order_matrix(const OrderLiterals& known, const std::vector<int>& users) {
    std::vector<Lit> matrix;
    for (const int first : users) {
        for (const int second : users) {
            const auto found = known.find({first, second});
            matrix.push_back(found == known.end() ? never : found->second);
        }
    }
    return matrix;
}

}  // namespace

std::vector<std::vector<int>> post_machines(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    const auto is_machine = [](const core::Renewable& resource) { return resource.peak() == 1; };
    if (std::ranges::none_of(instance.renewables, is_machine)) return {};
    OrderLiterals orders;
    for (const auto& [lit, first, second] : variables.orders()) {
        orders[{first, second}] = lit;
        orders[{second, first}] = ~lit;
    }
    std::vector<std::vector<int>> machines;
    const auto users = users_by_resource(context, &TaskMode::demands, instance.renewables.size());
    for (int resource = 0; resource < std::ssize(users) && !engine.refuted(); ++resource) {
        const std::vector<int>& ids = users[resource];
        if (!is_machine(instance.renewables[resource]) || ids.size() < least_tasks_on_machine ||
            ids.size() > most_tasks_on_machine)
            continue;
        variables.effort().throw_if_over(steps_per_order_lookup * std::ssize(ids) *
                                         std::ssize(ids));
        std::vector<MachineTask> tasks;
        std::int64_t work = 0;
        std::vector<int> sure_users;
        for (const int id : ids) {
            tasks.push_back(machine_task(context, id, resource));
            work += tasks.back().duration;
            if (tasks.back().present == always) sure_users.push_back(id);
        }
        if (work > max_time) continue;
        engine.add_propagator(make_disjunctive(std::move(tasks), order_matrix(orders, ids)));
        machines.push_back(std::move(sure_users));
    }
    return machines;
}

}  // namespace tightspan::cp
