#include "rules/sequences/timelines.hpp"

#include <algorithm>

namespace tightspan::rules {
namespace {

bool is_among(std::span<const core::Use> uses, int resource) {
    return std::ranges::binary_search(uses, resource, {}, &core::Use::resource);
}

auto followers_of(const core::Machine& machine, int user) {
    return std::ranges::equal_range(machine.successions, user, {}, &std::pair<int, int>::first);
}

}  // namespace

Timelines::Timelines(const core::Instance& instance)
    : sequencing_(*instance.sequencing),
      operations_(instance.size()),
      leaders_(instance.size()),
      visits_(sequencing_.machines.size()),
      rankings_(sequencing_.orders.size()),
      is_placed_(instance.size()) {
    for (const core::Machine& machine : sequencing_.machines) {
        for (const auto& [first, second] : machine.successions)
            leaders_[machine.users[second]].push_back(machine.users[first]);
    }
    for (int k = 0; k < std::ssize(sequencing_.orders); ++k) {
        const core::CommonOrder& order = sequencing_.orders[k];
        for (int column = 0; column < std::ssize(order.machines); ++column) {
            const core::Machine& machine = sequencing_.machines[order.machines[column]];
            for (int user = 0; user < machine.size(); ++user) {
                if (const int job = order.jobs[column][user]; job >= 0)
                    operations_[machine.users[user]].push_back({k, column, job});
            }
        }
    }
}

void Timelines::clear(const core::Solution& solution) {
    solution_ = &solution;
    for (std::vector<core::Visit>& visits : visits_) visits.clear();
    reserved_for_.assign(visits_.size(), -1);
    is_placed_.assign(is_placed_.size(), false);
    for (std::size_t k = 0; k < rankings_.size(); ++k) {
        rankings_[k].jobs.clear();
        rankings_[k].is_ranked.assign(sequencing_.orders[k].job_count, false);
        rankings_[k].done.assign(sequencing_.orders[k].machines.size(), 0);
    }
}

bool Timelines::must_wait(int task) const {
    const auto is_reserved = [&](core::Sequencing::Seat seat) {
        const int other = reserved_for_[seat.machine];
        return other >= 0 && other != task && !is_placed_[other];
    };
    const auto is_out_of_turn = [&](Operation operation) {
        const Ranking& ranking = rankings_[operation.order];
        const std::size_t next = ranking.done[operation.column];
        return next < ranking.jobs.size() && ranking.jobs[next] != operation.job;
    };
    return std::ranges::any_of(leaders_[task], [&](int other) { return is_pending(other); }) ||
           std::ranges::any_of(sequencing_.seats[task], is_reserved) ||
           std::ranges::any_of(operations_[task], is_out_of_turn);
}

core::Tick Timelines::next_fit(int task, std::span<const core::Use> uses, core::Tick start,
                               core::Tick end) const {
    for (const auto [k, user] : sequencing_.seats[task]) {
        const core::Machine& machine = sequencing_.machines[k];
        const std::vector<core::Visit>& visits = visits_[k];
        if (visits.empty() || !is_among(uses, machine.resource)) continue;
        const bool goes_last = machine.no_idle || !operations_[task].empty() ||
                               !leaders_[task].empty() || !followers_of(machine, user).empty();
        const auto after = goes_last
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
    is_placed_[task] = true;
    for (const auto [k, user] : sequencing_.seats[task]) {
        const core::Machine& machine = sequencing_.machines[k];
        if (start == end || !is_among(uses, machine.resource)) continue;
        std::vector<core::Visit>& visits = visits_[k];
        visits.insert(std::ranges::upper_bound(visits, start, {}, &core::Visit::start),
                      {user, start, end});
        for (const auto& [first, second] : followers_of(machine, user)) {
            if (is_pending(machine.users[second])) reserved_for_[k] = machine.users[second];
        }
    }
    for (const Operation operation : operations_[task]) rank(operation);
}

void Timelines::rank(Operation operation) {
    const core::CommonOrder& order = sequencing_.orders[operation.order];
    Ranking& ranking = rankings_[operation.order];
    if (!ranking.is_ranked[operation.job]) ranking.jobs.push_back(operation.job);
    ranking.is_ranked[operation.job] = true;
    for (std::size_t column = 0; column < order.machines.size(); ++column) {
        const core::Machine& machine = sequencing_.machines[order.machines[column]];
        for (std::size_t& done = ranking.done[column]; done < ranking.jobs.size(); ++done) {
            const int user = order.users[column][ranking.jobs[done]];
            if (user != core::Machine::no_user && is_pending(machine.users[user])) break;
        }
    }
}

bool Timelines::close_gaps(std::span<core::Tick> release) const {
    bool has_gaps = false;
    for (std::size_t k = 0; k < visits_.size(); ++k) {
        const core::Machine& machine = sequencing_.machines[k];
        std::int64_t idle = 0;
        for (std::size_t next = visits_[k].size(); machine.no_idle && next-- > 1;) {
            const core::Visit& visit = visits_[k][next - 1];
            idle += visits_[k][next].start - visit.end -
                    machine.setup(visit.user, visits_[k][next].user);
            if (idle <= 0) continue;
            core::Tick& own = release[machine.users[visit.user]];
            own = std::max(own, core::clamped(visit.start + idle));
            has_gaps = true;
        }
    }
    return has_gaps;
}

}  // namespace tightspan::rules
