// A resource profile that may be overloaded, with a weight for each resource and period. It knows
// which tasks take part in an overload, and what a task would cost in each period.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/instance.hpp"

namespace tightspan::workers::breakout {

using core::Tick;

/// Where a task lies, and what it takes there.
struct Booking {
    Tick start = 0;
    Tick end = 0;
    std::span<const core::Use> demands{};
};

class Overloads {
public:
    /// There is one booking for each task, and none will ever end after `horizon`.
    Overloads(const core::Instance& instance, std::vector<Booking> bookings, Tick horizon);

    /// Whether a profile up to this time stays within about 30 MB.
    [[nodiscard]] static bool can_cover(const core::Instance& instance, Tick horizon) {
        constexpr std::int64_t most_periods = 4'000'000;
        return horizon * std::ssize(instance.renewables) <= most_periods && horizon <= most_periods;
    }

    [[nodiscard]] const Booking& operator[](int task) const { return bookings_[task]; }
    void move(int task, Tick start, Tick end);

    /// Whether a resource of the task is overloaded while it runs.
    [[nodiscard]] bool has_overload(int task) const;
    /// Appends the other tasks that share an overload with this one.
    void find_rivals(int task, std::vector<int>& rivals) const;

    /// Sets `costs[k]` to the overload that the task would add in period `from + k`, if it were
    /// nowhere else. Each unit costs `base` plus the weight of its resource and period.
    void price_periods(int task, Tick from, float base, std::span<float> costs) const;
    /// Divides `increment` among the weights of the overloads in which the task takes part.
    void raise_weights(int task, float increment);
    void scale_weights(float factor);

private:
    struct Row {
        std::vector<float> free;
        std::vector<float> weights;
        /// The reciprocal of the mean demand, so that all resources count alike.
        float scale = 1;
        /// The tasks that use the resource, by start, and the longest time that one has held it.
        std::vector<int> users;
        Tick longest = 0;
    };

    void book(int task, float sign);
    [[nodiscard]] auto first_user_from(const Row& row, Tick time) const {
        return std::ranges::lower_bound(row.users, time, {},
                                        [&](int user) { return bookings_[user].start; });
    }

    std::vector<Booking> bookings_;
    std::vector<Row> rows_;
};

}  // namespace tightspan::workers::breakout
