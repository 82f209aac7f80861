// The branching heuristic: activity-based search (VSIDS; Moskewicz et al., 2001).
//
// Each conflict raises the activity of the literals that took part in it, older activity decays,
// and the search branches on the most active open literal. Activity is kept for bound literals such
// as `start >= 7`, not just for variables, so the search splits a start time where the recent
// conflicts were. On a long horizon, neighbouring bounds share one activity (see `buckets.hpp`).
//
// The branch that is tried first agrees with a guide, usually the best known solution, or else
// leaves the smaller domain. When no literal from a conflict is open, the brancher fixes the
// remaining choices and then the starts, the earliest first.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/buckets.hpp"
#include "engine/trail.hpp"

namespace tightspan::cp {

/// Further variables that are fixed right after a start, in this order.
struct Followers {
    /// These are raised as the guide has them, or else the first that can rise is.
    std::vector<Var> counts{};
    /// These take their lower bounds.
    std::vector<Var> others{};

    [[nodiscard]] bool empty() const { return counts.empty() && others.empty(); }
};

class Brancher {
public:
    /// `choices` are the literals for modes and optional tasks, and `starts` the start variables.
    /// `followers` is empty, or has an entry for each start. Once all of them are fixed without a
    /// conflict, the trail must hold a solution.
    Brancher(const Trail& trail, int buckets_per_variable, std::vector<Lit> choices,
             std::vector<Var> starts, double activity_decay, std::vector<Followers> followers = {});

    /// Registers the variables that were added to the trail since the last call. If there are any,
    /// the guide is dropped.
    void add_variables(const Trail& trail);

    /// Decisions will agree with these values, one for each signed variable, where they can.
    void guide(std::vector<Value> values) { guide_ = std::move(values); }

    /// Sets whether the first branch follows the guide, which helps to find solutions. Otherwise
    /// the branch with the smaller domain comes first, which fails sooner and so gives shorter
    /// proofs.
    void follow_guide(bool follows) { follows_guide_ = follows; }

    /// Gives each split a random activity, far below that of any conflict. Searches with different
    /// seeds then break their ties differently, and soon go different ways. To be called before
    /// the first conflict.
    void randomise(std::uint64_t seed);

    /// Raises the activity of the literals of one conflict, and lets all earlier activity decay.
    void reward(std::span<const Lit> lits);

    /// The next decision, which is an open literal. Returns nothing if the trail holds a solution.
    std::optional<Lit> next(const Trail& trail);

    /// To be called before the trail goes back to `level`.
    void backtrack(const Trail& trail, int level);

private:
    /// A branching candidate. Each bucket has one: its literal that was most recently in a
    /// conflict.
    struct Split {
        Lit lit;
        int heap_place = -1;
        bool held_in_conflict = false;
    };

    struct Entry {
        float activity;
        int split;
    };

    [[nodiscard]] Lit first_branch(const Trail& trail, const Split& split) const;
    [[nodiscard]] std::optional<Lit> complete_schedule(const Trail& trail) const;
    std::optional<Lit> fix_follower(const Trail& trail, std::optional<Lit> next_start);
    [[nodiscard]] std::optional<Lit> open_follower(const Trail& trail, int start) const;
    void insert(int split);
    void remove_top();
    void sift_up(int place, Entry entry);
    void put(int place, Entry entry) {
        heap_[place] = entry;
        splits_[entry.split].heap_place = place;
    }

    Buckets buckets_;
    Var var_count_ = 0;
    std::vector<Split> splits_;
    std::vector<float> activities_;
    /// A binary heap, the most active first. It may hold splits that are already decided.
    std::vector<Entry> heap_;
    /// The splits that were taken off the heap, by the level at which they became decided.
    /// Backtracking puts them back.
    std::vector<std::vector<int>> decided_;
    float reward_ = 1;
    float activity_decay_;
    std::vector<Value> guide_;
    bool follows_guide_ = true;
    std::vector<Lit> choices_;
    std::vector<Var> starts_;
    std::vector<Followers> followers_;
    /// The starts whose followers are known to be fixed, each with the level at which that was
    /// seen.
    std::vector<std::pair<int, int>> finished_;
    std::vector<bool> is_finished_;
};

}  // namespace tightspan::cp
