#include "cp/exchange.hpp"

#include <algorithm>

namespace tightspan::cp {
namespace {

/// A prover that has been away for long misses the clauses before these.
constexpr std::size_t most_recent = 3000;

}  // namespace

presolve::Score Exchange::agree_on_limit(presolve::Score proposal) {
    const std::scoped_lock lock(mutex_);
    if (!limit_) limit_ = proposal;
    return *limit_;
}

std::vector<LearntClause> Exchange::trade(std::vector<LearntClause> outgoing,
                                          std::int64_t& cursor) {
    const std::scoped_lock lock(mutex_);
    const std::int64_t unseen = std::min<std::int64_t>(sent_ - cursor, std::ssize(recent_));
    std::vector<LearntClause> incoming(recent_.end() - unseen, recent_.end());
    sent_ += std::ssize(outgoing);
    cursor = sent_;
    std::ranges::move(outgoing, std::back_inserter(recent_));
    while (recent_.size() > most_recent) recent_.pop_front();
    return incoming;
}

}  // namespace tightspan::cp
