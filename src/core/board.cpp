#include "core/board.hpp"

#include <algorithm>
#include <utility>

#include "tightspan/error.hpp"

namespace tightspan::core {
namespace {

constexpr double seconds_between_heartbeats = 0.1;

}  // namespace

Board::Board(const Instance& instance, Score least, const Effort& run, const Drafts& drafts,
             Verifier verify, ProgressQueue::Listener listener)
    : instance_(instance),
      run_(run.turn()),
      drafts_(drafts),
      verify_(std::move(verify)),
      progress_(std::move(listener)),
      makespan_level_(instance.objective.makespan_level()),
      standing_{.bound = std::move(least)} {
    if (standing_.is_infeasible()) run_.end();
}

Standing Board::standing() const {
    const Draft* const draft = drafts_.own();
    const Standing* const own = draft != nullptr ? draft->find(standing_) : nullptr;
    return own != nullptr ? *own : common_standing();
}

Standing Board::common_standing() const {
    const std::scoped_lock lock(mutex_);
    return standing_;
}

void Board::offer(Solution solution) {
    normalise(instance_, solution);
    Score score = score_of(instance_, solution);
    if (const auto best = standing().best; best && score >= best->score) return;

    auto checked = std::make_shared<const CheckedSchedule>(verify_(solution, score));
    auto best = std::make_shared<const Incumbent>(Incumbent{std::move(solution), std::move(score)});
    post([best = std::move(best), checked = std::move(checked)](Standing& standing) {
        if (standing.best && best->score >= standing.best->score) return false;
        standing.best = best;
        standing.checked = checked;
        return true;
    });
}

void Board::raise_bound(Cost bound, int level) {
    post([bound, level](Standing& standing) {
        if (bound <= standing.bound.at(level)) return false;
        standing.bound.set(level, std::min(bound, infinite_cost));
        return true;
    });
}

void Board::post(const std::function<bool(Standing&)>& improve) {
    std::unique_lock lock(mutex_);
    if (Draft* const draft = drafts_.own()) {
        if (improve(draft->copy_of(standing_))) draft->postpone([this, improve] { post(improve); });
    } else if (improve(standing_)) {
        publish(std::move(lock));
    }
}

void Board::raise_makespan_bound(Tick bound) {
    if (!makespan_level_) return;
    // No schedule may end after `max_time`.
    const bool excludes_all = bound >= end_of_time && makespan_level_ == 0;
    raise_bound(excludes_all ? infinite_cost : Cost(bound), *makespan_level_);
}

Tick Board::makespan_bound() const {
    return makespan_level_ ? clamped(standing().bound.at(*makespan_level_).value()) : 0;
}

void Board::verify_against(Solution optimum) {
    Score score = score_of(instance_, optimum);
    std::unique_lock lock(mutex_);
    known_optimum_ = {std::move(optimum), std::move(score)};
    publish(std::move(lock));
}

void Board::heartbeat() {
    std::unique_lock lock(mutex_);
    if (run_.seconds() >= published_at_ + seconds_between_heartbeats) publish(std::move(lock));
}

void Board::publish(std::unique_lock<std::mutex> lock) {
    if (standing_.best && standing_.bound > standing_.best->score)
        throw InternalError("a bound excludes a checked schedule");
    if (known_optimum_ && standing_.bound > known_optimum_->score)
        throw InternalError("a bound excludes the known optimum");
    if (standing_.is_settled()) run_.end();
    published_at_ = run_.seconds();
    if (!standing_.is_infeasible()) progress_.push(standing_);
    lock.unlock();
    progress_.deliver();
}

}  // namespace tightspan::core
