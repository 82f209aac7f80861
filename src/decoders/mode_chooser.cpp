#include "decoders/mode_chooser.hpp"

#include <algorithm>
#include <cmath>

namespace tightspan::decoders {
namespace {

using core::amount_of;
using core::TaskMode;
using core::Use;

/// `begin` keeps giving random modes to tasks with the first probability. The second value is the
/// largest share of the tasks that reconsider their mode in one decoding.
constexpr double chance_of_random_mode = 0.2;
constexpr double most_reconsidered = 0.15;
/// The weight of the delay that a mode causes to other tasks, relative to the task's own end, is
/// drawn from this range for each candidate.
constexpr double least_work_weight = 0.5;
constexpr double most_work_weight = 10;
/// A budget counts as binding if what is left of it is less than this many times its `cost_range_`.
constexpr double binding_margin = 0.5;
constexpr double price_step = 1.02;
/// Each candidate sees the budget prices scaled by up to this factor, either way.
constexpr double budget_weight_spread = 2;
/// The same for the modes' own costs, whose worth in time is not known at all.
constexpr double cost_weight_spread = 30;
/// Budget prices stay within this factor of their initial value, so that a price that has drifted
/// for long can still return quickly.
constexpr double price_range = 1e3;
constexpr int repair_tries_per_task = 3;
constexpr int steps_per_mode = 40;

std::int64_t deficit(const std::vector<std::int64_t>& unspent) {
    std::int64_t total = 0;
    for (const std::int64_t left : unspent) total += std::max<std::int64_t>(-left, 0);
    return total;
}

double log_uniform(core::Random& random, double least, double most) {
    return least * std::pow(most / least, random.fraction());
}

}  // namespace

ModeChooser::ModeChooser(const Instance& instance, core::Random& random)
    : instance_(instance),
      random_(random),
      cost_range_(instance.budgets.size(), 1),
      budget_price_(instance.budgets.size(), 1),
      work_price_(instance.renewables.size()) {
    std::vector<int> samples(instance.budgets.size(), 1);
    double duration_range = 1;
    for (int id = 0; id < instance.size(); ++id) {
        const core::Task& task = instance.tasks[id];
        if (task.modes.size() < 2) continue;
        choosers_.push_back(id);
        duration_range +=
            (task.is_elastic ? task.modes.back().duration : task.longest()) - task.shortest();
        for (const auto [budget, amount] : task.modes.front().budget_uses) {
            cost_range_[budget] +=
                std::abs(amount - amount_of(task.modes.back().budget_uses, budget));
            ++samples[budget];
        }
    }
    for (std::size_t budget = 0; budget < samples.size(); ++budget)
        cost_range_[budget] /= samples[budget];
    typical_delay_ = duration_range / static_cast<double>(choosers_.size() + 1);
    read_costs();
}

void ModeChooser::read_costs() {
    if (instance_.has({core::Trait::monotone})) return;
    std::vector<std::vector<double>> costs(instance_.size());
    double spread = 0;
    for (const int id : choosers_) {
        for (int mode = 0; mode < std::ssize(instance_.tasks[id].modes); ++mode) {
            double& cost = costs[id].emplace_back();
            for (const core::Level& level : instance_.objective.levels)
                cost += static_cast<double>(level.task_cost(instance_, id, mode, 0).value());
        }
        spread += std::ranges::max(costs[id]) - std::ranges::min(costs[id]);
    }
    if (spread == 0) return;
    for (std::vector<double>& of_task : costs) {
        for (double& cost : of_task) cost *= static_cast<double>(choosers_.size()) / spread;
    }
    costs_ = std::move(costs);
}

void ModeChooser::begin(Candidate& candidate, bool is_founder) {
    std::vector<int>& modes = candidate.solution.mode;
    while (random_.chance(chance_of_random_mode)) {
        const int task = choosers_[random_.below(choosers_.size())];
        if (candidate.solution.runs(task))
            modes[task] = random_.below(instance_.tasks[task].modes.size());
    }
    unspent_ = unspent(instance_, candidate.solution);
    repair(modes);
    price_capacity(candidate);
    budget_weight_ =
        typical_delay_ * log_uniform(random_, 1 / budget_weight_spread, budget_weight_spread);
    if (!costs_.empty())
        cost_weight_ =
            typical_delay_ * log_uniform(random_, 1 / cost_weight_spread, cost_weight_spread);
    reconsidered_share_ = is_founder ? 1 : most_reconsidered * random_.fraction();
    steps_ += steps_per_mode * instance_.size();
}

void ModeChooser::repair(std::vector<int>& modes) {
    std::int64_t over = deficit(unspent_);
    for (std::size_t left = repair_tries_per_task * choosers_.size(); left > 0 && over > 0;
         --left) {
        const int task = choosers_[random_.below(choosers_.size())];
        if (modes[task] == core::absent) continue;
        const int other = random_.below(instance_.tasks[task].modes.size());
        change(task, modes[task], other);
        steps_ += steps_per_mode;
        if (const std::int64_t now = deficit(unspent_); now < over) {
            over = now;
            modes[task] = other;
        } else {
            change(task, other, modes[task]);
        }
    }
}

// Prices a unit of work on each renewable resource. On the busiest, it delays the other tasks by
// about 1 / capacity. The price falls with the fourth power of a resource's relative load.
void ModeChooser::price_capacity(const Candidate& candidate) {
    std::ranges::fill(work_price_, 0);
    for (const int task : candidate.order) {
        const TaskMode& mode = instance_.tasks[task].modes[candidate.solution.mode[task]];
        for (const Use& use : mode.demands)
            work_price_[use.resource] += 1.0 * mode.duration * use.amount;
    }
    const auto capacity = [&](std::size_t resource) {
        return std::max(instance_.renewables[resource].peak(), 1);
    };
    double busiest = 1;
    for (std::size_t r = 0; r < work_price_.size(); ++r)
        busiest = std::max(busiest, work_price_[r] /= capacity(r));
    // Under total delay, a delay affects about half of the projects, and so counts that many times.
    const double delayed_projects =
        std::max(1.0, 0.5 * static_cast<double>(instance_.projects.size()));
    const double weight =
        delayed_projects * log_uniform(random_, least_work_weight, most_work_weight);
    for (std::size_t r = 0; r < work_price_.size(); ++r) {
        const double load = work_price_[r] / busiest;
        work_price_[r] = weight * load * load * load * load / capacity(r);
    }
}

void ModeChooser::end() {
    for (std::size_t budget = 0; budget < unspent_.size(); ++budget) {
        const bool binds =
            static_cast<double>(unspent_[budget]) < binding_margin * cost_range_[budget];
        double& price = budget_price_[budget];
        price = std::clamp(binds ? price * price_step : price / price_step, 1 / price_range,
                           price_range);
    }
}

bool ModeChooser::can_afford(int task, int from, int to) const {
    const std::vector<TaskMode>& modes = instance_.tasks[task].modes;
    steps_ += steps_per_mode;
    return std::ranges::all_of(modes[to].budget_uses, [&](const Use& cost) {
        const std::int64_t left = std::max<std::int64_t>(unspent_[cost.resource], 0);
        return cost.amount <= left ||
               cost.amount - amount_of(modes[from].budget_uses, cost.resource) <= left;
    });
}

double ModeChooser::price(int task, int mode) const {
    const TaskMode& chosen = instance_.tasks[task].modes[mode];
    double for_budgets = 0;
    for (const auto [budget, amount] : chosen.budget_uses)
        for_budgets += budget_price_[budget] * amount / cost_range_[budget];
    double per_tick = 0;
    for (const auto [resource, amount] : chosen.demands) per_tick += work_price_[resource] * amount;
    const double price = budget_weight_ * for_budgets + per_tick * chosen.duration;
    return costs_.empty() ? price : price + cost_weight_ * costs_[task][mode];
}

void ModeChooser::change(int task, int from, int to) {
    const std::vector<TaskMode>& modes = instance_.tasks[task].modes;
    for (const Use& cost : modes[from].budget_uses) unspent_[cost.resource] += cost.amount;
    for (const Use& cost : modes[to].budget_uses) unspent_[cost.resource] -= cost.amount;
}

}  // namespace tightspan::decoders
