// The best schedule and the best bound of a run, which all workers read and improve.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "core/drafts.hpp"
#include "core/effort.hpp"
#include "core/progress_queue.hpp"
#include "core/standing.hpp"

namespace tightspan::core {

/// Safe to use from any thread. The board ends the run once the incumbent is proven optimal or the
/// instance is proven infeasible. What a thread posts while it has a draft open reaches the other
/// threads and the listener, and can end the run, only when the draft is committed.
class Board {
public:
    /// Runs the checker on a solution and its score. Throws `InternalError` if either is wrong.
    using Verifier = std::function<CheckedSchedule(const Solution&, const Score&)>;

    /// `least` is the initial lower bound; an infinite one means that the instance is infeasible.
    /// The instance and the drafts must outlive the board.
    Board(const Instance& instance, Score least, const Effort& run, const Drafts& drafts,
          Verifier verify, ProgressQueue::Listener listener = {});

    [[nodiscard]] Standing standing() const;
    /// The standing without the posts in the calling thread's draft.
    [[nodiscard]] Standing common_standing() const;

    /// Normalises the solution, and makes it the incumbent if it is better.
    void offer(Solution solution);

    /// States that no schedule costs less than `bound` at this level, among those that are optimal
    /// at all earlier levels. An infinite bound on the first level says that there is no schedule.
    void raise_bound(Cost bound, int level = 0);
    /// Calls `raise_bound` for the objective level that is the makespan. Does nothing if the
    /// objective has no such level.
    void raise_makespan_bound(Tick bound);
    /// The bound on the makespan level, or 0 if the objective has no such level.
    [[nodiscard]] Tick makespan_bound() const;

    /// For debugging: from now on, a bound that excludes `optimum` throws `InternalError`. Workers
    /// may also check their own deductions against it. Call this before the workers start.
    void verify_against(Solution optimum);
    [[nodiscard]] const std::optional<Incumbent>& known_optimum() const { return known_optimum_; }

    /// Sends the current standing to the listener, unless one was sent recently.
    void heartbeat();

private:
    /// Applies `improve`, which returns whether it has changed the standing.
    void post(const std::function<bool(Standing&)>& improve);
    /// Checks that the bound excludes no known schedule, releases the lock, and sends the standing
    /// to the listener.
    void publish(std::unique_lock<std::mutex> lock);

    const Instance& instance_;
    Effort run_;
    const Drafts& drafts_;
    Verifier verify_;
    ProgressQueue progress_;
    std::optional<int> makespan_level_;
    std::optional<Incumbent> known_optimum_;

    mutable std::mutex mutex_;
    Standing standing_;
    double published_at_ = 0;
};

}  // namespace tightspan::core
