#include "cp/variables.hpp"

#include <algorithm>

namespace tightspan::cp {
namespace {

using core::Task;
using core::TaskMode;

/// Up to this many modes, each mode literal has a clause with every other mode and with every rung
/// of a ladder. That propagates fastest, but takes quadratic memory. Tasks with more modes use a
/// sequential encoding of linear size.
constexpr std::size_t most_modes_tied_directly = 16;

/// What it takes to add to the model, in steps of about a nanosecond.
constexpr int steps_per_mode = 500;
constexpr int steps_per_disjunction = 200;

}  // namespace

Variables::Variables(Engine& engine, const Instance& instance, const core::Windows& windows,
                     core::Effort effort, const core::Parameters& parameters)
    : engine_(engine), instance_(instance), effort_(std::move(effort)), parameters_(parameters) {
    Value horizon = 0;
    for (int task = 0; task < instance.size(); ++task) {
        add_task(task, windows.earliest_start[task], windows.latest_end[task]);
        horizon = std::max(horizon, windows.latest_end[task] + instance.tasks[task].tail);
    }
    makespan_ = add_variable(windows.least_makespan, horizon);
    for (const core::ProjectDates& project : instance.projects)
        project_ends_.push_back(add_variable(project.release, std::max(project.release, horizon)));
}

View Variables::add_variable(Value least, Value most) {
    if (least > most) engine_.add_clause({});
    return {engine_.add_variable(least, std::max(least, most))};
}

void Variables::add_task(int id, Value earliest_start, Value latest_end) {
    const Task& task = instance_.tasks[id];
    effort_.throw_if_over(steps_per_mode * std::ssize(task.modes));
    TaskVariables& added = tasks_.emplace_back();
    if (task.modes.empty() || earliest_start + task.shortest() > latest_end) {
        if (!task.optional) engine_.add_clause({});
        added.runs = never;
        added.modes.assign(task.modes.size(), never);
        resting_start_.push_back(0);
        return;
    }
    resting_start_.push_back(earliest_start);
    added.start = {engine_.add_variable(earliest_start, latest_end - task.shortest())};
    added.end = {added.start.var, task.shortest()};
    if (task.optional) {
        const auto [place, is_new] = branch_runs_.try_emplace(task.branch);
        if (is_new || task.branch < 0) place->second = engine_.add_boolean();
        added.runs = place->second;
    }
    add_modes(id);
    if (task.shortest() == task.longest() && task.calendar == nullptr && !task.is_elastic) return;
    added.end = {engine_.add_variable(earliest_start + task.shortest(), latest_end)};
    if (task.is_elastic) added.followers.others.push_back(added.end.var);
    if (task.calendar == nullptr || task.is_elastic) {
        tie_end_to_start(id);
    } else {
        engine_.add_precedence(added.start, added.end, task.shortest());
    }
}

void Variables::add_modes(int id) {
    TaskVariables& task = tasks_[id];
    const std::size_t count = instance_.tasks[id].modes.size();
    if (count == 1) {
        task.modes = {task.runs};
    } else if (count == 2 && task.runs == always) {
        const Lit first = engine_.add_boolean();
        task.modes = {first, ~first};
    } else {
        std::vector<Lit> options{~task.runs};
        Lit earlier_option = ~task.runs;
        while (task.modes.size() < count) {
            const Lit mode = engine_.add_boolean();
            if (count > most_modes_tied_directly) {
                engine_.add_clause({~mode, ~earlier_option});
                earlier_option = any_of({earlier_option, mode});
            } else {
                for (const Lit other : options) engine_.add_clause({~mode, ~other});
            }
            options.push_back(mode);
            task.modes.push_back(mode);
        }
        engine_.add_clause(options);
    }
}

void Variables::tie_end_to_start(int id) {
    const TaskVariables& task = tasks_[id];
    const Ladder duration = ladder(id, &TaskMode::duration, instance_.tasks[id].shortest());
    engine_.add_precedence(task.start, task.end, duration.base);
    const bool is_exact = !instance_.tasks[id].is_elastic;
    Value shorter = duration.base;
    for (const auto& [value, reached] : duration.rungs) {
        engine_.add_precedence(task.start, task.end, value, reached);
        if (is_exact) engine_.add_precedence(task.end, task.start, -shorter, ~reached);
        shorter = value;
    }
    if (is_exact) engine_.add_precedence(task.end, task.start, -shorter);
}

void Variables::add_load(int task, int piece, int resource, const Ladder& amount, Lit exists) {
    Ladder held = amount;
    if (exists != always) {
        if (held.base > 0)
            held.rungs.insert(held.rungs.begin(), {std::exchange(held.base, 0), always});
        for (Ladder::Rung& rung : held.rungs) rung.reached = both(rung.reached, exists);
    }
    if (held.base > 0 || !held.rungs.empty())
        tasks_[task].loads.push_back({piece, resource, std::move(held)});
}

Lit Variables::holds(int task, int piece, int resource) {
    const auto is_demanded = [&](const TaskMode& mode) {
        return amount_of(mode.demands, resource) > 0 ? 1 : 0;
    };
    std::vector<Lit> reasons{ladder(task, is_demanded).lowest_reaching(1).reached};
    for (const Load& load : tasks_[task].loads) {
        if (load.piece == piece && load.resource == resource)
            reasons.push_back(load.amount.lowest_reaching(1).reached);
    }
    return any_of(std::move(reasons));
}

Lit Variables::any_of(std::vector<Lit> lits) {
    effort_.throw_if_over(steps_per_disjunction);
    if (std::ranges::find(lits, always) != lits.end()) return always;
    std::erase(lits, never);
    std::ranges::sort(lits);
    lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
    if (lits.size() <= 1) return lits.empty() ? never : lits.front();
    const auto [place, is_new] = known_disjunctions_.try_emplace(lits);
    if (!is_new) return place->second;
    const Lit any = place->second = engine_.add_boolean();
    disjunctions_.push_back({any, lits});
    for (const Lit lit : lits) engine_.add_clause({~lit, any});
    lits.push_back(~any);
    engine_.add_clause(std::move(lits));
    return any;
}

// A literal that is true exactly when one of `inside` is. Exactly one literal of the two lists is
// true, so a list of length 1 supplies the answer, and up to three modes need no new variable.
Lit Variables::one_of_modes(const std::vector<Lit>& inside, const std::vector<Lit>& outside) {
    if (outside.size() == 1) return ~outside.front();
    if (const auto known = known_disjunctions_.find(outside); known != known_disjunctions_.end()) {
        return ~known->second;
    }
    const std::size_t known_before = disjunctions_.size();
    const Lit any = any_of(inside);
    if (disjunctions_.size() == known_before) return any;
    std::vector<Lit> clause = outside;
    clause.push_back(any);
    engine_.add_clause(std::move(clause));
    for (const Lit lit : outside) engine_.add_clause({~lit, ~any});
    return any;
}

Ladder Variables::ladder(int task, const std::function<Value(const TaskMode&)>& quantity,
                         Value if_absent) {
    const TaskVariables& variables = tasks_[task];
    if (variables.runs == never) return {if_absent};
    effort_.throw_if_over(steps_per_mode * std::ssize(variables.modes));
    std::vector<std::pair<Lit, Value>> options;
    if (variables.runs != always) options.emplace_back(~variables.runs, if_absent);
    for (std::size_t mode = 0; mode < variables.modes.size(); ++mode) {
        options.emplace_back(variables.modes[mode], quantity(instance_.tasks[task].modes[mode]));
    }
    if (variables.modes.size() > most_modes_tied_directly)
        return chained_ladder(std::move(options));
    std::ranges::sort(options);
    std::vector<Value> values;
    values.reserve(options.size());
    for (const auto& option : options) values.push_back(option.second);
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());

    Ladder ladder{values.front()};
    for (const Value value : std::span(values).subspan(1)) {
        std::vector<Lit> inside;
        std::vector<Lit> outside;
        for (const auto& [lit, own] : options) (own >= value ? inside : outside).push_back(lit);
        ladder.rungs.push_back({value, one_of_modes(inside, outside)});
    }
    return ladder;
}

// The sequential encoding of a ladder, built from the top down: a rung is reached if the rung above
// it is, or if an option with exactly the rung's value is chosen.
Ladder Variables::chained_ladder(std::vector<std::pair<Lit, Value>> options) {
    std::ranges::stable_sort(options, std::greater{}, &std::pair<Lit, Value>::second);
    Ladder ladder{options.back().second};
    if (options.front().second == ladder.base) return ladder;
    Lit above = never;
    std::vector<Lit> reaching;
    for (std::size_t k = 0; k < options.size(); ++k) {
        const auto [lit, value] = options[k];
        engine_.add_clause({~lit, ~above});
        reaching.push_back(lit);
        if (value == ladder.base || value == options[k + 1].second) continue;
        above = any_of(std::move(reaching));
        ladder.rungs.push_back({value, above});
        reaching = {above};
    }
    engine_.add_clause(std::move(reaching));
    std::ranges::reverse(ladder.rungs);
    return ladder;
}

Lit Variables::add_order(int first, int second) {
    return orders_.emplace_back(Order{engine_.add_boolean(), first, second}).lit;
}

std::vector<Lit> Variables::choices() const {
    std::vector<Lit> choices;
    for (const TaskVariables& task : tasks_) {
        if (task.runs != always) choices.push_back(~task.runs);
        if (task.modes.size() > 1 || task.runs != always) {
            choices.insert(choices.end(), task.modes.begin(), task.modes.end());
        }
    }
    return choices;
}

std::vector<Var> Variables::starts() const {
    std::vector<Var> starts(tasks_.size());
    std::ranges::transform(tasks_, starts.begin(),
                           [](const TaskVariables& task) { return task.start.var; });
    return starts;
}

std::vector<Followers> Variables::followers() const {
    const auto has_none = [](const TaskVariables& task) { return task.followers.empty(); };
    if (std::ranges::all_of(tasks_, has_none)) return {};
    std::vector<Followers> all(tasks_.size());
    std::ranges::transform(tasks_, all.begin(), &TaskVariables::followers);
    return all;
}

core::Execution Variables::execution(const Trail& trail, int id) const {
    const TaskVariables& task = tasks_[id];
    core::Execution execution;
    for (const auto& [resource, count] : task.team) {
        if (trail.lower(count) > 0) execution.team.push_back({resource, trail.lower(count)});
    }
    for (const auto& [start, end, work, exists] : task.pieces) {
        if (trail.is_true(exists))
            execution.pieces.push_back({trail.lower(start), trail.lower(end), trail.lower(work)});
    }
    if (execution.pieces.empty() && instance_.tasks[id].is_elastic)
        execution.pieces.push_back({trail.lower(task.start), trail.lower(task.end), 0});
    return execution;
}

Solution Variables::solution(const Trail& trail) const {
    Solution solution;
    for (const TaskVariables& task : tasks_) {
        const auto mode =
            std::ranges::find_if(task.modes, [&](Lit lit) { return trail.is_true(lit); });
        solution.start.push_back(trail.lower(task.start));
        solution.mode.push_back(
            mode == task.modes.end() ? core::absent : static_cast<int>(mode - task.modes.begin()));
    }
    if (instance_.workforce || std::ranges::any_of(instance_.tasks, &Task::is_elastic)) {
        for (int id = 0; id < instance_.size(); ++id)
            solution.executions.push_back(execution(trail, id));
    }
    return solution;
}

std::vector<Value> Variables::values(const Solution& solution) const {
    Assignment assignment{std::vector<Value>(engine_.trail().var_count())};
    for (int id = 0; id < instance_.size(); ++id) {
        const TaskVariables& task = tasks_[id];
        const bool runs = solution.runs(id);
        assignment.set(task.start, runs ? solution.start[id] : resting_start_[id]);
        assignment.set(task.end, runs ? solution.end(instance_, id)
                                      : resting_start_[id] + instance_.tasks[id].shortest());
        assignment.set(task.runs, runs);
        for (int mode = 0; mode < std::ssize(task.modes); ++mode)
            assignment.set(task.modes[mode], mode == solution.mode[id]);
    }
    assignment.set(makespan_, makespan_of(instance_, solution));
    const std::vector<core::Tick> ends = project_ends(instance_, solution);
    for (std::size_t p = 0; p < ends.size(); ++p) assignment.set(project_ends_[p], ends[p]);
    for (const Definition& definition : definitions_) definition(solution, assignment);
    for (const auto& [lit, parts] : disjunctions_) {
        assignment.set(
            lit, std::ranges::any_of(parts, [&](Lit part) { return assignment.holds(part); }));
    }
    for (const auto& [lit, first, second] : orders_)
        assignment.set(lit, assignment[tasks_[first].end] <= assignment[tasks_[second].start]);
    return std::move(assignment.values);
}

}  // namespace tightspan::cp
