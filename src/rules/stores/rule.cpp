// Stores: tasks take from them at their starts and add to them at their ends, and each level must
// stay between two limits (Neumann and Schwindt, 2003).
#include <map>

#include "rules/decoder/decoded_rule.hpp"
#include "rules/rules.hpp"
#include "rules/stores/levels.hpp"
#include "rules/stores/timetable.hpp"

namespace tightspan::rules {
namespace {

/// `added` is at least what the tasks can add in all.
core::StoreLevels levels_of(const Store& store, Amount added) {
    std::map<Time, Amount> changes{{0, store.level - store.least}};
    for (const auto [time, amount] : store.deliveries) changes[time] += amount;
    core::StoreLevels levels;
    Amount level = 0;
    Amount highest = -max_amount;
    for (const auto& [time, change] : changes) {
        level += change;
        highest = std::max(highest, level);
        levels.steps.push_back({static_cast<core::Tick>(time), static_cast<core::Units>(level)});
    }
    if (store.most && *store.most - store.least < std::min(highest + added, max_amount))
        levels.room = static_cast<core::Units>(*store.most - store.least);
    return levels;
}

class StoresRule final : public DecodedRule {
public:
    [[nodiscard]] std::string_view name() const override { return "stores"; }
    [[nodiscard]] core::Traits traits() const override {
        using enum core::Trait;
        return {regular, ignores_slack_resources, decodable};
    }

    void translate(const Problem& problem, core::Instance& instance) const override {
        if (problem.stores.empty()) return;
        core::Stores stores{{}, core::ByMode<std::vector<core::StoreFlow>>(problem)};
        std::vector<Amount> added(problem.stores.size());
        for (int task = 0; task < instance.size(); ++task) {
            for (int mode = 0; const Mode& each : problem.activities[task].modes) {
                std::vector<core::StoreFlow>& flows = stores.flows.at(task, mode++);
                for (const auto [store, takes, adds] : each.flows) {
                    flows.push_back(
                        {store, static_cast<core::Units>(takes), static_cast<core::Units>(adds)});
                    added[store] += adds;
                }
            }
        }
        for (const Store& store : problem.stores)
            stores.levels.push_back(levels_of(store, added[stores.levels.size()]));
        instance.stores = std::make_shared<const core::Stores>(std::move(stores));
    }

    [[nodiscard]] bool is_used(const core::Instance& instance) const override {
        return instance.stores != nullptr;
    }
    void post(const cp::Context& context) const override {
        if (is_used(context.instance)) post_stores(context);
    }
    [[nodiscard]] std::int64_t violation(const core::Instance& instance,
                                         const core::Solution& solution) const override {
        return is_used(instance) ? store_violation(instance, solution) : 0;
    }
};

}  // namespace

const core::Rule& stores() {
    static const StoresRule rule;
    return rule;
}

}  // namespace tightspan::rules
