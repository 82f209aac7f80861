// A base for propagators that write down the premises of each deduction as they make it. That is
// slower than explaining on demand, and much simpler where the reasoning has many cases.
#pragma once

#include <initializer_list>
#include <vector>

#include "engine/propagator.hpp"

namespace tightspan::cp {

class RecordingPropagator : public Propagator {
public:
    void explain(const Trail& /*trail*/, Lit /*lit*/, int hint, EventId /*when*/,
                 std::vector<Lit>& out) final {
        const std::size_t first = hint == 0 ? 0 : records_[hint - 1].end;
        for (std::size_t k = first; k < records_[hint].end; ++k) out.push_back(premises_[k]);
    }

    void backtrack(EventId size) final {
        while (!records_.empty() && records_.back().trail_size > size) records_.pop_back();
        premises_.resize(records_.empty() ? 0 : records_.back().end);
    }

    void forget_history() final {
        records_.clear();
        premises_.clear();
    }

protected:
    /// Implies `lit` because of the true literals in both lists. Returns false on a conflict.
    [[nodiscard]] bool deduce(Trail& trail, Lit lit, std::initializer_list<Lit> premises,
                              std::span<const Lit> more = {}) {
        if (trail.is_true(lit)) return true;
        premises_.insert(premises_.end(), premises.begin(), premises.end());
        premises_.insert(premises_.end(), more.begin(), more.end());
        records_.push_back({premises_.size(), trail.size() + 1});
        return trail.imply(lit, because(static_cast<int>(records_.size()) - 1));
    }

private:
    struct Record {
        /// Where the deduction's premises end.
        std::size_t end;
        /// The size of the trail with the deduction on it.
        EventId trail_size;
    };

    std::vector<Record> records_;
    std::vector<Lit> premises_;
};

}  // namespace tightspan::cp
