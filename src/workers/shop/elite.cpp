#include "workers/shop/elite.hpp"

#include <algorithm>
#include <numeric>

namespace tightspan::workers::shop {
namespace {

constexpr int steps_per_compared_task = 20;
constexpr int steps_per_relinked_task = 8;
/// A path is left after this many passes over the list, which bounds its time on a large problem.
constexpr int most_relinking_passes = 1000;

std::vector<int> places_in(const std::vector<int>& list) {
    std::vector<int> places(list.size());
    for (int place = 0; place < std::ssize(list); ++place) places[list[place]] = place;
    return places;
}

}  // namespace

void Elite::clear() {
    members_.clear();
    distances_.clear();
}

void Elite::add(const Sequences& sequences, int capacity, double spacing, core::Effort& effort) {
    std::vector<std::int64_t> own(size() + 1);
    for (int k = 0; k < size(); ++k) {
        own[k] = distance(sequences, members_[k], effort);
        distances_[k].push_back(own[k]);
    }
    members_.push_back(sequences);
    distances_.push_back(std::move(own));
    if (size() <= capacity) return;
    const int leaving = least_useful(spacing);
    members_.erase(members_.begin() + leaving);
    distances_.erase(distances_.begin() + leaving);
    for (std::vector<std::int64_t>& row : distances_) row.erase(row.begin() + leaving);
}

// Of two members of equal length the older leaves, so that the search drifts across plateaus.
int Elite::least_useful(double spacing) const {
    const auto worst = std::ranges::max_element(members_, {}, &Sequences::length);
    int leaving = static_cast<int>(worst - members_.begin());
    for (int newer = 0; newer < size(); ++newer) {
        for (int older = 0; older < newer; ++older) {
            const auto apart = static_cast<double>(distances_[newer][older]);
            if (apart > spacing) continue;
            spacing = apart;
            leaving = members_[newer].length > members_[older].length ? newer : older;
        }
    }
    return leaving;
}

double Elite::mean_distance() const {
    double sum = 0;
    for (const std::vector<std::int64_t>& row : distances_)
        sum += std::accumulate(row.begin(), row.end(), 0.0);
    return sum / std::max(size() * (size() - 1), 1);
}

std::int64_t Elite::distance(const Sequences& one, const Sequences& other,
                             core::Effort& effort) const {
    std::int64_t sum = reversed_pairs(one, other, effort);
    for (int task = 0; task < instance_.size(); ++task)
        sum += one.mode[task] != other.mode[task] ? 1 : 0;
    return sum;
}

// Counts the moves of an insertion sort from one order of each machine into the other.
std::int64_t Elite::reversed_pairs(const Sequences& one, const Sequences& other,
                                   core::Effort& effort) const {
    const std::vector<int> places = places_in(other.list);
    std::vector<std::vector<int>> sorted(instance_.renewables.size());
    std::int64_t count = 0;
    for (const int task : one.list) {
        if (one.mode[task] != other.mode[task]) continue;
        for (const core::Use& use : instance_.tasks[task].modes[one.mode[task]].demands) {
            std::vector<int>& seen = sorted[use.resource];
            const auto later = std::ranges::upper_bound(seen, places[task]);
            count += seen.end() - later;
            seen.insert(later, places[task]);
        }
    }
    effort.spend(std::int64_t{steps_per_compared_task} * instance_.size());
    return count;
}

bool Elite::share_machine(const Sequences& sequences, int first, int second) const {
    const auto demands = [&](int task) -> const std::vector<core::Use>& {
        return instance_.tasks[task].modes[sequences.mode[task]].demands;
    };
    return std::ranges::any_of(demands(first), [&](const core::Use& use) {
        return std::ranges::count(demands(second), use.resource, &core::Use::resource) > 0;
    });
}

Sequences Elite::relink_members(core::Effort& effort) {
    const int first = random_.below(size());
    const int second = (first + 1 + random_.below(size() - 1)) % size();
    return relink(members_[first], members_[second], 0.5, effort);
}

Sequences Elite::relink(Sequences from, const Sequences& to, double share, core::Effort& effort) {
    for (int task = 0; task < instance_.size(); ++task) {
        if (random_.chance(share)) from.mode[task] = to.mode[task];
    }
    const std::vector<int> places = places_in(to.list);
    double swaps_left =
        share * static_cast<double>(reversed_pairs(from, {to.list, from.mode}, effort));
    std::vector<int>& list = from.list;
    for (int pass = 0; pass < most_relinking_passes && swaps_left > 0 && !effort.must_stop();
         ++pass) {
        for (std::size_t k = 1 + pass % 2; k < list.size() && swaps_left > 0; k += 2) {
            if (places[list[k - 1]] < places[list[k]] || random_.chance(0.25)) continue;
            swaps_left -= share_machine(from, list[k - 1], list[k]) ? 1 : 0;
            std::swap(list[k - 1], list[k]);
        }
        effort.spend(steps_per_relinked_task * std::ssize(list));
    }
    return from;
}

}  // namespace tightspan::workers::shop
