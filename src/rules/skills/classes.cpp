#include "rules/skills/classes.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "model/access.hpp"
#include "model/eligibility.hpp"
#include "rules/calendars/followed.hpp"
#include "rules/renewables.hpp"

namespace tightspan::rules {
namespace {

/// Identical workers can be told apart after the search, by colouring intervals. That fails if one
/// of them is named anywhere, or if a split activity must get the same one back.
std::vector<bool> must_stand_alone(const Problem& problem, const Trades& trades) {
    std::vector<bool> alone;
    alone.reserve(problem.resources.size());
    for (const Resource& resource : problem.resources)
        alone.push_back(resource.peak_cost > 0 || resource.extra ||
                        model::has_sequence_rules(resource));
    for (const SameOrder& rule : problem.same_orders) {
        for (const ResourceId id : rule.resources) alone[id] = true;
    }
    for (int task = 0; task < std::ssize(problem.activities); ++task) {
        const Activity& activity = problem.activities[task];
        for (int mode = 0; mode < std::ssize(activity.modes); ++mode) {
            for (const Demand& demand : activity.modes[mode].demands) alone[demand.resource] = true;
            if (!activity.splitting) continue;
            for (const int trade : trades.of_needs.at(task, mode)) {
                for (const ResourceId id : trades.classes[trade]) alone[id] = true;
            }
        }
    }
    return alone;
}

/// The result's `classes` hold the problem's resources, not yet classes.
Trades trades_of_workers(const Problem& problem) {
    const model::Eligibility eligibility(problem);
    Trades trades{{}, core::ByMode<std::vector<int>>(problem)};
    std::map<std::vector<ResourceId>, int> known;
    for (int task = 0; task < std::ssize(problem.activities); ++task) {
        for (int mode = 0; const Mode& each : problem.activities[task].modes) {
            std::vector<int>& own = trades.of_needs.at(task, mode++);
            for (const Need& need : each.needs) {
                const auto [entry, is_new] =
                    known.try_emplace(eligibility.candidates(need), known.size());
                if (is_new) trades.classes.push_back(entry->first);
                own.push_back(entry->second);
            }
        }
    }
    return trades;
}

/// Everything that sets a worker apart, as numbers.
std::vector<std::int64_t> signature_of(const Resource& worker, const core::Renewable& supply,
                                       const std::vector<int>& trades) {
    std::vector<std::int64_t> numbers{worker.duration_percent, worker.rate,
                                      worker.calendar.value_or(-1), std::ssize(trades),
                                      std::ssize(supply.steps)};
    numbers.insert(numbers.end(), trades.begin(), trades.end());
    for (const auto [from, capacity] : supply.steps)
        numbers.insert(numbers.end(), {from, capacity});
    for (const auto [from, to] : supply.closures) numbers.insert(numbers.end(), {from, to});
    return numbers;
}

/// For each class, how much the trades that it belongs to are in demand.
std::vector<double> scarcity_of(const Problem& problem, const Trades& trades,
                                const core::Workforce& workforce) {
    std::vector<double> work(trades.classes.size());
    for (int task = 0; task < std::ssize(problem.activities); ++task) {
        const std::vector<Mode>& modes = problem.activities[task].modes;
        for (int mode = 0; mode < std::ssize(modes); ++mode) {
            for (int need = 0; const int trade : trades.of_needs.at(task, mode))
                work[trade] +=
                    static_cast<double>(modes[mode].duration * modes[mode].needs[need++].count) /
                    static_cast<double>(modes.size());
        }
    }
    std::vector<double> scarcity(workforce.classes.size());
    for (std::size_t trade = 0; trade < work.size(); ++trade) {
        double size = 0;
        for (const int each : trades.classes[trade]) size += workforce.classes[each].size;
        const double load = work[trade] / std::max(size, 1.0);
        for (const int each : trades.classes[trade]) scarcity[each] += load * load;
    }
    return scarcity;
}

}  // namespace

Trades form_classes(const Problem& problem, core::Instance& instance, core::Workforce& workforce) {
    Trades trades = trades_of_workers(problem);
    std::vector<std::vector<int>> trades_of(problem.resources.size());
    for (int trade = 0; trade < std::ssize(trades.classes); ++trade) {
        for (const ResourceId id : trades.classes[trade]) trades_of[id].push_back(trade);
    }
    const std::vector<bool> alone = must_stand_alone(problem, trades);
    const auto times = working_times(problem, instance);
    std::vector<int> class_of = renewables_of(problem);
    std::map<std::vector<std::int64_t>, int> known;
    workforce.classes.resize(instance.renewables.size());
    for (ResourceId id = 0; id < std::ssize(problem.resources); ++id) {
        if (trades_of[id].empty()) continue;
        const Resource& worker = problem.resources[id];
        const core::Renewable& supply = instance.renewables[class_of[id]];
        if (!alone[id] && supply.peak() == 1)
            class_of[id] =
                known.try_emplace(signature_of(worker, supply, trades_of[id]), class_of[id])
                    .first->second;
        core::WorkerClass& own = workforce.classes[class_of[id]];
        own.members.push_back(id);
        own.size += supply.peak();
        own.duration_percent = worker.duration_percent;
        own.rate = worker.rate;
        own.calendar = worker.calendar ? times[*worker.calendar] : nullptr;
    }
    for (const auto& [signature, merged] : known) {
        for (core::Renewable::Step& step : instance.renewables[merged].steps)
            step.capacity *= workforce.classes[merged].size;
    }
    for (std::vector<int>& list : trades.classes) {
        for (int& each : list) each = class_of[each];
        std::erase_if(list, [&](int each) { return workforce.classes[each].size == 0; });
        std::ranges::sort(list);
        list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    return trades;
}

void list_options(const Problem& problem, const Trades& trades, core::Workforce& workforce) {
    const std::vector<double> scarcity = scarcity_of(problem, trades, workforce);
    const auto preference = [&](std::pair<int, int> candidate) {
        const core::WorkerClass& own = workforce.classes[candidate.first];
        const std::int64_t cost = own.rate * own.duration_percent;
        return std::tuple(workforce.prefers_cheap ? cost : 0, own.duration_percent,
                          scarcity[candidate.first], cost, candidate);
    };
    // Pairs of a class and a need that it can meet.
    std::vector<std::pair<int, int>> candidates;
    for (int task = 0; task < std::ssize(problem.activities); ++task) {
        for (int mode = 0; mode < std::ssize(problem.activities[task].modes); ++mode) {
            const std::vector<Need>& needs = problem.activities[task].modes[mode].needs;
            if (needs.empty()) continue;
            core::Staffing& staffing = workforce.staffing.at(task, mode);
            candidates.clear();
            for (int need = 0; need < std::ssize(needs); ++need) {
                staffing.counts.push_back(static_cast<core::Units>(needs[need].count));
                staffing.places += staffing.counts.back();
                for (const int each : trades.classes[trades.of_needs.at(task, mode)[need]])
                    candidates.emplace_back(each, need);
            }
            std::ranges::sort(candidates, {}, preference);
            for (const auto& [each, need] : candidates) {
                if (staffing.options.empty() || staffing.options.back() != each) {
                    staffing.options.push_back(each);
                    staffing.first_met.push_back(static_cast<int>(staffing.met.size()));
                }
                staffing.met.push_back(need);
            }
            staffing.first_met.push_back(static_cast<int>(staffing.met.size()));
        }
    }
}

}  // namespace tightspan::rules
