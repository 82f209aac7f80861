#include "rules/sequences/timelines.hpp"

#include <algorithm>

namespace tightspan::rules {
namespace {

bool is_among(std::span<const core::Use> uses, int resource) {
    return std::ranges::binary_search(uses, resource, {}, &core::Use::resource);
}

}  // namespace

void Timelines::clear() {
    for (std::vector<core::Visit>& visits : visits_) visits.clear();
}

core::Tick Timelines::next_fit(int task, std::span<const core::Use> uses, core::Tick start,
                               core::Tick end, bool goes_last) const {
    for (const auto [k, user] : sequencing_.seats[task]) {
        const core::Machine& machine = sequencing_.machines[k];
        const std::vector<core::Visit>& visits = visits_[k];
        if (visits.empty() || !is_among(uses, machine.resource)) continue;
        const auto after = goes_last || machine.no_idle
                               ? visits.end()
                               : std::ranges::upper_bound(visits, start, {}, &core::Visit::start);
        if (after != visits.begin()) {
            const core::Visit& before = *(after - 1);
            const core::Tick ready = core::clamped(before.end + machine.setup(before.user, user));
            if (ready > start) return after == visits.end() ? ready : std::min(ready, after->end);
            if (after != visits.end() &&
                std::ranges::binary_search(machine.successions,
                                           std::pair(before.user, after->user)))
                return after->end;
        }
        if (after != visits.end() && end + machine.setup(user, after->user) > after->start)
            return after->end;
    }
    return start;
}

void Timelines::add(int task, std::span<const core::Use> uses, core::Tick start, core::Tick end) {
    for (const auto [k, user] : sequencing_.seats[task]) {
        const core::Machine& machine = sequencing_.machines[k];
        if (!is_among(uses, machine.resource)) continue;
        std::vector<core::Visit>& visits = visits_[k];
        visits.insert(std::ranges::upper_bound(visits, start, {}, &core::Visit::start),
                      {user, start, end});
    }
}

bool Timelines::close_gaps(std::span<core::Tick> release, core::Tick delay) const {
    bool has_gaps = false;
    for (std::size_t k = 0; k < visits_.size(); ++k) {
        const core::Machine& machine = sequencing_.machines[k];
        const std::vector<core::Visit>& visits = visits_[k];
        if (!machine.no_idle) continue;
        const auto idle_after = [&](std::size_t place) {
            return place + 1 == visits.size()
                       ? 0
                       : visits[place + 1].start - visits[place].end -
                             machine.setup(visits[place].user, visits[place + 1].user);
        };
        std::int64_t idle = 0;
        for (std::size_t place = 0; place < visits.size(); ++place) idle += idle_after(place);
        if (idle == 0) continue;
        has_gaps = true;
        for (std::size_t place = 0; place < visits.size(); idle -= idle_after(place++)) {
            core::Tick& own = release[machine.users[visits[place].user]];
            own = std::max(own, core::clamped(visits[place].start + idle + delay));
        }
    }
    return has_gaps;
}

}  // namespace tightspan::rules
