// Free capacity with a row for each resource and a cell for each period. The rows begin short and
// are extended on demand, since schedules are mostly far shorter than the horizon.
#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "core/instance.hpp"

namespace tightspan::decoders {

template <class Cell>
class PeriodTable {
public:
    using Step = core::Renewable::Step;

    /// Each row has `margin` extra cells past its `periods`. They hold the largest value, so that a
    /// scan may read beyond the last period and always finds room there.
    PeriodTable(const std::vector<core::Renewable>& resources, core::Tick periods, int margin)
        : margin_(margin) {
        for (const core::Renewable& resource : resources) full_.push_back({resource.steps, {}});
        extend(periods);
    }

    /// The position of the resource's period 0 in `cells()`.
    [[nodiscard]] int row(int resource) const { return resource * (periods_ + margin_); }
    [[nodiscard]] Cell* cells() { return free_.data(); }

    void clear(core::Tick used) {
        Cell* cells = free_.data();
        const int row_length = periods_ + margin_;
        for (const Capacity& full : full_) {
            full.write(cells, used);
            cells += row_length;
        }
    }

    /// Lengthens the rows, which moves them. What has been taken stays taken.
    void extend(core::Tick periods) {
        std::vector<Cell> longer(full_.size() * (periods + margin_),
                                 std::numeric_limits<Cell>::max());
        for (int resource = 0; resource < std::ssize(full_); ++resource) {
            Cell* const cells = longer.data() + std::ptrdiff_t{resource} * (periods + margin_);
            full_[resource].lay_out(periods);
            full_[resource].write(cells, periods);
            if (periods_ > 0) std::copy_n(free_.data() + row(resource), periods_, cells);
        }
        free_ = std::move(longer);
        periods_ = periods;
    }

    /// Gives the resource another capacity, all of which is free.
    void set_capacity(int resource, std::span<const Step> steps) {
        full_[resource].steps.assign(steps.begin(), steps.end());
        full_[resource].lay_out(periods_);
        full_[resource].write(free_.data() + row(resource), periods_);
    }

private:
    struct Capacity {
        std::vector<Step> steps;
        /// Empty if the capacity is constant. Otherwise, copying it is faster than following the
        /// steps.
        std::vector<Cell> by_period;

        void lay_out(core::Tick periods) {
            by_period.resize(steps.size() > 1 ? periods : 0);
            auto to = by_period.end();
            for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
                if (step->from >= std::ssize(by_period)) continue;
                const auto from = by_period.begin() + step->from;
                std::fill(from, to, static_cast<Cell>(step->capacity));
                to = from;
            }
        }

        void write(Cell* cells, core::Tick periods) const {
            if (by_period.empty()) {
                std::fill_n(cells, periods, static_cast<Cell>(steps.front().capacity));
            } else {
                std::copy_n(by_period.data(), periods, cells);
            }
        }
    };

    std::vector<Cell> free_;
    core::Tick periods_ = 0;
    int margin_;
    std::vector<Capacity> full_;
};

}  // namespace tightspan::decoders
