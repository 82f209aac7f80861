#include "workers/genetic/capacity_choices.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "core/windows.hpp"
#include "objectives/objectives.hpp"

namespace tightspan::workers {
namespace {

using core::Maximum;
using core::Renewable;

/// One change of a capacity is by one step and up to this share of its steps.
constexpr double largest_relative_change = 0.12;

core::Units capacity_at(const Renewable& resource, core::Tick time) {
    return (std::ranges::upper_bound(resource.steps, time, {}, &Renewable::Step::from) - 1)
        ->capacity;
}

Renewable limited(const Renewable& resource, const Maximum::Load& load, std::int64_t steps) {
    std::set<core::Tick> times;
    for (const Renewable* const each : {&resource, &load.free}) {
        for (const Renewable::Step step : each->steps) times.insert(step.from);
    }
    Renewable lower{.closures = resource.closures};
    for (const core::Tick time : times) {
        const auto capacity = static_cast<core::Units>(std::min<std::int64_t>(
            capacity_at(resource, time), capacity_at(load.free, time) + steps * load.step));
        if (lower.steps.empty() || lower.steps.back().capacity != capacity)
            lower.steps.push_back({time, capacity});
    }
    return lower;
}

}  // namespace

CapacityChoices::CapacityChoices(const core::Instance& instance)
    : instance_(instance), unpriced_(instance) {
    const core::Windows windows = time_windows(instance, core::Graph(instance));
    unpriced_.objective.levels.clear();
    for (int position = 0; position < instance.objective.level_count(); ++position) {
        core::Level others;
        for (const core::WeightedTerm& term : instance.objective.levels[position].terms) {
            const std::vector<Maximum> maxima = maxima_of(instance, {{term}});
            if (maxima.empty() || !maxima.front().load) {
                others.terms.push_back(term);
            } else {
                priced_.insert(priced_.end(), maxima.begin(), maxima.end());
            }
        }
        if (count_in_level_ == 0) {
            level_ = position;
            count_in_level_ = priced_.size();
            least_of_others_ = others.least(instance, windows);
            has_others_ = !others.terms.empty();
        }
        if (!others.terms.empty()) unpriced_.objective.levels.push_back(std::move(others));
    }
    if (unpriced_.objective.levels.empty())
        unpriced_.objective = objectives::objective_of(Objective::makespan);
    // A list that misses the deadlines must still be decoded, to learn by how much.
    std::int64_t horizon = instance.horizon;
    for (const core::Task& task : instance.tasks) horizon += task.shortest();
    unpriced_.horizon = static_cast<core::Tick>(std::min<std::int64_t>(horizon, max_time));
}

std::optional<core::Instance> CapacityChoices::instance_with(const Choice& choice) const {
    core::Instance instance = unpriced_;
    for (std::size_t k = 0; k < choice.size(); ++k) {
        Renewable& resource = instance.renewables[priced_[k].load->resource];
        resource = limited(resource, *priced_[k].load, choice[k]);
    }
    std::vector<core::Units> peaks(instance.renewables.size());
    std::ranges::transform(instance.renewables, peaks.begin(), &Renewable::peak);
    const auto is_too_large = [&](const core::TaskMode& mode) {
        return std::ranges::any_of(mode.demands,
                                   [&](core::Use use) { return use.amount > peaks[use.resource]; });
    };
    for (core::Task& task : instance.tasks) {
        if (task.modes.empty() || !std::ranges::all_of(task.modes, is_too_large)) {
            std::erase_if(task.modes, is_too_large);
        } else if (task.optional) {
            // A group may still select the task, which then counts as a violation.
            task.modes.resize(1);
            task.modes.front().demands.clear();
            task.deadline = -1;
        } else {
            return std::nullopt;
        }
    }
    return instance;
}

CapacityChoices::Choice CapacityChoices::largest() const {
    Choice choice(priced_.size());
    std::ranges::transform(priced_, choice.begin(), &Maximum::most);
    return choice;
}

CapacityChoices::Choice CapacityChoices::used_by(const core::Solution& solution) const {
    Choice choice;
    for (const Maximum& each : priced_) {
        const std::int64_t excess = each.load->peak_in(instance_, solution).excess;
        choice.push_back((excess + each.load->step - 1) / each.load->step);
    }
    return choice;
}

std::int64_t CapacityChoices::spare(const Choice& choice, const core::Score& best) const {
    std::int64_t left = (best.at(level_).below() - least_of_others_).value();
    for (std::size_t k = 0; k < count_in_level_; ++k) left -= priced_[k].price * choice[k];
    return left;
}

bool CapacityChoices::could_beat(const Choice& choice, const core::Score& best) const {
    return spare(choice, best) >= 0;
}

std::optional<CapacityChoices::Choice> CapacityChoices::near(Choice choice, const core::Score& best,
                                                             core::Random& random) const {
    const auto change = [&](std::size_t k, int sign) {
        const double most = largest_relative_change * static_cast<double>(choice[k]);
        const auto amount =
            1 + static_cast<std::int64_t>(most * random.fraction() * random.fraction());
        choice[k] = std::clamp(choice[k] + sign * amount, priced_[k].least, priced_[k].most);
    };
    do {
        const int resource = random.below(choice.size());
        change(resource, random.chance(0.5) ? 1 : -1);
    } while (random.chance(0.5));

    std::vector<int> order(count_in_level_);
    std::iota(order.begin(), order.end(), 0);
    while (spare(choice, best) < 0) {
        std::erase_if(order, [&](int k) { return choice[k] <= priced_[k].least; });
        if (order.empty()) return std::nullopt;
        change(order[random.below(order.size())], -1);
    }
    // If the level counts nothing else, it cannot hurt to spend what is left.
    order.resize(has_others_ ? 0 : count_in_level_);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    for (const int k : order)
        choice[k] = std::min(choice[k] + spare(choice, best) / priced_[k].price, priced_[k].most);
    return choice;
}

}  // namespace tightspan::workers
