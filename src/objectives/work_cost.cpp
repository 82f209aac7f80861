// The cost of work: each task's periods of work, times the rates of all units that it holds.
//
// In the engine, each mode pays for its demands, and for its places at the rate of the task's
// cheapest option. Each unit of a dearer option adds the difference. Both are products of a literal
// and the task's work, which take a variable of their own unless that work is constant.
#include <algorithm>

#include "core/loads.hpp"
#include "core/workforce.hpp"
#include "objectives/listed_term.hpp"
#include "propagators/rows.hpp"

namespace tightspan::objectives {
namespace {

constexpr int steps_per_product = 2000;

class WorkCost final : public ListedTerm {
public:
    explicit WorkCost(const Listed& listed) : ListedTerm(listed), demand_rates_(listed.problem) {
        const Problem& problem = listed.problem;
        for (int task = 0; task < std::ssize(problem.activities); ++task) {
            for (int mode = 0; const Mode& each : problem.activities[task].modes) {
                model::Wide rate = 0;
                for (const auto [resource, amount] : each.demands)
                    rate += model::Wide{amount} * problem.resources[resource].rate;
                demand_rates_.at(task, mode++) = capped(rate).value();
            }
        }
    }

    [[nodiscard]] core::Traits traits() const override {
        using enum core::Trait;
        return {regular, ignores_slack_resources, decodable};
    }
    [[nodiscard]] Time horizon(const Problem& /*problem*/, Time usual) const override {
        return usual;
    }

    [[nodiscard]] core::Cost evaluate(const core::Instance& instance,
                                      const core::Solution& solution,
                                      core::Tick /*makespan*/) const override {
        core::Cost total;
        for (int task = 0; task < instance.size(); ++task) {
            if (!solution.runs(task)) continue;
            std::int64_t rate =
                demand_rates_.at(task, instance.tasks[task].modes[solution.mode[task]]);
            if (instance.workforce) {
                for (const auto [resource, units] : solution.executions[task].team)
                    rate += units * instance.workforce->classes[resource].rate;
            }
            total += core::Cost(rate * work_done(instance, solution, task));
        }
        return total;
    }

    /// The cost with the cheapest candidate in each place, which guides the choice of modes.
    [[nodiscard]] core::Cost task_cost(const core::Instance& instance, int task, int mode,
                                       core::Tick /*start*/) const override {
        if (mode == core::absent) return {};
        const core::TaskMode& own = instance.tasks[task].modes[mode];
        return core::Cost(rates_of(instance, task, own).min * own.duration);
    }

    [[nodiscard]] core::Cost least(const core::Instance& instance,
                                   const core::Windows& /*windows*/) const override {
        core::Cost total;
        for (int task = 0; task < instance.size(); ++task) {
            const core::Task& own = instance.tasks[task];
            core::Cost cheapest =
                own.optional || own.modes.empty() ? core::Cost() : core::infinite_cost;
            for (int mode = 0; mode < std::ssize(own.modes); ++mode)
                cheapest = std::min(cheapest, task_cost(instance, task, mode, 0));
            total += cheapest;
        }
        return total;
    }

    [[nodiscard]] core::Cost most(const core::Instance& instance) const override {
        model::Wide total = 0;
        for (int task = 0; task < instance.size(); ++task) {
            const core::Task& own = instance.tasks[task];
            std::int64_t dearest = 0;
            for (const core::TaskMode& mode : own.modes)
                dearest = std::max(dearest, rates_of(instance, task, mode).max);
            total += model::Wide{dearest} * std::min(own.longest(), instance.horizon);
        }
        return capped(total);
    }

    [[nodiscard]] cp::LinearSum post(const cp::Context& context) const override {
        cp::LinearSum sum;
        for (int task = 0; task < context.instance.size(); ++task) {
            if (context.variables[task].runs != cp::never) post_task(context, task, sum);
        }
        return sum;
    }

private:
    /// The least and the most that a period of work can cost in this mode.
    [[nodiscard]] std::ranges::minmax_result<std::int64_t> rates_of(
        const core::Instance& instance, int task, const core::TaskMode& mode) const {
        const std::int64_t fixed = demand_rates_.at(task, mode);
        std::ranges::minmax_result<std::int64_t> range{fixed, fixed};
        if (!instance.workforce) return range;
        const core::Staffing& staffing = instance.workforce->staffing.at(task, mode);
        std::vector<std::int64_t> cheapest(staffing.counts.size(), max_weight);
        std::int64_t dearest = 0;
        for (int option = 0; option < staffing.option_count(); ++option) {
            const std::int64_t rate = instance.workforce->classes[staffing.options[option]].rate;
            dearest = std::max(dearest, rate);
            for (const int need : staffing.needs_met_by(option))
                cheapest[need] = std::min(cheapest[need], rate);
        }
        for (std::size_t need = 0; need < cheapest.size(); ++need)
            range.min += staffing.counts[need] * cheapest[need];
        range.max += staffing.places * dearest;
        return range;
    }

    void post_task(const cp::Context& context, int task, cp::LinearSum& sum) const {
        const core::Instance& instance = context.instance;
        const cp::TaskVariables& own = context.variables[task];
        const std::vector<core::TaskMode>& modes = instance.tasks[task].modes;
        const auto rate_of = [&](const cp::TeamVariable& member) {
            return instance.workforce->classes[member.resource].rate;
        };
        const std::int64_t cheapest =
            own.team.empty() ? 0 : rate_of(std::ranges::min(own.team, {}, rate_of));
        std::vector<std::int64_t> rates;
        rates.reserve(modes.size());
        for (const core::TaskMode& mode : modes) {
            const core::Units places =
                instance.workforce ? instance.workforce->staffing.at(task, mode).places : 0;
            rates.push_back(demand_rates_.at(task, mode) + places * cheapest);
        }
        // What every mode pays does not wait for the choice of one.
        const std::int64_t common = std::ranges::min(rates);
        add_work(context, task, own.runs, common, sum);
        const bool is_elastic = instance.tasks[task].is_elastic;
        for (std::size_t mode = 0; mode < modes.size(); ++mode) {
            if (is_elastic) {
                add_work(context, task, own.modes[mode], rates[mode] - common, sum);
            } else {
                add_times(cp::as_number(own.modes[mode]),
                          (rates[mode] - common) * modes[mode].duration, sum);
            }
        }
        for (const cp::TeamVariable& member : own.team) {
            if (!is_elastic && modes.front().duration == modes.back().duration) {
                add_times(member.count, (rate_of(member) - cheapest) * modes.front().duration, sum);
                continue;
            }
            for (cp::Value unit = 1; unit <= context.engine.trail().upper(member.count); ++unit)
                add_work(context, task, member.count.at_least(unit), rate_of(member) - cheapest,
                         sum);
        }
    }

    static void add_times(cp::View number, std::int64_t cost, cp::LinearSum& sum) {
        if (number.var == cp::always.var || number.var == cp::never.var) {
            sum.constant += number.offset * cost;
        } else {
            sum.add(number, cost);
        }
    }

    /// Adds the task's work times `rate` if `applies` is true, which needs the task to run.
    static void add_work(const cp::Context& context, int task, cp::Lit applies, std::int64_t rate,
                         cp::LinearSum& sum) {
        const auto& [engine, variables, instance, graph] = context;
        const core::Task& own = instance.tasks[task];
        if (rate == 0) return;
        variables.effort().throw_if_over(steps_per_product * std::ssize(own.modes));
        const cp::View paid =
            variables.add_variable(0, own.is_elastic ? engine.trail().upper(variables[task].work)
                                                     : own.modes.back().duration);
        engine.add_clause({~applies, paid.at_least(own.shortest())});
        if (own.is_elastic) engine.add_precedence(variables[task].work, paid, 0, applies);
        for (std::size_t mode = 1; mode < own.modes.size(); ++mode)
            engine.add_clause(
                {~applies, ~variables[task].modes[mode], paid.at_least(own.modes[mode].duration)});
        variables.define(
            [=, &whole = context.instance](const core::Solution& solution, cp::Assignment& values) {
                if (solution.runs(task) && values.holds(applies))
                    values.set(paid, work_done(whole, solution, task));
            });
        sum.add(paid, rate);
    }

    core::ByMode<std::int64_t> demand_rates_;
};

}  // namespace

std::shared_ptr<const core::Term> work_cost(const Listed& listed) {
    return std::make_shared<const WorkCost>(listed);
}

}  // namespace tightspan::objectives
