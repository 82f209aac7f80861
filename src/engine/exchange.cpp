#include "engine/exchange.hpp"

#include <algorithm>

#include "tightspan/error.hpp"

namespace tightspan::cp {

Numbering::Numbering(const Trail& trail) : var_count_(trail.var_count()) {
    constexpr std::uint64_t fnv_prime = 0x100000001B3;
    for (Var var = 0; var < var_count_; ++var)
        hash_ = (hash_ ^ static_cast<std::uint32_t>(trail.lower(var))) * fnv_prime;
}

bool Numbering::covers(const LearntClause& clause) const {
    return std::ranges::all_of(clause.lits, [&](Lit lit) { return lit.var < var_count_; });
}

Exchange::Member Exchange::join(const Numbering& numbering) {
    const std::scoped_lock lock(mutex_);
    if (numbering_ && *numbering_ != numbering)
        throw InternalError("two engines that share clauses have different variables");
    numbering_ = numbering;
    return {*this, members_++};
}

void Exchange::Member::send(std::vector<LearntClause> clauses) const {
    const std::scoped_lock lock(exchange_->mutex_);
    std::deque<Entry>& recent = exchange_->recent_;
    for (LearntClause& clause : clauses) {
        if (!exchange_->numbering_ || !exchange_->numbering_->covers(clause)) continue;
        if (recent.size() == most_recent) recent.pop_front();
        recent.push_back({std::move(clause), number_});
        ++exchange_->sent_;
    }
}

std::vector<LearntClause> Exchange::Member::receive() {
    const std::scoped_lock lock(exchange_->mutex_);
    const std::deque<Entry>& recent = exchange_->recent_;
    const std::int64_t unseen =
        std::min<std::int64_t>(exchange_->sent_ - seen_, std::ssize(recent));
    seen_ = exchange_->sent_;
    std::vector<LearntClause> incoming;
    for (auto entry = recent.end() - unseen; entry != recent.end(); ++entry) {
        if (entry->sender != number_) incoming.push_back(entry->clause);
    }
    return incoming;
}

}  // namespace tightspan::cp
