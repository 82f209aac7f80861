#include "rules/elastic/model.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/loads.hpp"
#include "core/workforce.hpp"
#include "model/access.hpp"
#include "propagators/rows.hpp"
#include "rules/elastic/work_propagator.hpp"
#include "rules/skills/teams.hpp"

namespace tightspan::rules {
namespace {

constexpr int steps_to_add_piece = 3000;

class ElasticModel {
public:
    explicit ElasticModel(const cp::Context& context)
        : engine_(context.engine),
          variables_(context.variables),
          instance_(context.instance),
          elasticity_(*instance_.elasticity) {}

    void add(int task) {
        add_work(task);
        add_pieces(task);
        add_loads(task);
        const std::vector<WorkingPiece::Calendar> calendars = calendars_of(task);
        add_lengths(task, calendars.empty() && variables_[task].pieces.size() == 1);
        const std::set<int> closing = closing_resources_of(task);
        for (int piece = 0; piece < std::ssize(variables_[task].pieces); ++piece) {
            variables_.effort().throw_if_over(steps_to_add_piece);
            WorkingPiece& added = pieces_.emplace_back(variables_[task].pieces[piece], calendars);
            for (const int resource : closing)
                added.closures.push_back({variables_.holds(task, piece, resource),
                                          &instance_.renewables[resource].closures});
        }
    }

    void finish() && {
        if (!rows_.empty()) engine_.add_propagator(std::move(rows_).propagator());
        if (!pieces_.empty()) engine_.add_propagator(make_work_propagator(std::move(pieces_)));
    }

private:
    /// For each work that a member of the team can need in this mode, the literals that say that
    /// such a member is in the team.
    [[nodiscard]] std::map<cp::Value, std::vector<cp::Lit>> paces_of(
        int task, const core::TaskMode& mode) const {
        std::map<cp::Value, std::vector<cp::Lit>> paces;
        paces.try_emplace(mode.duration);
        if (!instance_.workforce || instance_.workforce->staffing.at(task, mode).places == 0)
            return paces;
        for (const auto& [resource, count] : variables_[task].team) {
            const Time work = model::paced(elasticity_.modes.at(task, mode).stated,
                                           instance_.workforce->classes[resource].duration_percent);
            if (work > mode.duration) paces[core::clamped(work)].push_back(count.at_least(1));
        }
        return paces;
    }

    void add_work(int task) {
        const core::Task& own = instance_.tasks[task];
        cp::TaskVariables& variables = variables_.extend(task);
        cp::Value most = 0;
        for (const core::TaskMode& mode : own.modes)
            most = std::max({most, paces_of(task, mode).rbegin()->first,
                             elasticity_.modes.at(task, mode).most});
        const cp::Trail& trail = engine_.trail();
        const cp::View work = variables.work = variables_.add_variable(
            0, std::min(most, trail.upper(variables.end) - trail.lower(variables.start)));
        engine_.add_clause({variables.runs, work.at_most(0)});
        for (std::size_t k = 0; k < own.modes.size(); ++k) {
            const cp::Lit chosen = variables.modes[k];
            const cp::Value stretched = elasticity_.modes.at(task, own.modes[k]).most;
            const auto paces = paces_of(task, own.modes[k]);
            engine_.add_clause({~chosen, work.at_least(own.modes[k].duration)});
            // More work than a pace allows needs a slower member.
            std::vector<cp::Lit> slower{~chosen};
            for (auto pace = paces.rbegin(); pace != paces.rend(); ++pace) {
                std::vector<cp::Lit> clause = slower;
                clause.push_back(work.at_most(std::max(pace->first, stretched)));
                engine_.add_clause(std::move(clause));
                for (const cp::Lit member : pace->second) {
                    engine_.add_clause({~chosen, ~member, work.at_least(pace->first)});
                    slower.push_back(member);
                }
            }
        }
    }

    // The propagator finds all of this too, but only precedences are searched for positive cycles.
    void add_lengths(int task, bool is_all_work) {
        const core::Task& own = instance_.tasks[task];
        const cp::TaskVariables& variables = variables_[task];
        std::set<cp::Value> lengths;
        for (const core::TaskMode& mode : own.modes) {
            for (const auto& [work, members] : paces_of(task, mode)) lengths.insert(work);
            lengths.insert(std::max(mode.duration, elasticity_.modes.at(task, mode).most));
        }
        for (const cp::Value length : lengths) {
            if (length > own.shortest())
                engine_.add_precedence(variables.start, variables.end, length,
                                       variables.work.at_least(length));
            if (is_all_work)
                engine_.add_precedence(
                    variables.end, variables.start, -length,
                    variables_.both(variables.runs, variables.work.at_most(length)));
        }
    }

    void add_pieces(int task) {
        cp::TaskVariables& own = variables_.extend(task);
        const cp::Lit works =
            instance_.tasks[task].shortest() > 0 ? own.runs : own.work.at_least(1);
        engine_.add_precedence(own.end, own.start, 0, variables_.both(own.runs, ~works));
        own.pieces = {{own.start, own.end, own.work, works}};
        if (elasticity_.tasks[task].most_pieces > 1) split(own, elasticity_.tasks[task]);
        own.followers.others.push_back(own.work.var);
    }

    void split(cp::TaskVariables& own, const core::ElasticTask& limits) {
        const cp::Trail& trail = engine_.trail();
        const auto new_time = [&] {
            return variables_.add_variable(trail.lower(own.start), trail.upper(own.end));
        };
        const auto new_work = [&] { return variables_.add_variable(0, trail.upper(own.work)); };
        std::vector<cp::Var> decisions;
        std::vector<cp::View> balance{-own.work, own.pieces.front().work = new_work()};
        while (std::ssize(own.pieces) < limits.most_pieces) {
            own.pieces.back().end = new_time();
            const cp::PieceVariables before = own.pieces.back();
            own.pieces.push_back({new_time(), own.end, new_work(), engine_.add_boolean()});
            decisions.insert(decisions.end(), {own.pieces.back().exists.var, before.work.var,
                                               before.end.var, own.pieces.back().start.var});
            balance.push_back(own.pieces.back().work);
        }
        own.followers.others.insert(own.followers.others.begin(), decisions.begin(),
                                    decisions.end());
        own.followers.others.push_back(own.pieces.back().work.var);
        rows_.at_most(balance, 0);
        rows_.at_least(balance, 0);
        engine_.add_precedence(own.start, own.pieces.front().end, 0);
        engine_.add_clause({~own.pieces.front().exists, own.pieces.front().work.at_least(1)});
        for (std::size_t k = 1; k < own.pieces.size(); ++k) {
            const cp::PieceVariables& before = own.pieces[k - 1];
            const cp::PieceVariables& piece = own.pieces[k];
            engine_.add_clause({~piece.exists, before.exists});
            engine_.add_clause({piece.exists, piece.work.at_most(0)});
            engine_.add_precedence(before.end, piece.start, 0);
            engine_.add_precedence(piece.start, piece.end, 0);
            engine_.add_precedence(before.end, piece.start, 1, piece.exists);
            engine_.add_precedence(piece.end, before.end, 0, ~piece.exists);
            for (const cp::PieceVariables& each : {before, piece}) {
                engine_.add_clause({~piece.exists, each.work.at_least(limits.least_piece)});
                engine_.add_precedence(each.start, each.end, limits.least_piece, piece.exists);
            }
        }
    }

    void add_loads(int task) {
        std::map<int, cp::Ladder> hidden;
        for (const core::TaskMode& mode : instance_.tasks[task].modes) {
            for (const core::Use use : elasticity_.modes.at(task, mode).hidden_demands)
                hidden.try_emplace(use.resource);
        }
        for (auto& entry : hidden) {
            entry.second = variables_.ladder(task, [&](const core::TaskMode& mode) {
                return amount_of(elasticity_.modes.at(task, mode).hidden_demands, entry.first);
            });
        }
        const cp::TaskVariables& own = variables_[task];
        for (int piece = 0; piece < std::ssize(own.pieces); ++piece) {
            const cp::Lit exists = own.pieces[piece].exists;
            for (const auto& [resource, ladder] : hidden)
                variables_.add_load(task, piece, resource, ladder, exists);
            for (const auto& [resource, count] : own.team)
                variables_.add_load(task, piece, resource, ladder_of(count, engine_.trail()),
                                    exists);
        }
    }

    std::vector<WorkingPiece::Calendar> calendars_of(int task) {
        // A list and not a map, because the order of pointers varies between runs.
        std::vector<std::pair<const model::WorkingTime*, std::vector<cp::Lit>>> reasons;
        const auto add_reason = [&](const model::WorkingTime* time, cp::Lit lit) {
            auto entry =
                std::ranges::find(reasons, time, [](const auto& each) { return each.first; });
            if (entry == reasons.end()) entry = reasons.insert(entry, {time, {}});
            entry->second.push_back(lit);
        };
        const core::Task& own = instance_.tasks[task];
        if (own.calendar != nullptr) add_reason(own.calendar, cp::always);
        for (std::size_t k = 0; k < own.modes.size(); ++k) {
            for (const auto* const time : elasticity_.modes.at(task, own.modes[k]).calendars)
                add_reason(time, variables_[task].modes[k]);
        }
        for (const auto& [resource, count] : variables_[task].team) {
            const model::WorkingTime* const time = instance_.workforce->classes[resource].calendar;
            if (time != nullptr && elasticity_.tasks[task].spanned.empty())
                add_reason(time, count.at_least(1));
        }
        std::vector<WorkingPiece::Calendar> calendars;
        calendars.reserve(reasons.size());
        for (auto& [time, lits] : reasons)
            calendars.push_back({variables_.any_of(std::move(lits)), time});
        return calendars;
    }

    [[nodiscard]] std::set<int> closing_resources_of(int task) const {
        std::set<int> closing;
        const auto consider = [&](int resource) {
            if (!instance_.renewables[resource].closures.empty()) closing.insert(resource);
        };
        for (const core::TaskMode& mode : instance_.tasks[task].modes) {
            for (const core::Use use : mode.demands) consider(use.resource);
        }
        for (const cp::Load& load : variables_[task].loads) consider(load.resource);
        return closing;
    }

    cp::Engine& engine_;
    cp::Variables& variables_;
    const core::Instance& instance_;
    const core::Elasticity& elasticity_;
    cp::Rows rows_;
    std::vector<WorkingPiece> pieces_;
};

void define_pieces(const cp::TaskVariables& variables, std::span<const core::Stint> stints,
                   cp::Assignment& values) {
    const cp::Value end = values[variables.end];
    cp::Value work = 0;
    for (std::size_t k = 0; k < variables.pieces.size(); ++k) {
        const cp::PieceVariables& piece = variables.pieces[k];
        const core::Stint stint = k < stints.size() ? stints[k] : core::Stint{end, end, 0};
        values.set(piece.end, stint.end);
        values.set(piece.work, stint.work);
        work += stint.work;
        if (k == 0) continue;
        values.set(piece.start, stint.start);
        values.set(piece.exists, k < stints.size());
    }
    values.set(variables.work, work);
}

}  // namespace

void add_elastic_tasks(const cp::Context& context) {
    ElasticModel model(context);
    for (int task = 0; task < context.instance.size() && !context.engine.refuted(); ++task) {
        if (context.instance.tasks[task].is_elastic && context.variables[task].runs != cp::never)
            model.add(task);
    }
    std::move(model).finish();
    context.variables.define([&variables = context.variables](const core::Solution& solution,
                                                              cp::Assignment& values) {
        for (int task = 0; task < std::ssize(solution.executions); ++task) {
            const std::span stints(solution.executions[task].pieces);
            define_pieces(variables[task], solution.runs(task) ? stints : stints.first(0), values);
        }
    });
}

}  // namespace tightspan::rules
