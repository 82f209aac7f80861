// The set of all start times that satisfy some constraints of the form `b >= a + distance`.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "tightspan/problem.hpp"

namespace tightspan::testing {

/// Keeps the longest path between each two activities. A positive cycle makes the set empty.
class StartTimes {
public:
    explicit StartTimes(int activities)
        : size_(activities + 1), longest_(static_cast<std::size_t>(size_) * size_, no_path) {
        for (int a = 0; a < size_; ++a) longest(a, a) = longest(origin(), a) = 0;
    }

    /// Requires `start(to) >= start(from) + distance`.
    void require(int from, int to, Time distance) {
        if (longest(to, from) != no_path && longest(to, from) + distance > 0) empty_ = true;
        if (empty_ || longest(from, to) >= distance) return;
        for (int a = 0; a < size_; ++a) {
            if (longest(a, from) == no_path) continue;
            for (int b = 0; b < size_; ++b) {
                if (longest(to, b) == no_path) continue;
                const Time through = longest(a, from) + distance + longest(to, b);
                longest(a, b) = std::max(longest(a, b), through);
            }
        }
    }

    /// Requires the opposite: `start(to) < start(from) + distance`.
    void forbid(int from, int to, Time distance) { require(to, from, 1 - distance); }

    /// A stand-in activity that starts at time 0, for constraints on absolute times.
    int origin() const { return size_ - 1; }

    bool empty() const { return empty_; }

    /// Unless the set is empty, the earliest starts together are a member of it.
    Time earliest(int activity) const { return longest_[origin() * size_ + activity]; }

private:
    static constexpr Time no_path = std::numeric_limits<Time>::min();

    Time& longest(int from, int to) { return longest_[from * size_ + to]; }

    int size_;
    std::vector<Time> longest_;
    bool empty_ = false;
};

}  // namespace tightspan::testing
