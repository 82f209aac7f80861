// A table with an entry for each mode of each of a problem's activities.
#pragma once

#include <vector>

#include "core/instance.hpp"

namespace tightspan::core {

template <class Entry>
class ByMode {
public:
    explicit ByMode(const Problem& problem) {
        std::size_t count = 0;
        for (const Activity& activity : problem.activities) {
            first_.push_back(count);
            count += activity.modes.size();
        }
        entries_.resize(count);
    }

    /// `original` is a position in `Activity::modes`.
    [[nodiscard]] Entry& at(int task, int original) { return entries_[first_[task] + original]; }
    [[nodiscard]] const Entry& at(int task, int original) const {
        return entries_[first_[task] + original];
    }
    [[nodiscard]] const Entry& at(int task, const TaskMode& mode) const {
        return at(task, mode.original);
    }

private:
    std::vector<std::size_t> first_;
    std::vector<Entry> entries_;
};

}  // namespace tightspan::core
