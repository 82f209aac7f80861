// Decides which workers get the next turns, by weighted fair scheduling. Each worker has a share,
// which may change during the run, and a virtual clock that advances by its work divided by its
// share. The next turn goes to the idle worker whose clock is lowest. Reserves come last, in the
// order of the members, so that no more of them are made than are needed at once.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <vector>

#include "solver/portfolio.hpp"

namespace tightspan::solver {

/// A worker's first turns are short, so that every method gets an early try at an easy problem.
inline constexpr std::int64_t shortest_turn = 200'000;

struct Seat {
    Member member;
    std::unique_ptr<workers::Worker> worker{};
    std::int64_t spent = 0;
    /// The virtual clock: the sum over the worker's turns of their work divided by its share then.
    double clock = 0;
    double share = 1;
    bool busy = false;
};

struct Turn {
    Seat* seat = nullptr;
    /// The steps that the worker is meant to take, and those that it took.
    std::int64_t length = 0;
    std::int64_t spent = 0;
    /// Whether the worker threw, which ends the run. `core::Stopped` is not kept as a failure.
    bool has_thrown = false;
    std::exception_ptr failure{};
};

/// Only `play` may be called by several threads at once.
class Seats {
public:
    /// There must be a member.
    Seats(std::vector<Member> members, workers::SharedState& shared);

    Seat& first() { return seats_.front(); }
    /// The `most` idle seats with a positive share that are furthest behind, in the order of the
    /// members. They are busy until their turns are finished.
    std::vector<Seat*> take(int most);
    [[nodiscard]] bool any_is_busy() const;

    /// Lets the worker run, and makes it first if this is its first turn. With a draft, the
    /// worker's posts are held back in it.
    void play(Turn& turn, core::Draft* draft = nullptr) const noexcept;
    /// Counts the turn's work, and frees its seat.
    void finish(const Turn& turn);
    /// Throws the failure of the first finished turn that had one.
    void rethrow_failure() const;

private:
    workers::SharedState& shared_;
    std::vector<Seat> seats_;
    /// The highest clock at which a turn has begun.
    double now_ = 0;
    std::exception_ptr failure_;
};

}  // namespace tightspan::solver
