#include "rules/sequences/translate.hpp"

#include <algorithm>
#include <string_view>

#include "core/loads.hpp"
#include "core/workforce.hpp"
#include "model/access.hpp"
#include "rules/renewables.hpp"
#include "rules/sequences/bounds.hpp"

namespace tightspan::rules {
namespace {

/// Bounds the memory of all machines' tables of setups, at 4 bytes a cell.
constexpr std::int64_t most_table_cells = 16'000'000;

/// `machine_of` has the machine of each renewable resource, or -1.
void find_users(const core::Instance& instance, const std::vector<int>& machine_of,
                core::Sequencing& sequencing) {
    sequencing.seats.resize(instance.size());
    for (int task = 0; task < instance.size(); ++task) {
        const auto use = [&](int resource) {
            if (machine_of[resource] < 0) return;
            core::Machine& machine = sequencing.machines[machine_of[resource]];
            if (!machine.users.empty() && machine.users.back() == task) return;
            sequencing.seats[task].push_back({machine_of[resource], machine.size()});
            machine.users.push_back(task);
        };
        for (const core::TaskMode& mode : instance.tasks[task].modes) {
            for (const core::Use each : demands_while_held(instance, task, mode))
                use(each.resource);
            if (!instance.workforce) continue;
            for (const int option : instance.workforce->staffing.at(task, mode).options)
                use(option);
        }
    }
}

/// Takes the cells of the machine's table from `cells_left`, if there are enough.
void add_setups(const Problem& problem, const SequenceRules& rules, core::Machine& machine,
                std::int64_t& cells_left) {
    std::unordered_map<std::string_view, int> families;
    for (const int task : machine.users)
        machine.families.push_back(
            families.try_emplace(problem.activities[task].family, families.size()).first->second);
    const auto counted = [&](Time time) {
        machine.longest_setup = std::max(machine.longest_setup, static_cast<core::Tick>(time));
        return static_cast<core::Tick>(time);
    };
    for (const auto& [from, to, time] : rules.family_setups) {
        if (families.contains(from) && families.contains(to))
            machine.by_family[core::Machine::key(families[from], families[to])] = counted(time);
    }
    const std::int64_t cells = std::int64_t{machine.size()} * machine.size();
    if (cells <= cells_left && (machine.longest_setup > 0 || !rules.pair_setups.empty())) {
        cells_left -= cells;
        for (int from = 0; from < machine.size(); ++from) {
            for (int to = 0; to < machine.size(); ++to)
                machine.table.push_back(machine.listed_setup(from, to));
        }
    }
    for (const auto [first, second, time] : rules.pair_setups) {
        const int from = machine.user_of(first);
        const int to = machine.user_of(second);
        if (from == core::Machine::no_user || to == core::Machine::no_user) continue;
        (machine.table.empty() ? machine.by_pair[core::Machine::key(from, to)]
                               : machine.table[from * machine.users.size() + to]) = counted(time);
    }
}

void add_successions(const SequenceRules& rules, core::Machine& machine, core::Instance& instance) {
    for (const auto [first, second] : rules.directly_after) {
        const int from = machine.user_of(first);
        const int to = machine.user_of(second);
        if (from == core::Machine::no_user || to == core::Machine::no_user) continue;
        machine.successions.emplace_back(from, to);
        if (surely_holds(instance.tasks[first], machine.resource) &&
            surely_holds(instance.tasks[second], machine.resource))
            instance.arcs.push_back({first, second, machine.setup(from, to)});
    }
    std::ranges::sort(machine.successions);
}

void add_column(const SameOrder& rule, std::size_t column, const core::Machine& machine,
                core::CommonOrder& order) {
    std::vector<int>& users = order.users.emplace_back();
    users.reserve(rule.jobs.size());
    for (const auto& job : rule.jobs) users.push_back(machine.user_of(job[column].value_or(-1)));
}

}  // namespace

bool surely_holds(const core::Task& task, int resource) {
    return !task.modes.empty() && std::ranges::all_of(task.modes, [&](const core::TaskMode& mode) {
        return amount_of(mode.demands, resource) > 0;
    });
}

void translate_sequences(const Problem& problem, core::Instance& instance) {
    std::vector<bool> is_machine;
    is_machine.reserve(problem.resources.size());
    for (const Resource& resource : problem.resources)
        is_machine.push_back(model::has_sequence_rules(resource));
    for (const SameOrder& rule : problem.same_orders) {
        for (const ResourceId id : rule.resources) is_machine[id] = true;
    }
    if (std::ranges::count(is_machine, true) == 0) return;

    core::Sequencing sequencing;
    const std::vector<int> renewables = renewables_of(problem);
    std::vector<int> machine_of(instance.renewables.size(), -1);
    std::vector<const SequenceRules*> rules;
    for (std::size_t id = 0; id < is_machine.size(); ++id) {
        if (!is_machine[id]) continue;
        machine_of[renewables[id]] = static_cast<int>(rules.size());
        rules.push_back(&problem.resources[id].sequence);
        sequencing.machines.push_back({renewables[id], rules.back()->no_idle});
    }
    find_users(instance, machine_of, sequencing);
    std::int64_t cells_left = most_table_cells;
    for (std::size_t k = 0; k < rules.size(); ++k) {
        add_setups(problem, *rules[k], sequencing.machines[k], cells_left);
        add_successions(*rules[k], sequencing.machines[k], instance);
    }
    for (const SameOrder& rule : problem.same_orders) {
        core::CommonOrder order{static_cast<int>(rule.jobs.size())};
        for (std::size_t column = 0; column < rule.resources.size(); ++column) {
            order.machines.push_back(machine_of[renewables[rule.resources[column]]]);
            add_column(rule, column, sequencing.machines[order.machines.back()], order);
        }
        sequencing.orders.push_back(std::move(order));
    }
    if (std::ranges::any_of(problem.levels, [](const ObjectiveLevel& level) {
            return std::ranges::count(level, TermKind::setup_time, &ObjectiveTerm::kind) > 0;
        }))
        sequencing.least_setup_time = least_setup_time(instance, sequencing);
    instance.sequencing = std::make_shared<const core::Sequencing>(std::move(sequencing));
}

}  // namespace tightspan::rules
