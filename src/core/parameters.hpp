// The tuning parameters, each declared once. `--set NAME=VALUE` changes one without recompiling.
// They affect only the speed of a search and the quality of its result, never its correctness.
#pragma once

#include <map>
#include <string>

// X(type, name, default, least, most, help)
// clang-format off
#define TIGHTSPAN_PARAMETERS(X) \
    /* The clause-learning engine */ \
    X(int, restart_unit, 150, 1, 1'000'000, \
      "Conflicts between restarts, times a term of the Luby sequence. Frequent restarts move " \
      "the most active literals to the top of the tree, and repeat propagation.") \
    X(double, activity_decay, 0.91, 0.5, 0.9999, \
      "The factor by which old conflicts fade at each new one. Nearer to 1, the search " \
      "changes its focus more slowly.") \
    X(int, first_clause_limit, 4000, 100, 100'000, \
      "Learnt clauses kept before the first clean-up. More clauses save conflicts, and make " \
      "each one slower.") \
    X(int, clause_limit_growth, 200, 0, 100'000, \
      "How many more learnt clauses are kept after each clean-up.") \
    X(int, most_glue_to_share, 6, 0, 1000, \
      "Clauses with at most this many decision levels go to the other threads. More sharing " \
      "saves them conflicts, and slows their propagation.") \
    X(int, most_orders_per_task, 30, 0, 1000, \
      "Pairs of tasks that cannot overlap get a literal for their order, unless there are " \
      "more such pairs than this for each task.") \
    X(int, most_neighbour_pairs, 60'000, 0, 10'000'000, \
      "Pairs of tasks that can be neighbours on a resource with setups get a literal, up to " \
      "this many in all. Literals make proofs shorter, and the model larger.") \
    /* Complete search */ \
    X(int, conflicts_per_round, 600, 1, 1'000'000, \
      "Conflicts between two looks at what the other threads have found. Shorter rounds react " \
      "sooner, and restart more often.") \
    X(int, rounds_per_guided_round, 8, 1, 1000, \
      "One round in this many looks for a schedule near the best one. The others aim at a " \
      "proof.") \
    X(double, when_run_is_late, 0.5, 0, 1, \
      "The share of the run after which a wide gap turns the search to the bound.") \
    X(double, early_upward_share, 0.02, 0, 1, \
      "The share of conflicts spent on raising the bound before then. Searching below the " \
      "best schedule is the quickest way to a proof, but leaves nothing to show if time runs " \
      "out.") \
    X(double, late_upward_share, 0.9, 0, 1, \
      "The share of conflicts spent on raising the bound after then.") \
    /* Core-guided search */ \
    X(int, conflicts_per_stratum, 100, 1, 1'000'000, \
      "Conflicts spent in vain on the heavier summands before lighter ones are assumed too.") \
    X(int, conflicts_to_shrink_core, 20, 0, 1'000'000, \
      "Conflicts spent on each attempt to drop a summand from a core. Smaller cores make the " \
      "later ones easier to find.") \
    /* Neighbourhood search */ \
    X(int, conflicts_per_neighbourhood, 60, 1, 1'000'000, \
      "More conflicts allow larger neighbourhoods, and fewer of them.") \
    X(double, neighbourhood_growth, 1.04, 1, 2, \
      "The factor by which a neighbourhood grows when it is searched in full, and shrinks " \
      "when it is not.") \
    X(double, chance_of_cheaper_modes, 0.8, 0, 1, \
      "How often a move to an equally good schedule must also use less of the scarce " \
      "resources.") \
    /* Genetic search */ \
    X(double, population_factor, 0.3, 0.01, 10, \
      "The population is this times the square root of the number of children. A larger one " \
      "explores more, and converges less.") \
    X(double, first_spacing, 0.35, 0, 2, \
      "The distance that members must keep at first, as a share of that between random lists.") \
    X(double, epoch_growth, 5, 1.1, 100, \
      "Each fresh population gets this many times the work of the last. Short epochs give " \
      "good schedules early, and one long epoch gives the best in the end.") \
    X(double, when_incumbent_joins, 0.7, 0, 1, \
      "The share of an epoch after which the best known schedule joins the population. If it " \
      "joins early, it takes over.") \
    /* Large problems */ \
    X(int, least_tasks_for_parts, 500, 1, 10'000'000, \
      "From this size on, some workers improve one part of the schedule at a time.") \
    X(int, tasks_per_stretch, 200, 10, 100'000, \
      "The usual size of such a part. A longer one has more room for change, and takes longer " \
      "to search.") \
    X(int, rolling_horizon_stride, 100, 1, 100'000, \
      "Tasks fixed at each step of the rolling horizon. A longer stride looks further ahead, " \
      "and takes more time for each task.") \
    X(int, least_tasks_for_one_engine, 5000, 1, 10'000'000, \
      "From this size on, at most one engine works on the whole problem.") \
    /* Bounds */ \
    X(double, machine_binds_from, 0.94, 0, 2, \
      "The engine takes on a redundant machine whose own bound is at least this share of the " \
      "best. Lower values prune a little more on a few problems, and slow the engine on many.") \
    X(double, weighting_binds_from, 0.96, 0, 2, \
      "The same for the weighting that the feasible-subset LP finds.") \
    /* The portfolio */ \
    X(int, longest_turn, 25'000'000, 200'000, 1'000'000'000, \
      "The most steps in one turn of a worker. Long turns keep the caches warm, and short " \
      "ones share the work more evenly.") \
    X(double, easy_gap, 0.03, 0, 1, \
      "Up to this relative gap a proof seems near, and complete search gets its largest " \
      "share.") \
    X(double, hopeless_gap, 0.07, 0, 1, \
      "From this relative gap on a proof seems out of reach, and the heuristics get their " \
      "largest share.") \
    X(double, gap_scale_for_costs, 2, 0.01, 100, \
      "Under any objective but the makespan, those two gaps are this many times as wide.") \
    X(double, steps_before_lagrangian, 1e8, 0, 1e15, \
      "Steps before the Lagrangian bound begins. A better first schedule makes it quicker.") \
    X(double, steps_before_weighting, 1e7, 0, 1e15, \
      "Steps before the feasible-subset LP begins. Most easy problems are solved by then.") \
    X(double, steps_before_interval_lp, 7e8, 0, 1e15, \
      "Steps before the LP with time windows begins.")
// clang-format on

namespace tightspan::core {

struct Parameters {
#define TIGHTSPAN_FIELD(type, name, usual, least, most, help) type name = usual;
    TIGHTSPAN_PARAMETERS(TIGHTSPAN_FIELD)
#undef TIGHTSPAN_FIELD

    /// The defaults with these changes. Throws `InputError` for an unknown name or a bad value.
    static Parameters with(const std::map<std::string, double>& changes);
};

}  // namespace tightspan::core
