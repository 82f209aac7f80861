// A small population of good and different solutions of a shop, and path relinking between them
// (Peng, Lü and Cheng, 2015).
//
// The distance between two solutions counts the pairs of tasks that share a machine in both and
// differ in order, and the tasks that differ in mode. The paper swaps neighbours on a machine and
// then repairs the cycles. Here neighbours are swapped in a list of all tasks, which closes none.
#pragma once

#include "core/effort.hpp"
#include "workers/shop/disjunctive_graph.hpp"

namespace tightspan::workers::shop {

class Elite {
public:
    /// Both must outlive this.
    Elite(const Instance& instance, core::Random& random) : instance_(instance), random_(random) {}

    [[nodiscard]] int size() const { return static_cast<int>(members_.size()); }
    void clear();
    /// Adds a member. If there are then more than `capacity`, the worse of the two closest leaves
    /// if they are closer than `spacing`, and otherwise the worst of all.
    void add(const Sequences& sequences, int capacity, double spacing, core::Effort& effort);
    [[nodiscard]] double mean_distance() const;

    /// A solution about halfway between two random members. Requires two members.
    Sequences relink_members(core::Effort& effort);
    /// The solution at this share of a random path from `from` to `to`.
    Sequences relink(Sequences from, const Sequences& to, double share, core::Effort& effort);
    [[nodiscard]] std::int64_t distance(const Sequences& one, const Sequences& other,
                                        core::Effort& effort) const;

private:
    [[nodiscard]] std::int64_t reversed_pairs(const Sequences& one, const Sequences& other,
                                              core::Effort& effort) const;
    [[nodiscard]] bool share_machine(const Sequences& sequences, int first, int second) const;
    [[nodiscard]] int least_useful(double spacing) const;

    const Instance& instance_;
    core::Random& random_;
    std::vector<Sequences> members_;
    /// Each member's distances to all members.
    std::vector<std::vector<std::int64_t>> distances_;
};

}  // namespace tightspan::workers::shop
