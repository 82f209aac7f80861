#include "generator/durations.hpp"

#include <algorithm>
#include <map>

#include "generator/workers.hpp"
#include "model/access.hpp"

namespace tightspan::generator {
namespace {

constexpr double share_of_split = 0.3;
constexpr double share_of_stretched = 0.3;
constexpr int most_generated_pieces = 3;
constexpr int longest_least_length = 2;
constexpr int longest_stretch = 5;
constexpr int most_spanned = 4;

/// From the first start to the last end of those that run. It is empty if none does.
Piece extent_of(const std::vector<ActivityId>& members, const Reference& reference) {
    std::optional<Piece> extent;
    for (const ActivityId member : members) {
        if (reference.runs[member] == 0) continue;
        const Piece own = reference.times[member];
        const Piece before = extent.value_or(own);
        extent = {std::min(before.start, own.start), std::max(before.end, own.end)};
    }
    return extent.value_or(Piece{});
}

}  // namespace

void allow_splitting(Problem& problem, core::Random& random) {
    for (Activity& activity : problem.activities) {
        if (random.chance(share_of_split))
            activity.splitting = {random.between(2, most_generated_pieces),
                                  random.between(1, longest_least_length)};
    }
}

void allow_stretching(Problem& problem, core::Random& random) {
    for (Activity& activity : problem.activities) {
        if (!random.chance(share_of_stretched)) continue;
        const Time stretch = random.between(1, longest_stretch);
        for (Mode& mode : activity.modes) {
            const Time slowest =
                mode.needs.empty() ? mode.duration : model::paced(mode.duration, slowest_pace);
            mode.max_duration = slowest + stretch;
        }
    }
}

void add_spans(Problem& problem, Reference& reference, int count, core::Random& random) {
    const int ordinary = static_cast<int>(problem.activities.size());
    const auto site = static_cast<ResourceId>(problem.resources.size());
    std::map<Time, Amount> changes;
    for (int number = 1; number <= count; ++number) {
        Activity activity{std::to_string(ordinary + number), {{0, {{site, 1}}}}};
        const int size = std::min(ordinary, random.between(2, most_spanned));
        const ActivityId first = random.between(0, ordinary - size);
        for (ActivityId id = first; id < first + size; ++id) activity.spans.push_back(id);
        const Piece extent = extent_of(activity.spans, reference);
        ++changes[extent.start];
        --changes[extent.end];
        problem.activities.push_back(std::move(activity));
        reference.times.push_back(extent);
        reference.teams.emplace_back();
        reference.runs.push_back(1);
    }
    Amount load = 0;
    Amount peak = 1;
    for (const auto& [time, change] : changes) peak = std::max(peak, load += change);
    problem.resources.push_back({.name = "site", .capacity = peak});
}

}  // namespace tightspan::generator
