#include "model/working_time.hpp"

#include <algorithm>
#include <utility>

namespace tightspan::model {
namespace {

std::vector<Break> common_breaks(const std::vector<Break>& first,
                                 const std::vector<Break>& second) {
    std::vector<Break> common;
    auto one = first.begin();
    auto other = second.begin();
    while (one != first.end() && other != second.end()) {
        const Break both{std::max(one->from, other->from), std::min(one->to, other->to)};
        if (both.from < both.to) common.push_back(both);
        ++(one->to < other->to ? one : other);
    }
    return common;
}

}  // namespace

WorkingTime::WorkingTime(std::vector<Break> breaks) : breaks_(std::move(breaks)) {
    worked_.reserve(breaks_.size());
    Time idle = 0;
    for (const auto& [from, to] : breaks_) {
        worked_.push_back(from - idle);
        idle += to - from;
    }
}

Time WorkingTime::before(Time time) const {
    const auto begun = std::ranges::lower_bound(breaks_, time, {}, &Break::from) - breaks_.begin();
    if (begun == 0) return time;
    return worked_[begun - 1] + std::max<Time>(time - breaks_[begun - 1].to, 0);
}

Time WorkingTime::period(Time count) const {
    const auto passed = std::ranges::upper_bound(worked_, count) - worked_.begin();
    return passed == 0 ? count : breaks_[passed - 1].to + count - worked_[passed - 1];
}

Time WorkingTime::most_idle(Time work) {
    const auto [known, is_new] = known_idle_.try_emplace(work, 0);
    if (!is_new || work < 0) return known->second;
    for (std::size_t first = 0, last = 0; last < breaks_.size(); ++last) {
        while (worked_[last] - worked_[first] > work) ++first;
        const Time span = breaks_[last].to - breaks_[first].from;
        known->second = std::max(known->second, span - (worked_[last] - worked_[first]));
    }
    return known->second;
}

Time time_to_work(std::vector<const WorkingTime*> calendars, Time periods) {
    std::ranges::sort(calendars);
    calendars.erase(std::unique(calendars.begin(), calendars.end()), calendars.end());
    if (calendars.empty() || std::ranges::count(calendars, nullptr) > 0) return periods;
    std::vector<Break> breaks = calendars.front()->breaks();
    for (const WorkingTime* other : calendars) breaks = common_breaks(breaks, other->breaks());
    return WorkingTime(std::move(breaks)).end_of(0, periods);
}

}  // namespace tightspan::model
