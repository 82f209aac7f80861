// The cost of each resource's peak (resource availability cost; Möhring, 1984), and that of
// capacity which is bought in steps. Both pay for the most by which a load exceeds what is free:
// nothing is free in the first, and the resource's own capacity is in the second.
//
// In the engine, a variable counts the steps that are paid for. The resource gets a timetable with
// all steps available, and the steps that are not paid for are withheld from it. So a limit on the
// cost moves tasks, and a high load raises the cost. Energetic reasoning does the same for
// intervals.
#include <utility>

#include "core/maximum.hpp"
#include "cp/constraints.hpp"
#include "model/access.hpp"
#include "model/measures.hpp"
#include "objectives/listed_term.hpp"
#include "propagators/energy.hpp"
#include "propagators/maxima.hpp"

namespace tightspan::objectives {
namespace {

using core::Cost;
using core::Instance;
using core::Units;

/// A timetable tells apart at most this many levels of capacity. With more steps than that, a
/// second propagator makes the cost exact.
constexpr Units most_rungs = 200;

struct PricedResource {
    /// A position in `Instance::renewables`. Presolve removes none of those under this term.
    int resource = 0;
    std::vector<cp::FreeUnits> free{};
    Units step = 1;
    Units most_steps = 0;
    std::int64_t price = 0;

    [[nodiscard]] Units steps_for(std::int64_t excess) const {
        return static_cast<Units>(std::min<std::int64_t>(
            (std::max<std::int64_t>(excess, 0) + step - 1) / step, most_steps));
    }
};

/// Counts every place in a team, whoever could fill it.
Units most_total_demand(const Problem& problem, ResourceId resource, Amount cap) {
    Amount total = 0;
    for (const Activity& activity : problem.activities) {
        Amount most = 0;
        for (const Mode& mode : activity.modes) {
            Amount own = model::demand_of(mode, resource);
            for (const Need& need : mode.needs) own += need.count;
            most = std::max(most, own);
        }
        total += most;
    }
    return static_cast<Units>(std::min(total, cap));
}

class ResourceCost final : public ListedTerm {
public:
    explicit ResourceCost(const Listed& listed) : ListedTerm(listed) {
        int renewable = 0;
        for (ResourceId id = 0; id < std::ssize(listed.problem.resources); ++id) {
            const Resource& resource = listed.problem.resources[id];
            if (listed.term.kind == TermKind::peak_cost && resource.peak_cost > 0) {
                const Units most =
                    most_total_demand(listed.problem, id, model::peak_capacity(resource));
                priced_.push_back({renewable, {{0, 0}}, 1, most, resource.peak_cost});
            } else if (listed.term.kind == TermKind::capacity_cost && resource.extra &&
                       resource.extra->cost > 0) {
                const auto [step, cost, limit] = *resource.extra;
                priced_.push_back({renewable, free_units_of(resource), static_cast<Units>(step),
                                   static_cast<Units>(limit), cost});
            }
            renewable += resource.capacity ? 1 : 0;
        }
    }

    [[nodiscard]] core::Traits traits() const override {
        return {core::Trait::decodable, core::Trait::linear_in_grid};
    }
    // Closing a gap in which nothing runs changes no load.
    [[nodiscard]] Time horizon(const Problem& /*problem*/, Time usual) const override {
        return usual;
    }

    [[nodiscard]] Cost evaluate(const Instance& instance, const core::Solution& solution,
                                core::Tick /*makespan*/) const override {
        Cost total;
        for (const PricedResource& each : priced_)
            total += Cost(each.price * each.steps_for(excess_in(instance, solution, each)));
        return total;
    }

    [[nodiscard]] Cost least(const Instance& instance,
                             const core::Windows& /*windows*/) const override {
        Cost total;
        for (const PricedResource& each : priced_)
            total += Cost(each.price * least_steps(instance, each));
        return total;
    }

    [[nodiscard]] Cost most(const Instance& /*instance*/) const override {
        model::Wide total = 0;
        for (const PricedResource& each : priced_)
            total += model::Wide{each.price} * each.most_steps;
        return capped(total);
    }

    [[nodiscard]] std::vector<core::Maximum> maxima(const Instance& instance) const override {
        std::vector<core::Maximum> all;
        all.reserve(priced_.size());
        for (const PricedResource& each : priced_) {
            all.push_back({.name = "paid",
                           .meaning = "the number of steps of renewable resource " +
                                      std::to_string(each.resource + 1) +
                                      " that are paid for; a step has size " +
                                      std::to_string(each.step),
                           .price = each.price,
                           .least = least_steps(instance, each),
                           .most = each.most_steps,
                           .load = load_of(each)});
        }
        return all;
    }

    [[nodiscard]] cp::LinearSum post(const cp::Context& context) const override {
        cp::LinearSum sum;
        std::vector<cp::TimetableResource> timetables;
        std::vector<std::pair<const PricedResource*, cp::View>> open;
        for (const PricedResource& each : priced_) {
            const Units least = least_steps(context.instance, each);
            const cp::View steps = context.variables.add_variable(least, each.most_steps);
            context.variables.define([&each, steps, &instance = context.instance](
                                         const core::Solution& solution, cp::Assignment& values) {
                values.set(steps, each.steps_for(excess_in(instance, solution, each)));
            });
            sum.add(steps, each.price);
            if (least == each.most_steps) continue;
            open.emplace_back(&each, steps);
            timetables.push_back(timetable_of(each, steps, least));
            if (each.most_steps - least > most_rungs) post_exact_peak(context, each, steps);
        }
        cp::post_timetables(context, timetables);
        for (const auto& [each, steps] : open) post_energy(context, *each, steps);
        return sum;
    }

private:
    static std::vector<cp::FreeUnits> free_units_of(const Resource& resource) {
        std::vector<cp::FreeUnits> free{{0, static_cast<Units>(*resource.capacity)}};
        for (const auto& [from, capacity] : resource.steps) {
            if (from == 0) free.clear();
            free.push_back({static_cast<core::Tick>(from), static_cast<Units>(capacity)});
        }
        return free;
    }

    static core::Maximum::Load load_of(const PricedResource& priced) {
        core::Maximum::Load load{priced.resource, priced.step};
        for (const auto& [from, units] : priced.free) load.free.steps.push_back({from, units});
        return load;
    }

    static std::int64_t excess_in(const Instance& instance, const core::Solution& solution,
                                  const PricedResource& priced) {
        return load_of(priced).peak_in(instance, solution).excess;
    }

    static Units most_free(const PricedResource& priced) {
        return std::ranges::max(priced.free, {}, &cp::FreeUnits::units).units;
    }

    static Units least_demand(const core::Task& task, int resource) {
        Units least = max_amount;
        for (const core::TaskMode& mode : task.modes)
            least = std::min(least, amount_of(mode.demands, resource));
        return least;
    }

    /// The load reaches each task's least demand, and the mean of the least work over the time in
    /// which that must be done.
    static Units least_steps(const Instance& instance, const PricedResource& priced) {
        std::int64_t load = 0;
        std::int64_t work = 0;
        std::int64_t last_end = 1;
        for (const core::Task& task : instance.tasks) {
            if (task.optional || task.modes.empty()) continue;
            const auto work_of = [&](const core::TaskMode& mode) {
                return std::int64_t{mode.duration} * amount_of(mode.demands, priced.resource);
            };
            load = std::max<std::int64_t>(load, least_demand(task, priced.resource));
            work += work_of(*std::ranges::min_element(task.modes, {}, work_of));
            last_end = std::max<std::int64_t>(last_end, std::min(task.deadline, instance.horizon));
        }
        return priced.steps_for(std::max(load, (work + last_end - 1) / last_end) -
                                most_free(priced));
    }

    static cp::TimetableResource timetable_of(const PricedResource& priced, cp::View steps,
                                              Units least) {
        cp::TimetableResource timetable{priced.resource, {}};
        for (const auto& [from, units] : priced.free)
            timetable.capacity.steps.push_back({from, units + priced.step * priced.most_steps});
        const std::int64_t range = priced.most_steps - least;
        const std::int64_t rungs = std::min<std::int64_t>(range, most_rungs);
        for (std::int64_t rung = 1; rung <= rungs; ++rung) {
            const auto unpaid = static_cast<Units>(range * rung / rungs);
            timetable.withheld.rungs.push_back(
                {priced.step * unpaid, steps.at_most(priced.most_steps - unpaid)});
        }
        return timetable;
    }

    /// Capacity that is wasted near either end of the schedule must be made up for by more steps.
    static void post_energy(const cp::Context& context, const PricedResource& priced,
                            cp::View steps) {
        const auto& [engine, variables, instance, graph] = context;
        std::vector<cp::EnergyTask> tasks;
        std::int64_t total_duration = 0;
        for (int id = 0; id < instance.size(); ++id) {
            if (variables[id].runs != cp::always) continue;
            const core::Task& task = instance.tasks[id];
            const Units demand = least_demand(task, priced.resource);
            if (demand == 0) continue;
            tasks.push_back({variables[id].start, task.shortest(), demand});
            total_duration += task.shortest();
        }
        if (tasks.empty() || total_duration > max_time) return;
        engine.add_propagator(make_energy(std::move(tasks), most_free(priced), variables.makespan(),
                                          cp::Intervals::outer, {steps, priced.step}));
    }

    static void post_exact_peak(const cp::Context& context, const PricedResource& priced,
                                cp::View steps) {
        const auto& [engine, variables, instance, graph] = context;
        std::vector<cp::LoadingTask> tasks;
        for (int id = 0; id < instance.size(); ++id) {
            cp::Ladder demand = variables.ladder(id, [&](const core::TaskMode& mode) {
                return amount_of(mode.demands, priced.resource);
            });
            if (demand.base > 0 || !demand.rungs.empty())
                tasks.push_back({variables[id].start, variables[id].end, std::move(demand)});
            for (const auto& [piece, resource, amount] : variables[id].loads) {
                if (resource == priced.resource)
                    tasks.push_back(
                        {variables[id].start_of(piece), variables[id].end_of(piece), amount});
            }
        }
        const cp::View excess = variables.add_variable(0, priced.step * priced.most_steps);
        variables.define([&priced, excess, &whole = context.instance](
                             const core::Solution& solution, cp::Assignment& values) {
            values.set(excess, core::clamped(excess_in(whole, solution, priced)));
        });
        engine.add_propagator(make_peak(excess, std::move(tasks), priced.free));
        engine.add_propagator(
            cp::make_linear({.terms = {{excess.var, 1}, {cp::negated(steps.var), priced.step}}}));
    }

    std::vector<PricedResource> priced_;
};

}  // namespace

std::shared_ptr<const core::Term> resource_cost(const Listed& listed) {
    return std::make_shared<const ResourceCost>(listed);
}

}  // namespace tightspan::objectives
