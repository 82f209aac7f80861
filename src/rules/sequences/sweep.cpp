#include "rules/sequences/sweep.hpp"

#include <algorithm>

#include "propagators/recording.hpp"

namespace tightspan::rules {
namespace {

constexpr int steps_per_swept_item = 30;

void subscribe_to(const SequenceItem& item, std::vector<cp::Propagator::Subscription>& all) {
    for (const cp::Var var : {item.start.var, item.end.var, item.present.var}) {
        all.push_back({var, 0});
        all.push_back({cp::negated(var), 0});
    }
}

bool is_placed(const cp::Trail& trail, const SequenceItem* item) {
    return item != nullptr && trail.is_true(item->present) &&
           trail.lower(item->start) == trail.upper(item->start) &&
           trail.lower(item->end) == trail.upper(item->end);
}

class NeighbourSweep final : public cp::RecordingPropagator {
public:
    NeighbourSweep(AllItems machines, int machine)
        : machines_(std::move(machines)), own_((*machines_)[machine]) {}

    [[nodiscard]] std::vector<Subscription> subscriptions() const override {
        std::vector<Subscription> all;
        for (const SequenceItem& item : own_.items) subscribe_to(item, all);
        return all;
    }

    bool propagate(cp::Trail& trail, std::span<const int> /*changed*/) override {
        charge(steps_per_swept_item * std::ssize(own_.items));
        placed_.clear();
        for (const SequenceItem& item : own_.items) {
            if (is_placed(trail, &item)) placed_.push_back(&item);
        }
        std::ranges::stable_sort(
            placed_, {}, [&](const SequenceItem* item) { return trail.lower(item->start); });
        for (std::size_t k = 1; k < placed_.size(); ++k) {
            if (!follow(trail, *placed_[k - 1], *placed_[k])) return false;
        }
        return true;
    }

private:
    bool follow(cp::Trail& trail, const SequenceItem& first, const SequenceItem& second) {
        const core::Machine& machine = *own_.machine;
        const cp::Value end = trail.lower(first.end);
        const cp::Value start = trail.lower(second.start);
        const core::Tick setup = machine.setup(first.user, second.user);
        // An overlap is left to the timetable.
        if (start < end) return true;
        const bool fits = machine.no_idle ? start - end == setup : start - end >= setup;
        cp::Lit consequence = fits ? second.setup.at_least(setup) : cp::never;
        for (const auto& [user, next] : std::ranges::equal_range(machine.successions, first.user,
                                                                 {}, &std::pair<int, int>::first)) {
            const SequenceItem* const follower = own_.item_of(next);
            if (fits && follower != nullptr && follower != &second &&
                !trail.is_false(follower->present)) {
                if (!conclude(trail, first, second, ~follower->present)) return false;
            }
        }
        return conclude(trail, first, second, consequence);
    }

    /// Implies `lit` if nothing can come between the two items.
    bool conclude(cp::Trail& trail, const SequenceItem& first, const SequenceItem& second,
                  cp::Lit lit) {
        if (trail.is_true(lit)) return true;
        const cp::Value end = trail.lower(first.end);
        const cp::Value start = trail.lower(second.start);
        others_.clear();
        for (const SequenceItem& other : own_.items) {
            charge(1);
            if (&other == &first || &other == &second) continue;
            const std::array excuses{other.start.at_most(end - 1), other.end.at_least(start + 1),
                                     ~other.present};
            const auto* const excuse =
                std::ranges::find_if(excuses, [&](cp::Lit each) { return trail.is_true(each); });
            if (excuse == excuses.end()) return true;
            others_.push_back(*excuse);
        }
        return deduce(trail, lit,
                      {first.present, first.end.at_least(end), first.end.at_most(end),
                       second.present, second.start.at_least(start), second.start.at_most(start)},
                      others_);
    }

    AllItems machines_;
    const MachineItems& own_;
    std::vector<const SequenceItem*> placed_;
    std::vector<cp::Lit> others_;
};

class OrderSweep final : public cp::RecordingPropagator {
public:
    OrderSweep(AllItems machines, const core::CommonOrder& order)
        : machines_(std::move(machines)), order_(order) {}

    [[nodiscard]] std::vector<Subscription> subscriptions() const override {
        std::vector<Subscription> all;
        for (int column = 0; column < std::ssize(order_.machines); ++column) {
            for (int job = 0; job < order_.job_count; ++job) {
                if (const SequenceItem* const own = item(column, job)) subscribe_to(*own, all);
            }
        }
        return all;
    }

    bool propagate(cp::Trail& trail, std::span<const int> /*changed*/) override {
        const int columns = static_cast<int>(order_.machines.size());
        for (int first = 0; first < columns; ++first) {
            jobs_.clear();
            for (int job = 0; job < order_.job_count; ++job) {
                if (is_placed(trail, item(first, job))) jobs_.push_back(job);
            }
            std::ranges::stable_sort(jobs_, {},
                                     [&](int job) { return trail.lower(item(first, job)->start); });
            charge(steps_per_swept_item * order_.job_count + std::ssize(jobs_) * columns);
            for (int second = first + 1; second < columns; ++second) {
                if (!compare(trail, first, second)) return false;
            }
        }
        return true;
    }

private:
    [[nodiscard]] const SequenceItem* item(int column, int job) const {
        return (*machines_)[order_.machines[column]].item_of(order_.users[column][job]);
    }

    /// `jobs_` are in the order of the first column, and must keep it in the second.
    bool compare(cp::Trail& trail, int first, int second) {
        int previous = -1;
        for (const int job : jobs_) {
            const SequenceItem* const later = item(second, job);
            if (later == nullptr || !trail.is_true(later->present)) continue;
            const int before = std::exchange(previous, job);
            if (before < 0) continue;
            const SequenceItem& earlier = *item(second, before);
            const cp::Value cut = trail.lower(item(first, job)->start);
            const cp::Value free = trail.lower(earlier.end);
            if (trail.lower(item(first, before)->start) == cut) continue;
            if (!deduce(trail, later->start.at_least(free),
                        {item(first, before)->present, item(first, before)->start.at_most(cut - 1),
                         item(first, job)->present, item(first, job)->start.at_least(cut),
                         earlier.present, earlier.end.at_least(free), later->present}))
                return false;
        }
        return true;
    }

    AllItems machines_;
    const core::CommonOrder& order_;
    std::vector<int> jobs_;
};

}  // namespace

std::unique_ptr<cp::Propagator> make_neighbour_sweep(AllItems machines, int machine) {
    return std::make_unique<NeighbourSweep>(std::move(machines), machine);
}

std::unique_ptr<cp::Propagator> make_order_sweep(AllItems machines,
                                                 const core::CommonOrder& order) {
    return std::make_unique<OrderSweep>(std::move(machines), order);
}

}  // namespace tightspan::rules
