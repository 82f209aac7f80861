#include "rules/sequences/model.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "rules/sequences/bounds.hpp"
#include "rules/sequences/neighbours.hpp"
#include "rules/sequences/sweep.hpp"
#include "rules/sequences/translate.hpp"

namespace tightspan::rules {
namespace {

/// Paths between tasks take memory that grows with the square of this.
constexpr int most_tasks_for_sequence_paths = 5000;
constexpr int steps_per_ordered_pair = 400;

class SequenceModel {
public:
    explicit SequenceModel(const cp::Context& context)
        : context_(context),
          engine_(context.engine),
          variables_(context.variables),
          instance_(context.instance),
          machines_(add_items(context)),
          is_posted_(machines_->size()),
          neighbours_left_(variables_.parameters().most_neighbour_pairs),
          orders_left_(neighbours_left_) {
        if (instance_.size() <= most_tasks_for_sequence_paths)
            paths_.emplace(instance_, context.graph);
    }

    void post() {
        for (const core::CommonOrder& order : instance_.sequencing->orders) {
            post_common_order(order);
            post_shared_neighbours(order);
        }
        const std::vector<core::Tick> tails = tails_of(instance_, context_.graph);
        for (int machine = 0; machine < std::ssize(*machines_) && !engine_.refuted(); ++machine) {
            const MachineItems& own = (*machines_)[machine];
            if (!has_neighbour_rules(machine) || own.items.size() < 2) continue;
            post_succession_arcs(own);
            SequenceColumn column{&own, std::vector<int>(own.items.size())};
            std::iota(column.items.begin(), column.items.end(), 0);
            if (!is_posted_[machine] &&
                !post_neighbours(context_, {column}, paths(), neighbours_left_))
                engine_.add_propagator(make_neighbour_sweep(machines_, machine));
            if (own.machine->longest_setup == 0) continue;
            post_orders_with_gaps(machine);
            post_setup_row(own, tails);
        }
    }

private:
    [[nodiscard]] const core::Reachability* paths() const { return paths_ ? &*paths_ : nullptr; }

    [[nodiscard]] bool has_neighbour_rules(int machine) const {
        const core::Machine& own = instance_.sequencing->machines[machine];
        return own.longest_setup > 0 || own.no_idle || !own.successions.empty();
    }

    [[nodiscard]] const SequenceItem* item(const core::CommonOrder& order, std::size_t column,
                                           int job) const {
        return (*machines_)[order.machines[column]].item_of(order.users[column][job]);
    }

    const LeastGaps& gaps_of(int machine) {
        const core::Machine& own = instance_.sequencing->machines[machine];
        const auto [entry, is_new] = gaps_.try_emplace(machine, instance_, own);
        if (is_new) variables_.effort().throw_if_over(std::int64_t{own.size()} * own.size());
        return entry->second;
    }

    void post_common_order(const core::CommonOrder& order) {
        const std::int64_t pairs =
            std::int64_t{order.job_count} * order.job_count * std::ssize(order.machines) / 2;
        if (pairs > orders_left_) {
            engine_.add_propagator(make_order_sweep(machines_, order));
            return;
        }
        orders_left_ -= pairs;
        variables_.effort().throw_if_over(steps_per_ordered_pair * pairs);
        for (int second = 0; second < order.job_count; ++second) {
            for (int first = 0; first < second; ++first) {
                std::vector<OrderedPair> operations;
                for (std::size_t column = 0; column < order.machines.size(); ++column) {
                    const OrderedPair pair{&(*machines_)[order.machines[column]],
                                           &gaps_of(order.machines[column]),
                                           item(order, column, first), item(order, column, second)};
                    if (pair.first != nullptr && pair.second != nullptr) operations.push_back(pair);
                }
                post_order(std::move(operations));
            }
        }
    }

    struct OrderedPair {
        const MachineItems* machine;
        /// Valid only while the model is being posted.
        const LeastGaps* gaps;
        const SequenceItem* first;
        const SequenceItem* second;
    };

    /// Adds one literal that orders all of these pairs the same way.
    void post_order(std::vector<OrderedPair> pairs) {
        const cp::Lit in_order = engine_.add_boolean();
        for (const auto [machine, gaps, first, second] : pairs) {
            const cp::Lit present = variables_.both(first->present, second->present);
            engine_.add_precedence(first->end, second->start,
                                   gaps->between(first->user, second->user),
                                   variables_.both(present, in_order));
            engine_.add_precedence(second->end, first->start,
                                   gaps->between(second->user, first->user),
                                   variables_.both(present, ~in_order));
            if (present == cp::always)
                variables_.ordered_pairs().insert(std::minmax(first->task, second->task));
        }
        variables_.define([&instance = instance_, in_order, pairs = std::move(pairs)](
                              const core::Solution& solution, cp::Assignment& values) {
            for (const OrderedPair& pair : pairs) {
                if (!is_present_in(instance, *pair.machine, *pair.first, solution) ||
                    !is_present_in(instance, *pair.machine, *pair.second, solution))
                    continue;
                values.set(in_order, values[pair.first->start] < values[pair.second->start]);
                return;
            }
        });
    }

    /// The machines on which every job is present, and nothing else, have the same neighbours.
    void post_shared_neighbours(const core::CommonOrder& order) {
        std::vector<SequenceColumn> columns;
        std::vector<int> sharing;
        for (std::size_t k = 0; k < order.machines.size(); ++k) {
            const int machine = order.machines[k];
            SequenceColumn column{&(*machines_)[machine], {}};
            for (int job = 0; job < order.job_count; ++job) {
                const SequenceItem* const own = item(order, k, job);
                if (own != nullptr && own->present == cp::always)
                    column.items.push_back(column.machine->first_item[own->user]);
            }
            if (is_posted_[machine] || !has_neighbour_rules(machine) ||
                std::ssize(column.items) < order.job_count ||
                column.items.size() < column.machine->items.size())
                continue;
            columns.push_back(std::move(column));
            sharing.push_back(machine);
        }
        if (columns.size() < 2 || engine_.refuted()) return;
        const bool has_literals = post_neighbours(context_, columns, paths(), neighbours_left_);
        for (const int machine : sharing) {
            is_posted_[machine] = true;
            if (!has_literals) engine_.add_propagator(make_neighbour_sweep(machines_, machine));
        }
    }

    void post_succession_arcs(const MachineItems& own) {
        for (const auto& [from, to] : own.machine->successions) {
            const SequenceItem* const first = own.item_of(from);
            const SequenceItem* const second = own.item_of(to);
            if (first == nullptr || second == nullptr) continue;
            engine_.add_precedence(first->end, second->start, own.machine->setup(from, to),
                                   variables_.both(first->present, second->present));
        }
    }

    [[nodiscard]] bool is_sure(const MachineItems& own, const SequenceItem& each) const {
        return each.present == cp::always &&
               surely_holds(instance_.tasks[each.task], own.machine->resource);
    }

    void post_orders_with_gaps(int machine) {
        const MachineItems& own = (*machines_)[machine];
        const std::int64_t pairs = std::int64_t{own.machine->size()} * own.machine->size() / 2;
        if (pairs > orders_left_) return;
        orders_left_ -= pairs;
        variables_.effort().throw_if_over(steps_per_ordered_pair * pairs);
        const LeastGaps& gaps = gaps_of(machine);
        for (const SequenceItem& second : own.items) {
            for (const SequenceItem& first : std::span(own.items.data(), &second)) {
                if (!is_sure(own, first) || !is_sure(own, second) ||
                    variables_.ordered_pairs().contains({first.task, second.task}) ||
                    (paths_ && (paths_->precedes(first.task, second.task) ||
                                paths_->precedes(second.task, first.task))))
                    continue;
                post_order({{&own, &gaps, &first, &second}});
            }
        }
    }

    /// `least head + sure work + setups + least tail <= makespan`
    void post_setup_row(const MachineItems& own, const std::vector<core::Tick>& tails) {
        cp::LinearInequality row{.terms = {{cp::negated(variables_.makespan().var), 1}}};
        core::Tick head = core::end_of_time;
        core::Tick tail = core::end_of_time;
        for (const SequenceItem& each : own.items) {
            head = std::min(head, engine_.trail().lower(each.start));
            tail = std::min(tail, tails[each.task]);
            row.terms.push_back({each.setup.var, 1});
            if (is_sure(own, each)) row.limit -= instance_.tasks[each.task].shortest();
        }
        if (row.limit == 0) return;
        row.limit -= std::int64_t{head} + tail;
        engine_.add_propagator(make_linear(std::move(row)));
    }

    const cp::Context& context_;
    cp::Engine& engine_;
    cp::Variables& variables_;
    const core::Instance& instance_;
    AllItems machines_;
    std::optional<core::Reachability> paths_;
    std::map<int, LeastGaps> gaps_;
    /// For each machine, whether the rules on its neighbours have been posted.
    std::vector<bool> is_posted_;
    std::int64_t neighbours_left_;
    std::int64_t orders_left_;
};

}  // namespace

void add_sequences(const cp::Context& context) {
    SequenceModel(context).post();
}

}  // namespace tightspan::rules
