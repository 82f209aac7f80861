// One run of tabu search on a disjunctive graph.
//
// Only a change to a critical path can shorten the schedule, and within a *block* (a run of that
// path on one machine) only a change of its first or last task (Nowicki and Smutnicki, 1996). Each
// iteration takes one critical path and rates these moves:
//
// - A task of a block goes to either end of it, or the task at an end goes inside. This is the
//   neighbourhood N7 of Zhang, Li, Guan and Rao (2007). A move is rated by the longest path through
//   the tasks that change places, from the old heads and tails of all others (Balas and
//   Vazacopoulos, 1998).
// - A task takes another mode, at the best place on its new machine (Mastrolilli and Gambardella,
//   2000). Unlike there, the rating includes the change in the task's duration, since the load on
//   the machines often decides the makespan.
//
// The best move that is not tabu is made. It is then tabu for some iterations to restore the order
// of any pair that it reversed, or the mode that it left, unless that promises a new best length.
#pragma once

#include "workers/shop/disjunctive_graph.hpp"

namespace tightspan::workers::shop {

class TabuWalk {
public:
    /// Both must outlive the walk.
    TabuWalk(DisjunctiveGraph& graph, core::Random& random);

    /// Loads the sequences into the graph, and forgets the last walk.
    void begin(const Sequences& sequences);
    /// Makes one move. Returns false if the critical path allows none.
    bool step();
    /// Changes the graph's target, on which the lengths depend if there are deadlines.
    void set_target(Tick target);

    [[nodiscard]] const Sequences& best() const { return best_; }
    /// The iterations since the walk last improved on its best length.
    [[nodiscard]] std::int64_t idle_iterations() const { return iteration_ - improved_at_; }
    /// The work since the last call, with that of the graph.
    std::int64_t take_steps();

private:
    /// The best of the moves that were offered to it. Ties are broken at random.
    struct Choice {
        Move move{};
        std::int64_t rating = INT64_MAX;
        int ties = 0;
    };

    /// A task that the move under study passes, and the time at which it is then done.
    struct Passed {
        int task;
        Tick done;
    };

    void rate_blocks();
    void rate_block(int machine, int first, int last);
    template <Side Direction>
    void rate_shift(int machine, int from, int to);
    template <Side Direction>
    Tick estimate_on_one_machine(const int* tasks, int count);
    Tick estimate_on_all_machines(const Move& move);
    [[nodiscard]] Tick ready_without(Side side, int task, int machine, int moved) const;
    void rate_modes(int task);
    void rate_insertions(int task, int mode, Tick bridge);
    void rate_in_place(int task, int mode, Tick bridge);
    [[nodiscard]] std::int64_t rating_of(int task, int mode, Tick estimate) const;
    void offer(const Move& move, Tick estimate, bool is_tabu);

    /// Calls `visit` for each task that the move passes on the machine of this seat.
    template <typename Visit>
    void for_each_passed(const Move& move, const DisjunctiveGraph::Seat& seat, Visit visit) const;
    [[nodiscard]] bool reverses_tabu_pair(const Move& move);
    void forbid_undoing(const Move& move);
    /// The iteration until which it is tabu to move `task` past `other` in this direction.
    std::int64_t& pair_expiry(Side side, int task, int other);
    std::int64_t& mode_expiry(int task, int mode) { return mode_expiry_[first_mode_[task] + mode]; }

    DisjunctiveGraph& graph_;
    core::Random& random_;
    bool has_modes_;
    std::int64_t work_weight_ = 0;
    std::size_t walks_ = 0;
    Sequences best_;
    std::int64_t iteration_ = 0;
    std::int64_t improved_at_ = 0;
    std::int64_t steps_ = 0;
    /// A hash table without keys. A collision only makes a move tabu by mistake.
    std::vector<std::int64_t> pair_expiry_;
    std::vector<std::int64_t> mode_expiry_;
    std::vector<int> first_mode_;

    Choice allowed_;
    /// A random tabu move, for when all moves are tabu.
    Choice fallback_;
    std::vector<DisjunctiveGraph::Step> path_;
    std::vector<Passed> passed_;
    std::vector<std::size_t> passed_ends_;
};

}  // namespace tightspan::workers::shop
