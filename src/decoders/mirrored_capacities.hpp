// The capacities that vary over time, as a backward pass sees them from the end of a schedule.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "decoders/decoder.hpp"

namespace tightspan::decoders {

class MirroredCapacities {
public:
    explicit MirroredCapacities(const Capacities& capacities) {
        for (int id = 0; id < std::ssize(capacities); ++id) {
            const core::Renewable& resource = capacities[id];
            if (resource.steps.size() > 1)
                varying_.push_back({id, resource.peak(), resource.steps});
        }
    }

    /// Gives the profile at time `t` the capacities of time `end - t`. Before the original time 0,
    /// each resource has its peak, so that every task fits somewhere.
    template <class Profile>
    void move_to(Tick end, Profile& profile) {
        if (std::exchange(end_, end) == end) return;
        for (const auto& [resource, peak, steps] : varying_) {
            mirrored_.clear();
            Tick from = 0;
            for (auto step = std::ranges::lower_bound(steps, end, {}, &Step::from);
                 step != steps.begin(); from = end - step->from) {
                --step;
                mirrored_.push_back({from, step->capacity});
            }
            mirrored_.push_back({end, peak});
            profile.set_capacity(resource, mirrored_);
        }
    }

private:
    using Step = core::Renewable::Step;

    struct Varying {
        int resource;
        core::Units peak;
        std::vector<Step> steps;
    };

    std::vector<Varying> varying_;
    Tick end_ = -1;
    // Scratch space.
    std::vector<Step> mirrored_;
};

}  // namespace tightspan::decoders
