// The trail: the current bounds of all variables, and the sequence of bound changes (events) that
// led to them, each with its decision level and its reason.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <vector>

#include "engine/literal.hpp"

namespace tightspan::cp {

/// Just enough to rebuild an explanation later, if a conflict ever needs it.
struct Reason {
    enum class Kind : std::uint8_t {
        decision,
        literal,      ///< implied by the literal `{first, second}`
        clause,       ///< `first` is the clause
        arc,          ///< `first` is the source variable and `second` the lag
        guarded_arc,  ///< `first` is the arc
        broken_arc,   ///< `first` is the arc that cannot hold, `second` its target's negated bound
        cycle,        ///< the positive cycle that was found last
        propagator,   ///< `first` is the propagator and `second` its own hint
    };

    Kind kind = Kind::decision;
    std::int32_t first = 0;
    std::int32_t second = 0;
};

/// A position on the trail.
using EventId = std::int32_t;
inline constexpr EventId no_event = -1;

/// One rise of a lower bound.
struct Event {
    Var var;
    Value old_bound;
    Value bound;
    /// The event before this one on the same variable.
    EventId previous;
    int level;
    Reason reason;
};

class Trail {
public:
    /// A literal that was implied while it was false.
    struct Failure {
        Lit lit;
        Reason reason;
    };

    Trail() { add_variable(0, 0); }

    Var add_variable(Value lower, Value upper) {
        assert(lower <= upper && level() == 0);
        for (const Value bound : {lower, -upper}) {
            lower_.push_back(bound);
            root_lower_.push_back(bound);
            last_event_.push_back(no_event);
        }
        return var_count() - 2;
    }

    /// Counts signed variables.
    [[nodiscard]] int var_count() const { return static_cast<int>(lower_.size()); }

    [[nodiscard]] Value lower(Var var) const { return lower_[var]; }
    [[nodiscard]] Value upper(Var var) const { return -lower_[negated(var)]; }
    [[nodiscard]] Value lower(View view) const { return lower(view.var) + view.offset; }
    [[nodiscard]] Value upper(View view) const { return upper(view.var) + view.offset; }
    [[nodiscard]] Value root_lower(Var var) const { return root_lower_[var]; }
    [[nodiscard]] Value lower(const Ladder& ladder) const {
        Value value = ladder.base;
        for (const Ladder::Rung& rung : ladder.rungs) {
            if (is_true(rung.reached)) value = rung.value;
        }
        return value;
    }

    [[nodiscard]] bool is_true(Lit lit) const { return lower_[lit.var] >= lit.bound; }
    [[nodiscard]] bool is_false(Lit lit) const { return lower_[negated(lit.var)] > -lit.bound; }
    [[nodiscard]] bool is_open(Lit lit) const { return !is_true(lit) && !is_false(lit); }
    /// Whether `lit` is true at level 0, that is, without any decision.
    [[nodiscard]] bool is_fact(Lit lit) const { return root_lower_[lit.var] >= lit.bound; }

    /// Makes `lit` true. If it is false, records the failure and returns false instead.
    [[nodiscard, gnu::always_inline]] bool imply(Lit lit, Reason reason) {
        if (is_true(lit)) return true;
        if (is_false(lit)) {
            failure_ = {lit, reason};
            return false;
        }
        if (size_ == room_) [[unlikely]]
            make_room();
        events_[size_] = {lit.var, lower_[lit.var], lit.bound, last_event_[lit.var],
                          level_,  reason};
        last_event_[lit.var] = size_++;
        lower_[lit.var] = lit.bound;
        if (level_ == 0) root_lower_[lit.var] = lit.bound;
        return true;
    }

    /// Starts a new decision level and makes `lit` true. `lit` must be neither true nor false yet.
    void decide(Lit lit) {
        assert(is_open(lit));
        level_starts_.push_back(size());
        ++level_;
        static_cast<void>(imply(lit, {}));
    }

    /// Undoes every level above `level`, which must be below the current one.
    void backtrack(int level) {
        const EventId kept = level_starts_[level];
        for (EventId id = size() - 1; id >= kept; --id) {
            const Event& event = events_[id];
            lower_[event.var] = event.old_bound;
            last_event_[event.var] = event.previous;
        }
        size_ = kept;
        level_starts_.resize(level);
        level_ = level;
    }

    /// Drops the first `count` events, and numbers the rest from 0. Requires level 0.
    void forget(EventId count) {
        assert(level_ == 0);
        events_.resize(size_);
        events_.erase(events_.begin(), events_.begin() + count);
        size_ = room_ = size_ - count;
        const auto renumber = [&](EventId& id) { id = std::max(id - count, no_event); };
        for (Event& event : events_) renumber(event.previous);
        for (EventId& id : last_event_) renumber(id);
    }

    /// The event that made `lit` true. Requires a literal that is true, but not at level 0.
    [[nodiscard]] EventId cause(Lit lit) const {
        assert(is_true(lit) && !is_fact(lit));
        EventId id = last_event_[lit.var];
        while (events_[id].old_bound >= lit.bound) id = events_[id].previous;
        return id;
    }

    /// The level at which the true literal `lit` became true.
    [[nodiscard]] int level_of(Lit lit) const {
        return is_fact(lit) ? 0 : events_[cause(lit)].level;
    }

    /// The lower bound as it stood when the trail had `size` events.
    [[nodiscard]] Value lower_before(Var var, EventId size) const {
        Value bound = lower_[var];
        for (EventId id = last_event_[var]; id >= size; id = events_[id].previous) {
            bound = events_[id].old_bound;
        }
        return bound;
    }

    [[nodiscard]] int level() const { return level_; }
    [[nodiscard]] EventId size() const { return size_; }
    [[nodiscard]] const Event& operator[](EventId id) const { return events_[id]; }
    [[nodiscard]] EventId last_event(Var var) const { return last_event_[var]; }
    [[nodiscard]] const Failure& failure() const { return failure_; }

private:
    [[gnu::noinline]] void make_room() {
        room_ = 2 * room_ + 1;
        events_.resize(room_);
    }

    std::vector<Value> lower_;
    std::vector<Value> root_lower_;
    std::vector<EventId> last_event_;
    /// Only the first `size_` of the `room_` events count. GCC does not inline `push_back` here,
    /// which would cost 3% of the engine's time.
    std::vector<Event> events_;
    EventId size_ = 0;
    EventId room_ = 0;
    std::vector<EventId> level_starts_;
    int level_ = 0;
    Failure failure_;
};

}  // namespace tightspan::cp
