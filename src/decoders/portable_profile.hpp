// The resource profile of `ProfileKind::portable`: the free capacity of each resource in each
// period, scanned with plain loops. See `serial_scheme.hpp` for the interface.
#pragma once

#include "decoders/network.hpp"
#include "decoders/period_table.hpp"

namespace tightspan::decoders {

class PortableProfile {
public:
    static constexpr bool is_table = true;

    struct Need {
        Tick duration = 0;
        /// The mode's demands, with `Use::resource` replaced by the offset of the resource's row.
        std::vector<core::Use> uses;
    };

    PortableProfile(const std::vector<core::Renewable>& resources, Tick periods)
        : table_(resources, periods, 1), periods_(periods) {}

    [[nodiscard]] Need need(const core::TaskMode& mode) const {
        Need need{mode.duration, mode.demands};
        for (core::Use& use : need.uses) use.resource = table_.row(use.resource);
        return need;
    }

    void clear(Tick used) { table_.clear(used); }

    void extend(Tick periods) {
        table_.extend(periods);
        periods_ = periods;
    }

    void set_capacity(int resource, std::span<const core::Renewable::Step> steps) {
        table_.set_capacity(resource, steps);
    }

    // Each candidate interval is checked from its last period backwards. A period without room then
    // rules out all starts up to that period at once.
    Tick earliest_fit(const Need& need, Tick start) {
        const core::Units* const cells = table_.cells();
        for (Tick clear_until = start; start + need.duration <= periods_;) {
            const Tick end = start + need.duration;
            Tick period = end - 1;
            for (; period >= clear_until; --period) {
                core::Units lack = 0;
                for (const auto [row, amount] : need.uses) lack |= cells[row + period] - amount;
                if (lack < 0) break;
            }
            if (period < clear_until) break;
            start = period + 1;
            clear_until = end;
        }
        return start;
    }

    Tick past_shortage(const Need& need, Tick start, Tick end) {
        const core::Units* const cells = table_.cells();
        for (; end > start; --end) {
            for (const auto [row, amount] : need.uses) {
                if (cells[row + end - 1] < amount) return end;
            }
        }
        return start;
    }

    void take(const Need& need, Tick start) { take(need, start, start + need.duration); }

    void take(const Need& need, Tick start, Tick end) { add(need, start, end, -1); }
    void give_back(const Need& need, Tick start, Tick end) { add(need, start, end, 1); }

private:
    void add(const Need& need, Tick start, Tick end, int sign) {
        const Tick duration = end - start;
        for (const auto [row, amount] : need.uses) {
            core::Units* const cells = table_.cells() + row + start;
            for (Tick period = 0; period < duration; ++period) cells[period] += sign * amount;
        }
    }

    PeriodTable<core::Units> table_;
    Tick periods_;
};

}  // namespace tightspan::decoders
