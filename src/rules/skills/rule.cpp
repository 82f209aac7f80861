// Skills: a mode has places, each of which one unit of a suitable resource must fill.
//
// Identical workers are merged into classes (`classes.hpp`). Pools of them become ordinary
// resources
// (`pools.hpp`), the engine counts each class in each team (`teams.hpp`), the decoder picks teams
// by matching (`picker.hpp`), and workers get their names back at the very end (`names.hpp`).
#include <algorithm>

#include "rules/decoder/decoded_rule.hpp"
#include "rules/rules.hpp"
#include "rules/skills/matching.hpp"
#include "rules/skills/pools.hpp"
#include "rules/skills/teams.hpp"

namespace tightspan::rules {
namespace {

bool has_needs(const Problem& problem) {
    return std::ranges::any_of(problem.activities, [](const Activity& activity) {
        return std::ranges::any_of(activity.modes,
                                   [](const Mode& mode) { return !mode.needs.empty(); });
    });
}

void remove_modes_without_team(const core::Workforce& workforce, core::Instance& instance) {
    Matching matching;
    for (int task = 0; task < instance.size(); ++task) {
        std::erase_if(instance.tasks[task].modes, [&](const core::TaskMode& mode) {
            const core::Staffing& staffing = workforce.staffing.at(task, mode);
            matching.reset(staffing);
            for (int option = 0; option < staffing.option_count() && !matching.is_complete();
                 ++option) {
                const int resource = staffing.options[option];
                matching.offer(
                    option, workforce.classes[resource].size - amount_of(mode.demands, resource));
            }
            return !matching.is_complete();
        });
    }
}

class SkillsRule final : public DecodedRule {
public:
    [[nodiscard]] std::string_view name() const override { return "skills and teams"; }

    void translate(const Problem& problem, core::Instance& instance) const override {
        if (!has_needs(problem)) return;
        core::Workforce workforce{{}, core::ByMode<core::Staffing>(problem)};
        workforce.prefers_cheap = !problem.levels.empty() &&
                                  std::ranges::count(problem.levels.front(), TermKind::work_cost,
                                                     &ObjectiveTerm::kind) > 0;
        const Trades trades = form_classes(problem, instance, workforce);
        list_options(problem, trades, workforce);
        remove_modes_without_team(workforce, instance);
        add_pools(trades, workforce, instance);
        instance.workforce = std::make_shared<const core::Workforce>(std::move(workforce));
    }

    [[nodiscard]] bool is_used(const core::Instance& instance) const override {
        return instance.workforce != nullptr;
    }
    void add_variables(const cp::Context& context) const override {
        if (is_used(context.instance)) add_teams(context);
    }
    // The timetables of the classes do the rest.
    void post(const cp::Context& /*context*/) const override {}
};

}  // namespace

const core::Rule& skills() {
    static const SkillsRule rule;
    return rule;
}

}  // namespace tightspan::rules
