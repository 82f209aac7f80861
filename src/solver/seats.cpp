#include "solver/seats.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

namespace tightspan::solver {
namespace {

std::pair<double, const Seat*> place_in_queue(const Seat* seat) {
    return {seat->member.is_reserve ? std::numeric_limits<double>::infinity() : seat->clock, seat};
}

}  // namespace

Seats::Seats(std::vector<Member> members, workers::SharedState& shared) : shared_(shared) {
    for (Member& member : members) seats_.push_back({std::move(member)});
}

std::vector<Seat*> Seats::take(int most) {
    const core::Standing standing = shared_.board.standing();
    std::vector<Seat*> taken;
    for (Seat& seat : seats_) {
        if (seat.busy) continue;
        // A worker whose share was 0 does not get to catch up on the turns that it missed.
        if (seat.share == 0) seat.clock = std::max(seat.clock, now_);
        seat.share = seat.member.share(standing) * (seat.worker ? seat.worker->share_factor() : 1);
        if (seat.share > 0) taken.push_back(&seat);
    }
    if (std::ssize(taken) > most) {
        std::ranges::nth_element(taken, taken.begin() + most, {}, place_in_queue);
        taken.resize(most);
        std::ranges::sort(taken);
    }
    for (Seat* const seat : taken) {
        seat->busy = true;
        if (!seat->member.is_reserve) now_ = std::max(now_, seat->clock);
    }
    return taken;
}

bool Seats::any_is_busy() const {
    return std::ranges::any_of(seats_, &Seat::busy);
}

void Seats::play(Turn& turn, core::Draft* draft) const noexcept {
    Seat& seat = *turn.seat;
    core::Effort effort = shared_.run.turn(std::min(turn.length, shared_.run.steps_left()));
    try {
        std::optional<core::Drafts::Opening> opening;
        if (draft != nullptr) opening.emplace(shared_.drafts, *draft);
        if (!seat.worker) seat.worker = seat.member.make();
        seat.worker->run(effort);
        shared_.board.heartbeat();
    } catch (const core::Stopped&) {
        turn.has_thrown = true;
    } catch (...) {
        turn.has_thrown = true;
        turn.failure = std::current_exception();
    }
    turn.spent = effort.spent();
}

void Seats::finish(const Turn& turn) {
    if (turn.has_thrown) shared_.run.end();
    if (!failure_) failure_ = turn.failure;
    Seat& seat = *turn.seat;
    seat.busy = false;
    seat.spent += turn.spent;
    seat.clock += static_cast<double>(std::max(turn.spent, turn.length)) / seat.share;
    shared_.run.count(std::max<std::int64_t>(turn.spent, 1));
}

void Seats::rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
}

}  // namespace tightspan::solver
