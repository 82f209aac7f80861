#include "rules/sequences/items.hpp"

#include <algorithm>

#include "core/loads.hpp"

namespace tightspan::rules {
namespace {

MachineItems items_of(const cp::Context& context, const core::Machine& machine) {
    cp::Variables& variables = context.variables;
    MachineItems all{&machine, {}, std::vector<int>(machine.size(), -1)};
    for (int user = 0; user < machine.size(); ++user) {
        const int task = machine.users[user];
        for (int piece = 0; piece < std::max<int>(1, std::ssize(variables[task].pieces)); ++piece) {
            const cp::Lit present = variables.holds(task, piece, machine.resource);
            if (present == cp::never) continue;
            if (piece == 0) all.first_item[user] = static_cast<int>(all.items.size());
            const cp::View setup = machine.longest_setup == 0
                                       ? cp::View{}
                                       : variables.add_variable(0, machine.longest_setup);
            if (machine.longest_setup > 0) variables.setups().push_back(setup);
            all.items.push_back({user, task, piece, variables[task].start_of(piece),
                                 variables[task].end_of(piece), present, setup});
        }
    }
    return all;
}

core::Tick start_in(const SequenceItem& item, const core::Solution& solution) {
    return item.piece == 0 ? solution.start[item.task]
                           : solution.executions[item.task].pieces[item.piece].start;
}

}  // namespace

bool is_present_in(const core::Instance& instance, const MachineItems& machine,
                   const SequenceItem& item, const core::Solution& solution) {
    if (item.piece > 0 && (solution.executions.empty() ||
                           item.piece >= std::ssize(solution.executions[item.task].pieces)))
        return false;
    bool holds = false;
    for_each_load(instance, solution, item.task, [&](core::Tick, core::Tick, core::Use use) {
        holds |= use.resource == machine.machine->resource;
    });
    return holds;
}

std::vector<int> sequence_in(const core::Instance& instance, const MachineItems& machine,
                             const core::Solution& solution) {
    std::vector<int> sequence;
    for (int k = 0; k < std::ssize(machine.items); ++k) {
        if (is_present_in(instance, machine, machine.items[k], solution)) sequence.push_back(k);
    }
    std::ranges::stable_sort(sequence, {},
                             [&](int k) { return start_in(machine.items[k], solution); });
    return sequence;
}

std::shared_ptr<const std::vector<MachineItems>> add_items(const cp::Context& context) {
    const auto all = std::make_shared<std::vector<MachineItems>>();
    for (const core::Machine& machine : context.instance.sequencing->machines)
        all->push_back(items_of(context, machine));
    context.variables.define([all, &instance = context.instance](const core::Solution& solution,
                                                                 cp::Assignment& values) {
        for (const MachineItems& machine : *all) {
            const std::vector<int> sequence = sequence_in(instance, machine, solution);
            for (std::size_t k = 1; k < sequence.size(); ++k)
                values.set(machine.items[sequence[k]].setup,
                           machine.setup(sequence[k - 1], sequence[k]));
        }
    });
    return all;
}

}  // namespace tightspan::rules
