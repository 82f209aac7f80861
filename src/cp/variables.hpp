// The engine's variables for an instance, and the conversion between their values and a `Solution`.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <vector>

#include "core/effort.hpp"
#include "core/instance.hpp"
#include "core/parameters.hpp"
#include "core/windows.hpp"
#include "engine/brancher.hpp"
#include "engine/engine.hpp"

namespace tightspan::cp {

using core::Cost;
using core::Instance;
using core::Score;
using core::Solution;

/// The number of units of a resource that fill places in a task's team.
struct TeamVariable {
    int resource = 0;
    View count;
};

/// A piece that does not exist takes no time.
struct PieceVariables {
    View start;
    View end;
    View work;
    Lit exists = always;
};

/// Units that a task holds in one of its pieces, besides its mode's demands.
struct Load {
    int piece = 0;
    int resource = 0;
    Ladder amount;
};

struct TaskVariables {
    /// A task that does not run keeps its start and end variables, but no constraint ties them to
    /// other tasks.
    View start;
    View end;
    Lit runs = always;
    /// One for each mode. At most one is true, and exactly one if the task runs.
    std::vector<Lit> modes{};

    // The rules add these. A task that is not elastic has no `pieces` and no `work`.
    /// Sorted by resource.
    std::vector<TeamVariable> team{};
    std::vector<PieceVariables> pieces{};
    View work{};
    std::vector<Load> loads{};
    /// What the search must fix besides the start and the mode.
    Followers followers{};

    /// The start and the end of a piece. A task without `pieces` has the one piece 0.
    [[nodiscard]] View start_of(int piece) const {
        return pieces.empty() ? start : pieces[piece].start;
    }
    [[nodiscard]] View end_of(int piece) const { return pieces.empty() ? end : pieces[piece].end; }
    [[nodiscard]] View at(core::Point point) const {
        return point == core::Point::start ? start : end;
    }
};

/// The value of each signed variable in one solution.
struct Assignment {
    std::vector<Value> values;

    void set(View view, Value value) {
        if (view.var == always.var) return;
        values[view.var] = value - view.offset;
        values[negated(view.var)] = view.offset - value;
    }
    void set(Lit lit, bool truth) { set(View{lit.var}, lit.bound - (truth ? 0 : 1)); }
    [[nodiscard]] Value operator[](View view) const { return values[view.var] + view.offset; }
    [[nodiscard]] bool holds(Lit lit) const { return values[lit.var] >= lit.bound; }
};

class Variables {
public:
    /// If `lit` is true, `first` ends by the start of `second`; if not, the other way round.
    struct Order {
        Lit lit;
        int first;
        int second;
    };

    Variables(Engine& engine, const Instance& instance, const core::Windows& windows,
              core::Effort effort, const core::Parameters& parameters = {});

    /// Adding a variable throws `core::Stopped` once the run is over. Other long steps in the
    /// building of a model should poll this effort too.
    [[nodiscard]] core::Effort& effort() { return effort_; }

    [[nodiscard]] const core::Parameters& parameters() const { return parameters_; }

    [[nodiscard]] const TaskVariables& operator[](int task) const { return tasks_[task]; }
    /// For `Rule::add_variables`.
    [[nodiscard]] TaskVariables& extend(int task) { return tasks_[task]; }
    /// Gives the task a load of `amount` if `exists` is true, and of nothing otherwise.
    void add_load(int task, int piece, int resource, const Ladder& amount, Lit exists);
    /// A literal that is true exactly when a piece of the task takes some of the resource.
    Lit holds(int task, int piece, int resource);

    /// Variables whose sum is the total setup time.
    [[nodiscard]] std::vector<View>& setups() { return setups_; }
    /// The pairs of tasks, the lower number first, for whose order a rule has made a literal.
    [[nodiscard]] std::set<std::pair<int, int>>& ordered_pairs() { return ordered_pairs_; }

    [[nodiscard]] View makespan() const { return makespan_; }
    [[nodiscard]] View project_end(int project) const { return project_ends_[project]; }

    [[nodiscard]] const std::vector<Order>& orders() const { return orders_; }

    /// Adds a variable for a rule or an objective term, which must also call `define` for it. An
    /// empty range refutes the model.
    View add_variable(Value least, Value most);
    /// A function that sets the variables from `add_variable` to their values in a given solution,
    /// for guiding and verifying the search. It may read the tasks' variables, and those of earlier
    /// definitions.
    using Definition = std::function<void(const Solution&, Assignment&)>;
    void define(Definition definition) { definitions_.push_back(std::move(definition)); }

    /// A literal that is true exactly when one of `lits` is.
    Lit any_of(std::vector<Lit> lits);
    Lit both(Lit first, Lit second) { return ~any_of({~first, ~second}); }
    /// A literal that is true exactly when both tasks run.
    Lit both_run(int first, int second) { return both(tasks_[first].runs, tasks_[second].runs); }
    /// A new literal that means "`first` ends by the start of `second`". The caller must post the
    /// precedences that enforce this meaning.
    Lit add_order(int first, int second);

    /// A quantity that follows the task's mode, and is `if_absent` when the task does not run.
    Ladder ladder(int task, const std::function<Value(const core::TaskMode&)>& quantity,
                  Value if_absent = 0);

    /// The literals and the start variables that the search must fix to obtain a solution.
    [[nodiscard]] std::vector<Lit> choices() const;
    [[nodiscard]] std::vector<Var> starts() const;
    [[nodiscard]] std::vector<Followers> followers() const;

    /// Requires a trail on which the search has found a solution.
    [[nodiscard]] Solution solution(const Trail& trail) const;
    /// The value of each signed variable in `solution`.
    [[nodiscard]] std::vector<Value> values(const Solution& solution) const;

private:
    struct Disjunction {
        Lit lit;
        std::vector<Lit> parts;
    };

    void add_task(int id, Value earliest_start, Value latest_end);
    [[nodiscard]] core::Execution execution(const Trail& trail, int id) const;
    void add_modes(int id);
    void tie_end_to_start(int id);
    Lit one_of_modes(const std::vector<Lit>& inside, const std::vector<Lit>& outside);
    Ladder chained_ladder(std::vector<std::pair<Lit, Value>> options);

    Engine& engine_;
    const Instance& instance_;
    core::Effort effort_;
    core::Parameters parameters_;
    std::vector<TaskVariables> tasks_;
    /// The value that each task's start variable takes if the task does not run.
    std::vector<Value> resting_start_;
    View makespan_;
    std::vector<View> project_ends_;
    std::vector<Definition> definitions_;
    std::vector<Disjunction> disjunctions_;
    std::map<std::vector<Lit>, Lit> known_disjunctions_;
    std::map<int, Lit> branch_runs_;
    std::vector<Order> orders_;
    std::vector<View> setups_;
    std::set<std::pair<int, int>> ordered_pairs_;
};

}  // namespace tightspan::cp
