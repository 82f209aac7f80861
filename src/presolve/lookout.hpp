// Lets the long steps that prepare a search notice that the run is over.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <utility>

namespace tightspan::presolve {

/// Leaves work that is of no use unless it is finished. It never reaches the library's caller.
struct Stopped : std::exception {};

/// It looks only after some milliseconds of counted work, so a small problem is prepared in full
/// whatever the limit.
class Lookout {
public:
    /// One that never stops.
    Lookout() = default;
    explicit Lookout(std::function<bool()> is_over) : is_over_(std::move(is_over)) {}

    /// Counts steps of about a nanosecond. Once true, it stays so.
    [[nodiscard]] bool must_stop(std::int64_t steps) {
        steps_ += steps;
        if (steps_ >= steps_between_looks) {
            steps_ = 0;
            is_stopped_ = is_stopped_ || (is_over_ && is_over_());
        }
        return is_stopped_;
    }

    void throw_if_stopped(std::int64_t steps) {
        if (must_stop(steps)) throw Stopped();
    }

private:
    static constexpr std::int64_t steps_between_looks = 20'000'000;

    std::function<bool()> is_over_;
    std::int64_t steps_ = 0;
    bool is_stopped_ = false;
};

}  // namespace tightspan::presolve
