// The debug check: a known solution that no sound deduction can exclude.
#pragma once

#include <span>
#include <vector>

#include "cp/trail.hpp"

namespace tightspan::cp {

/// Each check throws `InternalError` when it fails.
class Witness {
public:
    /// `values` has an entry for each signed variable.
    explicit Witness(std::vector<Value> values) : values_(std::move(values)) {}

    /// The search may rule out the witness on purpose, by asking for something better. Learnt
    /// clauses and facts then need no longer hold for it.
    void note_restriction(Lit lit) { excluded_ = excluded_ || !holds(lit); }

    void extend(std::vector<Value> values) { values_ = std::move(values); }

    void check_explanation(const Trail& trail, std::span<const Lit> premises, Lit conclusion,
                           EventId when) const;
    void check_learnt(std::span<const Lit> clause) const;
    /// Requires a trail at level 0.
    void check_facts(const Trail& trail, bool refuted) const;

private:
    [[nodiscard]] bool holds(Lit lit) const { return values_[lit.var] >= lit.bound; }

    std::vector<Value> values_;
    bool excluded_ = false;
};

}  // namespace tightspan::cp
