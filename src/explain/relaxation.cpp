// Simply deleting a requirement's data can forbid schedules. A demand or a team may bring a
// calendar that lengthens an activity, or a place in a sequence that saves a setup or fills idle
// time. A maximum lag may depend on either. So each function here takes care to keep such side
// effects.
#include "explain/relaxation.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "model/access.hpp"
#include "model/eligibility.hpp"

namespace tightspan::explain {
namespace {

/// A link whose minimum lag says what the maximum lag of `link` does.
Link backward_link(const Link& link) {
    const LinkKind kind = link.kind == LinkKind::finish_to_start   ? LinkKind::start_to_finish
                          : link.kind == LinkKind::start_to_finish ? LinkKind::finish_to_start
                                                                   : link.kind;
    return {link.to, link.from, kind, -link.max_lag.value_or(0), std::nullopt, link.calendar};
}

class Relaxer {
public:
    Relaxer(const Problem& whole, std::span<const Requirement> kept)
        : whole_(whole),
          eligibility_(whole),
          part_{.resources = whole.resources,
                .activities = whole.activities,
                .calendars = whole.calendars,
                .stores = whole.stores} {
        std::vector<Requirement> all = requirements_of(whole);
        std::vector<Requirement> sorted(kept.begin(), kept.end());
        std::ranges::sort(all);
        std::ranges::sort(sorted);
        std::ranges::set_difference(all, sorted, std::back_inserter(dropped_));
    }

    Problem relax() && {
        for (int id = 0; id < std::ssize(whole_.links); ++id) add_link(id);
        for (int id = 0; id < std::ssize(whole_.groups); ++id) {
            if (!drops({Kind::group, id})) part_.groups.push_back(whole_.groups[id]);
        }
        for (int id = 0; id < std::ssize(whole_.same_orders); ++id) {
            if (!drops({Kind::same_order, id})) part_.same_orders.push_back(whole_.same_orders[id]);
        }
        for (ActivityId id = 0; id < std::ssize(whole_.activities); ++id) relax_activity(id);
        for (ResourceId id = 0; id < std::ssize(whole_.resources); ++id) relax_sequence(id);
        relax_resources();
        relax_stores();
        relax_spans();
        return std::move(part_);
    }

private:
    using Kind = Requirement::Kind;

    [[nodiscard]] bool drops(Requirement requirement) const {
        return std::ranges::binary_search(dropped_, requirement);
    }

    void add_link(int id) {
        const Link& link = whole_.links[id];
        const bool has_maximum = link.max_lag && !drops({Kind::max_lag, id});
        if (!drops({Kind::min_lag, id})) {
            part_.links.push_back(link);
            if (!has_maximum) part_.links.back().max_lag.reset();
        } else if (has_maximum) {
            part_.links.push_back(backward_link(link));
        }
    }

    void relax_activity(ActivityId id) {
        Activity& activity = part_.activities[id];
        activity.release = drops({Kind::release, id}) ? 0 : release_of(whole_, activity);
        activity.project.reset();
        if (drops({Kind::deadline, id})) activity.deadline.reset();
        if (!drops({Kind::needs, id})) return;
        for (Mode& mode : activity.modes) drop_needs(mode, !activity.spans.empty());
    }

    /// The mode may then take any time between those of its fastest and its slowest worker.
    void drop_needs(Mode& mode, bool spans_others) const {
        std::vector<Time> durations;
        for (const Need& need : mode.needs) {
            for (const ResourceId id : eligibility_.candidates(need))
                durations.push_back(
                    model::paced(mode.duration, whole_.resources[id].duration_percent));
        }
        mode.needs.clear();
        if (durations.empty()) return;
        const auto [fastest, slowest] = std::ranges::minmax(durations);
        mode.duration = fastest;
        if (mode.max_duration || (!spans_others && slowest > fastest))
            mode.max_duration = std::max(mode.max_duration.value_or(0), slowest);
    }

    void relax_sequence(ResourceId id) {
        SequenceRules& rules = part_.resources[id].sequence;
        if (drops({Kind::no_idle, id})) rules.no_idle = false;
        // Without idle time, a setup of 0 would be a new demand that two neighbours touch.
        if (drops({Kind::setups, id}) && !rules.no_idle) rules = {};
        rules.directly_after.clear();
        for (int k = 0; const Succession pair : whole_.resources[id].sequence.directly_after) {
            if (!drops({Kind::directly_after, id, k++})) rules.directly_after.push_back(pair);
        }
    }

    /// For each resource, the most places that it could be asked to fill at once.
    [[nodiscard]] std::vector<Amount> places_on_offer() const {
        std::vector<Amount> places(part_.resources.size());
        for (const Activity& activity : part_.activities) {
            for (const Mode& mode : activity.modes) {
                for (const Need& need : mode.needs) {
                    for (const ResourceId id : eligibility_.candidates(need))
                        places[id] += need.count;
                }
            }
        }
        return places;
    }

    void relax_resources() {
        const std::vector<bool> is_ordered = sequenced_resources(part_);
        const std::vector<Amount> places = places_on_offer();
        std::vector<bool> is_unlimited(places.size());
        for (ResourceId id = 0; id < std::ssize(places); ++id) {
            Resource& resource = part_.resources[id];
            resource.peak_cost = resource.rate = 0;
            if (drops({Kind::budget, id})) resource.budget.reset();
            if (resource.capacity && !drops({Kind::capacity, id})) continue;
            resource.capacity.reset();
            resource.steps.clear();
            resource.extra.reset();
            if (is_ordered[id]) {
                // The rules on a sequence say themselves that it takes one activity at a time.
                resource.capacity = 1;
            } else if (!resource.budget) {
                is_unlimited[id] = true;
                resource.capacity = places[id];
            }
        }
        drop_demands(is_unlimited);
    }

    /// A demand that brings a calendar stays as one unit, for which the capacity grows.
    void drop_demands(const std::vector<bool>& is_unlimited) {
        for (Activity& activity : part_.activities) {
            for (Mode& mode : activity.modes) {
                for (auto& [id, amount] : mode.demands) {
                    if (!is_unlimited[id]) continue;
                    Resource& resource = part_.resources[id];
                    amount = resource.calendar && amount > 0 ? 1 : 0;
                    resource.capacity = resource.capacity.value_or(0) + amount;
                }
            }
        }
    }

    void relax_stores() {
        std::vector<Amount> lowest;
        std::vector<bool> is_free;
        for (StoreId id = 0; id < std::ssize(part_.stores); ++id) {
            Store& store = part_.stores[id];
            if (drops({Kind::greatest_level, id})) store.most.reset();
            is_free.push_back(!store.most && drops({Kind::least_level, id}));
            if (is_free.back()) store = {store.name};
            lowest.push_back(store.level);
            for (const Delivery delivery : store.deliveries)
                lowest.back() += std::min<Amount>(delivery.amount, 0);
        }
        std::vector<Amount> taken(lowest.size());
        for (Activity& activity : part_.activities) {
            for (Mode& mode : activity.modes) {
                std::erase_if(mode.flows, [&](const Flow& flow) { return is_free[flow.store]; });
                for (const Flow& flow : mode.flows)
                    taken[flow.store] = std::max(taken[flow.store], flow.takes);
            }
            for (const Mode& mode : activity.modes) {
                for (const Flow& flow : mode.flows)
                    lowest[flow.store] -= std::exchange(taken[flow.store], 0);
            }
        }
        for (StoreId id = 0; id < std::ssize(part_.stores); ++id) {
            Amount& least = part_.stores[id].least;
            if (drops({Kind::least_level, id})) least = std::min(least, lowest[id]);
        }
    }

    /// An activity must still stretch freely and follow no calendar, so it gets to span a new
    /// activity that need not run.
    void relax_spans() {
        const auto stand_in = static_cast<ActivityId>(whole_.activities.size());
        std::size_t longest_id = 0;
        bool is_needed = false;
        for (ActivityId id = 0; id < stand_in; ++id) {
            longest_id = std::max(longest_id, whole_.activities[id].id.size());
            if (!drops({Kind::span, id})) continue;
            part_.activities[id].spans = {stand_in};
            is_needed = true;
        }
        if (!is_needed) return;
        part_.activities.push_back(
            {.id = std::string(longest_id + 1, '-'), .modes = {Mode{}}, .optional = true});
    }

    const Problem& whole_;
    model::Eligibility eligibility_;
    /// Sorted.
    std::vector<Requirement> dropped_;
    Problem part_;
};

}  // namespace

Problem relaxed(const Problem& whole, std::span<const Requirement> kept) {
    return Relaxer(whole, kept).relax();
}

}  // namespace tightspan::explain
