// Sorts tasks by a time, in linear time if the times lie close together.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "core/tick.hpp"

namespace tightspan::core {

/// It keeps its scratch space from one call to the next.
class TimeSorter {
public:
    /// Sorts `tasks` by their entries in `times`, which lie from `least` to `most`. The sort is
    /// stable, so a topological order stays one if no task has an earlier time than a predecessor.
    void sort(std::vector<int>& tasks, std::span<const Tick> times, Tick least, Tick most) {
        sorted_.resize(tasks.size());
        if (std::int64_t{most} - least <= most_times_per_task * std::ssize(tasks)) {
            counts_.assign(most - least + 2, 0);
            for (const int task : tasks) ++counts_[times[task] - least + 1];
            std::partial_sum(counts_.begin(), counts_.end(), counts_.begin());
            for (const int task : tasks) sorted_[counts_[times[task] - least]++] = task;
        } else {
            packed_.clear();
            for (const int task : tasks) {
                const auto time = static_cast<std::uint64_t>(std::int64_t{times[task]} - least);
                packed_.push_back(time << 32 | packed_.size());
            }
            std::ranges::sort(packed_);
            std::ranges::transform(packed_, sorted_.begin(), [&](std::uint64_t entry) {
                return tasks[static_cast<std::uint32_t>(entry)];
            });
        }
        tasks.swap(sorted_);
    }

private:
    /// Counting sort is used up to this many possible times for each task.
    static constexpr int most_times_per_task = 16;

    std::vector<int> counts_;
    std::vector<int> sorted_;
    std::vector<std::uint64_t> packed_;
};

}  // namespace tightspan::core
