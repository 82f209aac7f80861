// Lets searches on the same model share their best learnt clauses.
//
// A clause refers to variables by number, so it means the same in two engines only if they number
// their variables alike. An engine therefore shares clauses through a `Member`, which it gets only
// if its `Numbering` equals that of all other members. Variables that an engine adds later are
// private, and clauses that mention them are not shared.
#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <vector>

#include "engine/clauses.hpp"

namespace tightspan::cp {

/// A fingerprint of an engine's variables and of their bounds, taken when its model is complete.
class Numbering {
public:
    explicit Numbering(const Trail& trail);

    /// Whether the clause mentions only variables that existed when the fingerprint was taken.
    [[nodiscard]] bool covers(const LearntClause& clause) const;
    bool operator==(const Numbering&) const = default;

private:
    Var var_count_;
    std::uint64_t hash_ = 0;
};

/// Safe to use from any thread, but each `Member` must be used by only one.
class Exchange {
public:
    class Member {
    public:
        /// A copy of a member sends in the same name.
        void send(std::vector<LearntClause> clauses) const;
        /// Returns what the others have sent since this member's last call.
        std::vector<LearntClause> receive();

    private:
        friend class Exchange;
        Member(Exchange& exchange, int number) : exchange_(&exchange), number_(number) {}

        Exchange* exchange_;
        int number_;
        /// The number of clauses that all members together had sent when this one last received.
        std::int64_t seen_ = 0;
    };

    /// The exchange keeps only this many of the latest clauses. A member that receives rarely
    /// misses the older ones.
    static constexpr std::size_t most_recent = 3000;

    /// Throws `InternalError` unless the numbering is that of all earlier members. The exchange
    /// must outlive the member.
    Member join(const Numbering& numbering);

private:
    struct Entry {
        LearntClause clause;
        int sender;
    };

    std::mutex mutex_;
    std::optional<Numbering> numbering_;
    int members_ = 0;
    std::deque<Entry> recent_;
    std::int64_t sent_ = 0;
};

}  // namespace tightspan::cp
