#include "rules/skills/teams.hpp"

#include <algorithm>
#include <map>

#include "propagators/rows.hpp"
#include "rules/skills/matching.hpp"

namespace tightspan::rules {
namespace {

/// A mode with n needs has up to 2^n - 1 rows for Hall's condition.
constexpr int most_needs_for_hall_rows = 6;
constexpr int steps_per_option = 1500;

/// Whether the row for a set of needs follows from no others: the set holds every need that its
/// options alone can meet, and does not fall into parts without a common option. Sets of needs are
/// bits, and `met` has the needs that each option meets.
bool is_essential(unsigned set, std::span<const unsigned> met, unsigned all) {
    unsigned met_by_others = 0;
    for (const unsigned own : met) met_by_others |= (own & set) == 0 ? own : 0;
    if ((set | met_by_others) != all) return false;
    unsigned reached = set & -set;
    for (unsigned before = 0; std::exchange(before, reached) != reached;) {
        for (const unsigned own : met) reached |= (own & reached) != 0 ? own & set : 0;
    }
    return reached == set;
}

class TeamModel {
public:
    explicit TeamModel(const cp::Context& context)
        : context_(context),
          variables_(context.variables),
          workforce_(*context.instance.workforce) {}

    void add(int task) {
        const core::Instance& instance = context_.instance;
        const core::Task& own = instance.tasks[task];
        if (variables_[task].runs == cp::never) return;
        const bool is_held = !instance.held_teams.empty() && !instance.held_teams[task].empty();
        if (is_held && variables_[task].runs == cp::always) {
            for (const auto [resource, units] : instance.held_teams[task])
                variables_.extend(task).team.push_back({resource, {cp::always.var, units}});
        } else {
            add_counts(task, is_held ? &instance.held_teams[task] : nullptr);
            add_rows(task);
        }
        if (own.is_elastic) return;
        // A mode that takes no time has a team, but does not hold it.
        std::vector<cp::Lit> instant;
        for (std::size_t mode = 0; mode < own.modes.size() && own.modes[mode].duration == 0; ++mode)
            instant.push_back(variables_[task].modes[mode]);
        const cp::Lit takes_time = ~variables_.any_of(std::move(instant));
        for (const auto& [resource, count] : variables_[task].team)
            variables_.add_load(task, 0, resource, ladder_of(count, context_.engine.trail()),
                                takes_time);
    }

    void finish() && {
        if (!rows_.empty()) context_.engine.add_propagator(std::move(rows_).propagator());
    }

private:
    void add_counts(int task, const std::vector<core::Use>* held) {
        std::map<int, core::Units> most;
        std::vector<int> by_preference;
        for (const core::TaskMode& mode : context_.instance.tasks[task].modes) {
            const core::Staffing& staffing = workforce_.staffing.at(task, mode);
            variables_.effort().throw_if_over(steps_per_option * std::ssize(staffing.options));
            for (int option = 0; option < staffing.option_count(); ++option) {
                const int resource = staffing.options[option];
                core::Units places = 0;
                for (const int need : staffing.needs_met_by(option))
                    places += staffing.counts[need];
                places = std::min(places, held == nullptr ? workforce_.classes[resource].size
                                                          : amount_of(*held, resource));
                if (places == 0) continue;
                const auto [entry, is_new] = most.try_emplace(resource);
                if (is_new) by_preference.push_back(resource);
                entry->second = std::max(entry->second, places);
            }
        }
        cp::TaskVariables& own = variables_.extend(task);
        for (const auto& [resource, units] : most)
            own.team.push_back({resource, variables_.add_variable(0, units)});
        for (const int resource : by_preference)
            own.followers.counts.push_back(count_of(task, resource).var);
    }

    [[nodiscard]] cp::View count_of(int task, int resource) const {
        const std::vector<cp::TeamVariable>& team = variables_[task].team;
        const auto found =
            std::ranges::lower_bound(team, resource, {}, &cp::TeamVariable::resource);
        return found == team.end() || found->resource != resource ? cp::View{} : found->count;
    }

    void add_rows(int task) {
        const std::vector<core::TaskMode>& modes = context_.instance.tasks[task].modes;
        std::vector<cp::View> counts;
        for (const cp::TeamVariable& each : variables_[task].team) counts.push_back(each.count);
        if (counts.empty()) return;
        rows_.at_most(counts, 0, ~variables_[task].runs);
        for (int mode = 0; mode < std::ssize(modes); ++mode) {
            const core::Staffing& staffing = workforce_.staffing.at(task, modes[mode]);
            rows_.at_most(counts, staffing.places, variables_[task].modes[mode]);
            if (std::ssize(staffing.counts) <= most_needs_for_hall_rows) {
                add_hall_rows(task, staffing, variables_[task].modes[mode]);
            } else {
                add_flow(task, mode, staffing);
            }
        }
    }

    void add_hall_rows(int task, const core::Staffing& staffing, cp::Lit chosen) {
        std::vector<unsigned> met(staffing.options.size());
        for (int option = 0; option < staffing.option_count(); ++option) {
            for (const int need : staffing.needs_met_by(option)) met[option] |= 1U << need;
        }
        const unsigned all = (1U << staffing.counts.size()) - 1;
        std::vector<cp::View> suitable;
        for (unsigned set = 1; set <= all; ++set) {
            if (!is_essential(set, met, all)) continue;
            core::Units places = 0;
            for (std::size_t need = 0; need < staffing.counts.size(); ++need)
                places += (set >> need & 1U) != 0 ? staffing.counts[need] : 0;
            suitable.clear();
            for (int option = 0; option < staffing.option_count(); ++option) {
                if ((met[option] & set) != 0)
                    suitable.push_back(count_of(task, staffing.options[option]));
            }
            rows_.at_least(suitable, places, chosen);
        }
    }

    void add_flow(int task, int mode, const core::Staffing& staffing) {
        const cp::Lit chosen = variables_[task].modes[mode];
        std::vector<std::vector<cp::View>> into_need(staffing.counts.size());
        std::map<std::pair<int, int>, cp::View> flows;
        for (int option = 0; option < staffing.option_count(); ++option) {
            std::vector<cp::View> balance{-count_of(task, staffing.options[option])};
            for (const int need : staffing.needs_met_by(option)) {
                const cp::View flow = variables_.add_variable(0, staffing.counts[need]);
                variables_.extend(task).followers.others.push_back(flow.var);
                balance.push_back(flow);
                into_need[need].push_back(flow);
                flows[{need, option}] = flow;
            }
            rows_.at_most(balance, 0);
        }
        for (std::size_t need = 0; need < into_need.size(); ++need)
            rows_.at_least(into_need[need], staffing.counts[need], chosen);
        variables_.define([task, mode, &staffing, flows = std::move(flows)](
                              const core::Solution& solution, cp::Assignment& values) {
            if (solution.mode[task] != mode || solution.executions.empty()) return;
            Matching matching;
            matching.fill(staffing, solution.executions[task].team);
            for (int need = 0; need < std::ssize(staffing.counts); ++need) {
                for (const auto [option, units] : matching.shares_of(need))
                    values.set(flows.at({need, option}), units);
            }
        });
    }

    const cp::Context& context_;
    cp::Variables& variables_;
    const core::Workforce& workforce_;
    cp::Rows rows_;
};

}  // namespace

void add_teams(const cp::Context& context) {
    TeamModel model(context);
    for (int task = 0; task < context.instance.size(); ++task) model.add(task);
    std::move(model).finish();
    context.variables.define(
        [&variables = context.variables](const core::Solution& solution, cp::Assignment& values) {
            for (int task = 0; task < std::ssize(solution.executions); ++task) {
                if (!solution.runs(task)) continue;
                for (const auto& [resource, count] : variables[task].team)
                    values.set(count, amount_of(solution.executions[task].team, resource));
            }
        });
}

cp::Ladder ladder_of(cp::View count, const cp::Trail& trail) {
    cp::Ladder ladder{trail.lower(count)};
    for (cp::Value units = ladder.base + 1; units <= trail.upper(count); ++units)
        ladder.rungs.push_back({units, count.at_least(units)});
    return ladder;
}

}  // namespace tightspan::rules
