#include "bounds/mode_lp.hpp"

#include <algorithm>

#include "lp/safe_bound.hpp"
#include "lp/simplex.hpp"

namespace tightspan::bounds {
namespace {

using core::Instance;
using core::Point;
using core::Task;
using core::TaskMode;
using core::Units;

/// The capacity to which the weighting is scaled. Rounding then loses about a millionth of the
/// capacity in a weight, and there is still room for the prices.
constexpr Units weighting_capacity = 1 << 20;
/// A mode's work is capped at this so that it is exact in a double. Counting less work keeps the
/// bound valid.
constexpr double largest_work = 0x1p52;
constexpr int makespan = 0;

class ModeModel {
public:
    explicit ModeModel(const Instance& instance) : instance_(instance), starts_(instance.size()) {
        const double horizon = instance.horizon;
        model_.variables.push_back({.cost = 1, .upper = horizon});
        for (const core::Renewable& resource : instance.renewables)
            model_.rows.push_back({.upper = 0, .entries = {{makespan, -1.0 * resource.peak()}}});
        for (const Units budget : instance.budgets) model_.rows.push_back({.upper = 1.0 * budget});
        for (int id = 0; id < instance.size(); ++id) {
            if (!instance.tasks[id].optional) add_task(id);
        }
        for (const core::Arc& arc : instance.arcs) {
            if (!instance.tasks[arc.from].optional && !instance.tasks[arc.to].optional)
                add_arc(arc);
        }
    }

    /// The rows of the renewable resources come first, and those of the budgets next.
    [[nodiscard]] const lp::Model& model() const { return model_; }

private:
    void add_task(int id) {
        const Task& task = instance_.tasks[id];
        starts_[id] = static_cast<int>(model_.variables.size());
        model_.variables.push_back({.lower = 1.0 * task.release, .upper = 1.0 * instance_.horizon});
        lp::Row one_mode{.lower = 1, .upper = 1};
        for (const TaskMode& mode : task.modes) {
            const auto column = static_cast<int>(model_.variables.size());
            model_.variables.emplace_back();
            one_mode.entries.push_back({column, 1});
            for (const auto [resource, amount] : mode.demands) {
                model_.rows[resource].entries.push_back(
                    {column, std::min(1.0 * amount * mode.duration, largest_work)});
            }
            for (const auto [budget, amount] : mode.budget_uses)
                model_.rows[instance_.renewables.size() + budget].entries.push_back(
                    {column, 1.0 * amount});
        }
        model_.rows.push_back(std::move(one_mode));
        lp::Row ends_in_time{.lower = 1.0 * task.tail, .entries = {{makespan, 1}}};
        add_point(ends_in_time, id, Point::end, -1);
        model_.rows.push_back(std::move(ends_in_time));
    }

    void add_arc(const core::Arc& arc) {
        // Calendar pauses can put a task's end later than its start plus its duration.
        const double pause =
            arc.to_point == Point::end ? instance_.tasks[arc.to].most_extension : 0;
        lp::Row row{.lower = arc.lag - pause};
        add_point(row, arc.to, arc.to_point, 1);
        add_point(row, arc.from, arc.from_point, -1);
        lp::merge(row.entries);
        model_.rows.push_back(std::move(row));
    }

    void add_point(lp::Row& row, int task, Point point, double sign) const {
        int column = starts_[task];
        row.entries.push_back({column, sign});
        if (point == Point::start) return;
        for (const TaskMode& mode : instance_.tasks[task].modes) {
            ++column;
            if (mode.duration > 0) row.entries.push_back({column, sign * mode.duration});
        }
    }

    const Instance& instance_;
    lp::Model model_;
    /// The index of each task's start variable. The variables of its modes come directly after.
    std::vector<int> starts_;
};

/// Turns the duals into a weighting. Each resource gets an integer share of the capacity, and the
/// weights are rounded down, so that tasks that can run together never exceed the capacity.
std::optional<core::Weighting> weighting_at(const Instance& instance,
                                            std::span<const double> duals) {
    const auto price = [&](std::size_t row) { return std::max(-duals[row], 0.0); };
    const std::size_t count = instance.renewables.size();
    double total = 0;
    for (std::size_t r = 0; r < count; ++r) total += price(r) * instance.renewables[r].peak();
    if (!(total > 1e-9)) return std::nullopt;
    const double scale = weighting_capacity / total;
    core::Weighting weighting{.capacity = 0};
    std::vector<std::int64_t> shares(count);
    for (std::size_t r = 0; r < count; ++r) {
        shares[r] = static_cast<std::int64_t>(scale * price(r) * instance.renewables[r].peak());
        weighting.capacity += static_cast<Units>(shares[r]);
    }
    weighting.weights.reserve(instance.tasks.size());
    for (const Task& task : instance.tasks) {
        std::vector<Units>& weights = weighting.weights.emplace_back(task.modes.size());
        for (std::size_t m = 0; m < weights.size() && !task.optional; ++m) {
            for (const auto [r, amount] : task.modes[m].demands)
                weights[m] +=
                    static_cast<Units>(shares[r] * amount / instance.renewables[r].peak());
        }
    }
    weighting.prices.reserve(instance.budgets.size());
    for (std::size_t b = 0; b < instance.budgets.size(); ++b)
        weighting.prices.push_back(
            static_cast<Units>(std::min<double>(scale * price(count + b), max_amount)));
    return weighting;
}

}  // namespace

ModeBound bound_by_modes(const Instance& instance, core::Effort& effort) {
    const ModeModel built(instance);
    const lp::Model& model = built.model();
    std::vector<lp::Column> columns;
    columns.reserve(model.variables.size());
    for (const lp::Variable& variable : model.variables)
        columns.push_back({variable.cost, {}, variable.lower, variable.upper});
    lp::Simplex simplex;
    simplex.add_columns(columns);
    simplex.add_rows(model.rows);
    if (simplex.solve(effort) != lp::Outcome::optimal) return {};
    return {core::clamped(lp::proven_cost(model, simplex.duals())),
            weighting_at(instance, simplex.duals())};
}

}  // namespace tightspan::bounds
