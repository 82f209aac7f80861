// When to stop. Methods count their work in steps, weighted so that a step takes about a
// nanosecond. Turns end by that count and not by the clock, which makes a run repeatable.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>

namespace tightspan::search {

/// Stands for no limit on steps, and leaves room to add.
inline constexpr std::int64_t endless_steps = std::int64_t{1} << 60;
/// The unit of the public work limit.
inline constexpr std::int64_t steps_per_work_unit = 1000;

/// The end of the whole run: a limit, the caller's interrupt, or nothing left to do.
class StopSignal {
public:
    explicit StopSignal(double time_limit = std::numeric_limits<double>::infinity(),
                        std::int64_t step_limit = endless_steps,
                        const std::atomic<bool>* interrupt = nullptr,
                        std::function<void()> on_pulse = {})
        : time_limit_(time_limit),
          step_limit_(step_limit),
          interrupt_(interrupt),
          on_pulse_(std::move(on_pulse)) {}

    /// For a phase that may take this share of the time and the steps that are left.
    [[nodiscard]] StopSignal part(double share) const {
        const auto steps = static_cast<std::int64_t>(share * static_cast<double>(steps_left()));
        return StopSignal(share * seconds_left(), steps, interrupt_, on_pulse_);
    }

    /// A sign of life from within a long turn.
    void pulse() const {
        if (on_pulse_) on_pulse_();
    }

    void raise() { raised_ = true; }
    /// Adds the steps of a turn that has ended.
    void count(std::int64_t steps) { steps_ += steps; }

    [[nodiscard]] bool raised() const { return raised_ || steps_left() <= 0 || is_overdue(); }
    /// Whether the run is interrupted or out of time.
    [[nodiscard]] bool is_overdue() const {
        return (interrupt_ != nullptr && *interrupt_) || seconds() >= time_limit_;
    }

    [[nodiscard]] double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
    }
    [[nodiscard]] double seconds_left() const { return std::max(time_limit_ - seconds(), 0.0); }
    [[nodiscard]] std::int64_t steps() const { return steps_; }
    [[nodiscard]] std::int64_t steps_left() const { return step_limit_ - steps_; }
    [[nodiscard]] bool limits_steps() const { return step_limit_ != endless_steps; }

    /// The part of the run that is over. With a limit on steps, the clock plays no part in it.
    [[nodiscard]] double progress() const {
        if (!limits_steps()) return time_limit_ > 0 ? seconds() / time_limit_ : 1;
        return static_cast<double>(steps_) / static_cast<double>(step_limit_ + 1);
    }

private:
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    double time_limit_;
    std::int64_t step_limit_;
    const std::atomic<bool>* interrupt_;
    std::function<void()> on_pulse_;
    std::atomic<std::int64_t> steps_ = 0;
    std::atomic<bool> raised_ = false;
};

/// One turn's allowance of steps.
class Effort {
public:
    explicit Effort(const StopSignal& stop, std::int64_t allowance = endless_steps)
        : stop_(stop), allowance_(allowance) {}

    void spend(std::int64_t steps) { spent_ += steps; }
    /// Ends the turn early.
    void forfeit() { allowance_ = 0; }

    /// Cheap enough for an inner loop.
    [[nodiscard]] bool exhausted() { return must_stop() || spent_ >= allowance_; }

    /// Whether the whole run is over. Work that cannot be paused outlasts its turn, and asks this.
    [[nodiscard]] bool must_stop() {
        if (spent_ >= next_look_) {
            next_look_ = spent_ + steps_between_looks;
            is_stopped_ = stop_.raised() || spent_ > stop_.steps_left();
            if (++looks_ % looks_between_pulses == 0) stop_.pulse();
        }
        return is_stopped_;
    }

    /// For a piece of work that is not to be paused. Its steps are the caller's to add here.
    [[nodiscard]] Effort without_allowance() const { return Effort(stop_); }

    [[nodiscard]] const StopSignal& stop() const { return stop_; }
    [[nodiscard]] std::int64_t spent() const { return spent_; }

private:
    /// Trades how soon a stop is noticed against the cost of reading the clock.
    static constexpr std::int64_t steps_between_looks = 50'000;
    static constexpr std::int64_t looks_between_pulses = 64;

    const StopSignal& stop_;
    std::int64_t allowance_;
    std::int64_t spent_ = 0;
    std::int64_t next_look_ = 0;
    std::int64_t looks_ = 0;
    bool is_stopped_ = false;
};

}  // namespace tightspan::search
