// The resource profile of `ProfileKind::steps`: the free capacity of each resource as a sorted list
// of steps, so that its cost does not depend on the horizon. See `serial_scheme.hpp` for the
// interface.
#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "decoders/network.hpp"

namespace tightspan::decoders {

class StepProfile {
public:
    using Need = core::TaskMode;

    static constexpr bool is_table = false;

    StepProfile(const std::vector<core::Renewable>& resources, Tick horizon)
        : full_(resources.size()), horizon_(horizon) {
        for (int resource = 0; resource < std::ssize(resources); ++resource)
            set_capacity(resource, resources[resource].steps);
        free_ = full_;
    }

    void set_capacity(int resource, std::span<const core::Renewable::Step> capacity) {
        constexpr auto most = std::numeric_limits<Tick>::max();
        Steps& steps = full_[resource];
        steps.assign(capacity.begin(),
                     std::ranges::lower_bound(capacity, horizon_, {}, &Step::from));
        steps.push_back({horizon_, most});
        steps.push_back({most, most});
    }

    static Need need(const core::TaskMode& mode) { return mode; }

    void clear(Tick /*used*/) { free_ = full_; }

    // Cycles through the resources, each of which may delay the start, until all accept the same
    // start.
    [[nodiscard]] Tick earliest_fit(std::span<const core::Use> demands, Tick duration,
                                    Tick start) const {
        const std::size_t count = demands.size();
        for (std::size_t agreed = 0, k = 0; agreed < count; k = k + 1 == count ? 0 : k + 1) {
            const auto [resource, amount] = demands[k];
            const Steps& steps = free_[resource];
            Tick fit = start;
            for (const Step* step = &steps[step_at(steps, start)]; step->from < fit + duration;
                 ++step) {
                fit = step->capacity < amount ? step[1].from : fit;
            }
            agreed = fit == start ? agreed + 1 : 1;
            start = fit;
        }
        return start;
    }

    [[nodiscard]] Tick earliest_fit(const Need& need, Tick start) const {
        return earliest_fit(need.demands, need.duration, start);
    }

    /// The least free capacity in an interval, and the end of the last step that has so little.
    struct Low {
        core::Units free;
        Tick until;
    };
    [[nodiscard]] Low lowest(int resource, Tick start, Tick end) const {
        const Steps& steps = free_[resource];
        Low low{std::numeric_limits<core::Units>::max(), end};
        for (const Step* step = &steps[step_at(steps, start)]; step->from < end; ++step) {
            if (step->capacity <= low.free) low = {step->capacity, step[1].from};
        }
        return low;
    }

    /// The first time in `[start, end)` at which the demands do not fit, or `end`.
    [[nodiscard]] Tick first_shortage(std::span<const core::Use> demands, Tick start,
                                      Tick end) const {
        for (const auto [resource, amount] : demands) {
            const Steps& steps = free_[resource];
            for (const Step* step = &steps[step_at(steps, start)]; step->from < end; ++step) {
                if (step->capacity < amount) end = std::max(start, step->from);
            }
        }
        return end;
    }

    /// Returns `start` if the demands fit throughout `[start, end)`. Otherwise returns the end of
    /// the last step in that interval that lacks room.
    [[nodiscard]] Tick past_shortage(const std::vector<core::Use>& demands, Tick start,
                                     Tick end) const {
        Tick clear = start;
        for (const auto [resource, amount] : demands) {
            const Steps& steps = free_[resource];
            for (const Step* step = &steps[step_at(steps, start)]; step->from < end; ++step) {
                if (step->capacity < amount) clear = std::max(clear, step[1].from);
            }
        }
        return clear;
    }

    [[nodiscard]] Tick past_shortage(const Need& need, Tick start, Tick end) const {
        return past_shortage(need.demands, start, end);
    }

    void take(const Need& need, Tick start) { take(need, start, start + need.duration); }
    void take(const Need& need, Tick start, Tick end) { add(need.demands, start, end, -1); }

    void give_back(const Need& need, Tick start, Tick end) { add(need.demands, start, end, 1); }

    /// Adds the demands, times `sign`, to the free capacity.
    void add(const std::vector<core::Use>& demands, Tick start, Tick end, int sign) {
        for (const auto [resource, amount] : demands) {
            Steps& steps = free_[resource];
            std::size_t k = step_at(steps, start);
            if (steps[k].from < start) cut(steps, k++, start);
            for (; steps[k].from < end; ++k) {
                if (steps[k + 1].from > end) cut(steps, k, end);
                steps[k].capacity += sign * amount;
            }
        }
    }

private:
    using Step = core::Renewable::Step;
    using Steps = std::vector<Step>;

    static std::size_t step_at(const Steps& steps, Tick time) {
        std::size_t first = 0;
        for (std::size_t size = steps.size(); size > 1; size -= size / 2) {
            first += steps[first + size / 2].from <= time ? size / 2 : 0;
        }
        return first;
    }

    static void cut(Steps& steps, std::size_t k, Tick time) {
        steps.insert(steps.begin() + static_cast<std::ptrdiff_t>(k) + 1, {time, steps[k].capacity});
    }

    std::vector<Steps> full_;
    std::vector<Steps> free_;
    Tick horizon_;
};

}  // namespace tightspan::decoders
