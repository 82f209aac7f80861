#include "core/sequencing.hpp"

#include <algorithm>

#include "core/loads.hpp"

namespace tightspan::core {

int Machine::user_of(int task) const {
    const auto found = std::ranges::lower_bound(users, task);
    return found == users.end() || *found != task ? no_user
                                                  : static_cast<int>(found - users.begin());
}

Tick Machine::listed_setup(int from, int to) const {
    if (from == to || longest_setup == 0) return 0;
    if (const auto own = by_pair.find(key(from, to)); own != by_pair.end()) return own->second;
    const auto shared = by_family.find(key(families[from], families[to]));
    return shared == by_family.end() ? 0 : shared->second;
}

Tick Sequencing::setup_on(int resource, int from, int to) const {
    for (const Seat seat : seats[from]) {
        const Machine& machine = machines[seat.machine];
        if (machine.resource == resource) return machine.setup(seat.user, machine.user_of(to));
    }
    return 0;
}

std::vector<std::vector<Visit>> visits_in(const Instance& instance, const Solution& solution) {
    const Sequencing& sequencing = *instance.sequencing;
    std::vector<std::vector<Visit>> visits(sequencing.machines.size());
    for (int task = 0; task < instance.size(); ++task) {
        if (sequencing.seats[task].empty()) continue;
        for_each_load(instance, solution, task, [&](Tick start, Tick end, Use use) {
            for (const auto [machine, user] : sequencing.seats[task]) {
                if (sequencing.machines[machine].resource == use.resource)
                    visits[machine].push_back({user, start, end});
            }
        });
    }
    for (std::vector<Visit>& list : visits) std::ranges::sort(list, {}, &Visit::start);
    return visits;
}

}  // namespace tightspan::core
