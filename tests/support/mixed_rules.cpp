#include "support/mixed_rules.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <tuple>

#include "support/semantics.hpp"

namespace tightspan::testing::mixed {
namespace {

Periods periods_between(Time from, Time to) {
    return (Periods{1} << to) - (Periods{1} << from);
}

bool has_period(Periods periods, Time period) {
    return (periods >> period & 1) != 0;
}

bool is_running(const Execution* execution) {
    return execution != nullptr && execution->staffing != nullptr;
}

bool holds(const Execution* execution, ResourceId resource) {
    return is_running(execution) && execution->held != 0 && execution->staffing->use[resource] > 0;
}

Amount most_bought(const Resource& resource) {
    return resource.extra ? resource.extra->step * resource.extra->limit : 0;
}

Amount load_in(Time period, ResourceId resource, const Executions& all) {
    Amount load = 0;
    for (const Execution* const each : all) {
        if (each != nullptr && has_period(each->held, period))
            load += each->staffing->use[resource];
    }
    return load;
}

std::vector<Piece> pieces_of(const Execution& execution) {
    std::vector<Piece> pieces;
    for (Time period = execution.start; period < execution.end; ++period) {
        if (has_period(execution.firsts, period)) pieces.push_back({period, period});
        if (has_period(execution.held, period)) ++pieces.back().end;
    }
    return pieces;
}

void sort_team(std::vector<TeamMember>& team) {
    std::ranges::sort(team, {},
                      [](const TeamMember& each) { return std::tie(each.resource, each.skill); });
}

/// The need that has the place of this number, or null past the last place.
const Need* need_of_place(const Mode& mode, Amount place) {
    for (const Need& need : mode.needs) {
        place -= need.count;
        if (place < 0) return &need;
    }
    return nullptr;
}

bool lies_within(const Execution* inner, const Execution* outer) {
    return !is_running(inner) || !is_running(outer) ||
           (outer->start <= inner->start && inner->end <= outer->end);
}

bool group_holds(const SelectionGroup& group, const Executions& all) {
    const auto running =
        std::ranges::count_if(group.members, [&](ActivityId id) { return is_running(all[id]); });
    return !is_running(all[group.activator]) || running == 1 ||
           (running > 1 && group.rule == SelectionRule::at_least_one);
}

bool span_is_tight(const Activity& activity, const Execution& own, const Executions& all) {
    const auto any_member = [&](auto has_it) {
        return std::ranges::any_of(
            activity.spans, [&](ActivityId id) { return is_running(all[id]) && has_it(*all[id]); });
    };
    return !is_running(&own) || !any_member([](const Execution&) { return true; }) ||
           (any_member([&](const Execution& member) { return member.start == own.start; }) &&
            any_member([&](const Execution& member) { return member.end == own.end; }));
}

bool same_order_holds(const SameOrder& rule, const Executions& all) {
    for (const auto& one : rule.jobs) {
        for (const auto& other : rule.jobs) {
            bool leads = false;
            bool trails = false;
            for (std::size_t k = 0; k < rule.resources.size(); ++k) {
                if (!one[k] || !other[k] || !holds(all[*one[k]], rule.resources[k]) ||
                    !holds(all[*other[k]], rule.resources[k]))
                    continue;
                leads |= all[*one[k]]->start < all[*other[k]]->start;
                trails |= all[*one[k]]->start > all[*other[k]]->start;
            }
            if (leads && trails) return false;
        }
    }
    return true;
}

}  // namespace

Definitions::Definitions(const Problem& problem)
    : problem_(problem), levels_(problem.levels), staffings_(problem.activities.size()) {
    if (problem.objective == Objective::total_delay) levels_ = {{{TermKind::total_delay}}};
    if (problem.levels.empty()) levels_.push_back({{TermKind::makespan}});
    for (const Calendar& calendar : problem.calendars) {
        Periods& open = open_.emplace_back(~Periods{0});
        for (const auto [from, to] : calendar.breaks) open &= ~periods_between(from, to);
    }
    for (const Resource& resource : problem.resources) {
        std::vector<Amount>& capacities = capacities_.emplace_back();
        for (Time period = 0; period <= last_time && resource.capacity; ++period)
            capacities.push_back(capacity_at(resource, period));
    }
    std::vector<ResourceId> team;
    for (ActivityId id = 0; id < std::ssize(staffings_); ++id) {
        for (int mode = 0; mode < std::ssize(problem.activities[id].modes); ++mode)
            add_staffings(id, mode, team);
    }
}

Periods Definitions::open_periods(std::optional<CalendarId> calendar) const {
    return calendar ? open_[*calendar] : ~Periods{0};
}

void Definitions::add_staffings(ActivityId id, int mode, std::vector<ResourceId>& team) {
    const Mode& own = problem_.activities[id].modes[mode];
    const Need* const need = need_of_place(own, std::ssize(team));
    if (need == nullptr) {
        staffings_[id].push_back(staffing(id, mode, team));
        return;
    }
    // The places of one need are alike, so they are filled in the order of the resources.
    const bool continues = !team.empty() && need == need_of_place(own, std::ssize(team) - 1);
    for (ResourceId r = continues ? team.back() : 0; r < std::ssize(problem_.resources); ++r) {
        const Resource& resource = problem_.resources[r];
        if ((!need->skill.empty() && std::ranges::count(resource.skills, need->skill) == 0) ||
            (!need->among.empty() && std::ranges::count(need->among, r) == 0) ||
            std::ranges::count(team, r) >= std::ranges::max(capacities_[r]) + most_bought(resource))
            continue;
        team.push_back(r);
        add_staffings(id, mode, team);
        team.pop_back();
    }
}

Staffing Definitions::staffing(ActivityId id, int mode, std::span<const ResourceId> team) const {
    const Activity& activity = problem_.activities[id];
    const Mode& own = activity.modes[mode];
    Staffing staffing{.mode = mode,
                      .use = std::vector<Amount>(problem_.resources.size()),
                      .open = open_periods(own.calendar ? own.calendar : activity.calendar),
                      .least_work = team.empty() ? own.duration : 0};
    for (const auto [resource, amount] : own.demands) staffing.use[resource] = amount;
    for (const ResourceId member : team) {
        const Resource& resource = problem_.resources[member];
        const std::string& skill = need_of_place(own, std::ssize(staffing.team))->skill;
        staffing.team.push_back({resource.name, skill});
        ++staffing.use[member];
        while (100 * staffing.least_work < own.duration * resource.duration_percent)
            ++staffing.least_work;
    }
    sort_team(staffing.team);
    for (std::size_t r = 0; r < staffing.use.size() && activity.spans.empty(); ++r) {
        if (staffing.use[r] > 0) staffing.open &= open_periods(problem_.resources[r].calendar);
    }
    staffing.most_work = std::max(
        staffing.least_work, own.max_duration.value_or(activity.spans.empty() ? 0 : last_time));
    return staffing;
}

std::optional<Execution> Definitions::execution(ActivityId id, const Staffing& staffing,
                                                std::span<const Piece> pieces) const {
    const Activity& activity = problem_.activities[id];
    const Splitting splitting = activity.splitting.value_or(Splitting{1, 1});
    Execution own{&staffing, pieces.front().start, pieces.back().end};
    if (own.start < release_of(problem_, activity) ||
        own.end > activity.deadline.value_or(last_time) ||
        std::ssize(pieces) > splitting.most_pieces)
        return std::nullopt;
    Time previous_end = 0;
    for (const auto [start, end] : pieces) {
        if (pieces.size() == 1 && start == end) break;
        if (start < previous_end || end <= start || !has_period(staffing.open, start) ||
            !has_period(staffing.open, end - 1))
            return std::nullopt;
        const Periods periods = periods_between(start, end);
        if (pieces.size() > 1 && std::popcount(periods & staffing.open) < splitting.least_length)
            return std::nullopt;
        own.held |= periods;
        own.firsts |= Periods{1} << start;
        previous_end = end;
    }
    const Time work = std::popcount(own.held & staffing.open);
    if (work < staffing.least_work || work > staffing.most_work) return std::nullopt;
    own.costs = own_costs(id, own);
    return own;
}

std::optional<Execution> Definitions::omission(ActivityId id) const {
    if (!problem_.activities[id].optional) return std::nullopt;
    return Execution{.costs = own_costs(id, {})};
}

bool Definitions::link_holds(const Link& link, const Execution* from, const Execution* to) const {
    if (!is_running(from) || !is_running(to)) return true;
    const Time first = lag_offset(link.kind, 1, 0) != 0 ? from->end : from->start;
    const Time second = lag_offset(link.kind, 0, 1) != 0 ? to->end : to->start;
    const Time distance =
        std::popcount(periods_between(std::min(first, second), std::max(first, second)) &
                      open_periods(link.calendar));
    const Time lag = first < second ? distance : -distance;
    return link.min_lag <= lag && lag <= link.max_lag.value_or(lag);
}

bool Definitions::has_room(ResourceId id, const Execution& own, const Executions& others) const {
    const Resource& resource = problem_.resources[id];
    if (!resource.capacity || !holds(&own, id)) return true;
    for (Time period = own.start; period < own.end; ++period) {
        if (!has_period(own.held, period)) continue;
        const Amount capacity = capacities_[id][period];
        if (capacity == 0 && !resource.extra ? has_period(own.staffing->open, period)
                                             : load_in(period, id, others) + own.staffing->use[id] >
                                                   capacity + most_bought(resource))
            return false;
    }
    return true;
}

bool Definitions::within_budgets(ActivityId id, const Execution& own,
                                 const Executions& others) const {
    for (const auto [resource, amount] :
         problem_.activities[id].modes[own.staffing->mode].demands) {
        if (!problem_.resources[resource].budget) continue;
        Amount spent = amount;
        for (std::size_t k = 0; k < others.size(); ++k) {
            if (is_running(others[k]))
                spent +=
                    demand_of(problem_.activities[k].modes[others[k]->staffing->mode], resource);
        }
        if (spent > problem_.resources[resource].budget) return false;
    }
    return true;
}

bool Definitions::fits(ActivityId id, const Execution& own, const Executions& others) const {
    if (!is_running(&own)) return true;
    const auto of = [&](ActivityId each) { return each == id ? &own : others[each]; };
    for (const Link& link : problem_.links) {
        if ((link.from == id || link.to == id) && !link_holds(link, of(link.from), of(link.to)))
            return false;
    }
    for (ActivityId outer = 0; outer < std::ssize(others); ++outer) {
        for (const ActivityId inner : problem_.activities[outer].spans) {
            if (!lies_within(of(inner), of(outer))) return false;
        }
    }
    for (ResourceId r = 0; r < std::ssize(problem_.resources); ++r) {
        if (!has_room(r, own, others)) return false;
    }
    return within_budgets(id, own, others);
}

bool Definitions::store_holds(StoreId id, const Executions& all) const {
    const Store& store = problem_.stores[id];
    std::array<Amount, last_time + 1> changes{};
    for (const auto [time, amount] : store.deliveries) changes.at(time) += amount;
    for (std::size_t k = 0; k < all.size(); ++k) {
        if (!is_running(all[k])) continue;
        for (const Flow& flow : problem_.activities[k].modes[all[k]->staffing->mode].flows) {
            if (flow.store != id) continue;
            changes[all[k]->start] -= flow.takes;
            changes[all[k]->end] += flow.adds;
        }
    }
    Amount level = store.level;
    return std::ranges::all_of(changes, [&](Amount change) {
        level += change;
        return store.least <= level && level <= store.most.value_or(level);
    });
}

std::vector<Definitions::Visit> Definitions::visits(ResourceId id, const Executions& all) const {
    std::vector<Visit> found;
    for (ActivityId k = 0; k < std::ssize(all); ++k) {
        if (!holds(all[k], id)) continue;
        for (const Piece piece : pieces_of(*all[k])) found.push_back({k, piece});
    }
    std::ranges::sort(found, {}, [](const Visit& visit) { return visit.piece.start; });
    return found;
}

Time Definitions::setup(ResourceId id, ActivityId from, ActivityId to) const {
    if (from == to) return 0;
    const SequenceRules& rules = problem_.resources[id].sequence;
    for (const PairSetup& each : rules.pair_setups) {
        if (each.from == from && each.to == to) return each.time;
    }
    for (const FamilySetup& each : rules.family_setups) {
        if (each.from == problem_.activities[from].family &&
            each.to == problem_.activities[to].family)
            return each.time;
    }
    return 0;
}

bool Definitions::sequence_holds(ResourceId id, const Executions& all) const {
    const SequenceRules& rules = problem_.resources[id].sequence;
    if (rules == SequenceRules{}) return true;
    const std::vector<Visit> order = visits(id, all);
    for (std::size_t k = 1; k < order.size(); ++k) {
        const Time idle = order[k].piece.start - order[k - 1].piece.end -
                          setup(id, order[k - 1].activity, order[k].activity);
        if (idle < 0 || (idle > 0 && rules.no_idle)) return false;
    }
    return std::ranges::all_of(rules.directly_after, [&](Succession pair) {
        const auto first = std::ranges::find(order, pair.first, &Visit::activity);
        const auto second = std::ranges::find(order, pair.second, &Visit::activity);
        return first == order.end() || second == order.end() || second - first == 1;
    });
}

bool Definitions::completes(const Executions& all) const {
    for (const SelectionGroup& group : problem_.groups) {
        if (!group_holds(group, all)) return false;
    }
    for (std::size_t k = 0; k < all.size(); ++k) {
        if (!span_is_tight(problem_.activities[k], *all[k], all)) return false;
    }
    for (const SameOrder& rule : problem_.same_orders) {
        if (!same_order_holds(rule, all)) return false;
    }
    for (StoreId id = 0; id < std::ssize(problem_.stores); ++id) {
        if (!store_holds(id, all)) return false;
    }
    for (ResourceId id = 0; id < std::ssize(problem_.resources); ++id) {
        if (!sequence_holds(id, all)) return false;
    }
    return true;
}

std::int64_t Definitions::own_term(TermKind kind, ActivityId id, const Execution& own) const {
    const Activity& activity = problem_.activities[id];
    if (!is_running(&own)) {
        if (kind == TermKind::number_moved && activity.baseline) return activity.baseline_weight;
        return kind == TermKind::mode_cost ? activity.skip_cost : 0;
    }
    const Time lateness = own.end - activity.due.value_or(own.end);
    const Time moved = std::abs(own.start - activity.baseline.value_or(own.start));
    std::int64_t rate = 0;
    switch (kind) {
        case TermKind::tardiness:
            return activity.weight * std::max<Time>(lateness, 0);
        case TermKind::number_late:
            return lateness > 0 ? activity.weight : 0;
        case TermKind::flow_time:
            return activity.weight * (own.end - release_of(problem_, activity));
        case TermKind::earliness:
            return activity.earliness_weight * std::max<Time>(-lateness, 0);
        case TermKind::mode_cost:
            return activity.modes[own.staffing->mode].cost;
        case TermKind::number_moved:
            return moved > 0 ? activity.baseline_weight : 0;
        case TermKind::distance_moved:
            return activity.baseline_weight * moved;
        case TermKind::work_cost:
            for (std::size_t r = 0; r < problem_.resources.size(); ++r)
                rate += own.staffing->use[r] * problem_.resources[r].rate;
            return rate * std::popcount(own.held & own.staffing->open);
        case TermKind::maximum_lateness:
            throw std::logic_error("the oracle does not know the maximum lateness");
        default:
            return 0;
    }
}

Costs Definitions::own_costs(ActivityId id, const Execution& own) const {
    Costs sums{};
    for (std::size_t level = 0; level < levels_.size(); ++level) {
        for (const ObjectiveTerm term : levels_[level])
            sums.at(level) += term.weight * own_term(term.kind, id, own);
    }
    return sums;
}

std::int64_t Definitions::resource_term(TermKind kind, ResourceId id, const Executions& all) const {
    const Resource& resource = problem_.resources[id];
    std::int64_t value = 0;
    if (kind == TermKind::setup_time) {
        // A further activity can shorten a setup by coming in between.
        if (resource.sequence == SequenceRules{} || std::ranges::count(all, nullptr) > 0) return 0;
        const std::vector<Visit> order = visits(id, all);
        for (std::size_t k = 1; k < order.size(); ++k)
            value += setup(id, order[k - 1].activity, order[k].activity);
        return value;
    }
    if (kind == TermKind::peak_cost ? resource.peak_cost == 0 : !resource.extra) return 0;
    Periods held = 0;
    for (const Execution* const each : all) held |= holds(each, id) ? each->held : 0;
    for (; held != 0; held &= held - 1) {
        const Time period = std::countr_zero(held);
        const Amount load = load_in(period, id, all);
        if (kind == TermKind::peak_cost) {
            value = std::max(value, load);
        } else {
            while (capacities_[id][period] + value * resource.extra->step < load) ++value;
        }
    }
    return value * (kind == TermKind::peak_cost ? resource.peak_cost : resource.extra->cost);
}

std::int64_t Definitions::joint_term(TermKind kind, const Executions& all) const {
    const auto last_end = [&](std::optional<ProjectId> project) {
        Time end = project ? problem_.projects[*project].release : 0;
        for (std::size_t k = 0; k < all.size(); ++k) {
            if (all[k] != nullptr && (!project || problem_.activities[k].project == project))
                end = std::max(end, all[k]->end);
        }
        return end;
    };
    std::int64_t sum = 0;
    if (kind == TermKind::makespan) return last_end(std::nullopt);
    if (kind == TermKind::total_delay) {
        for (ProjectId id = 0; const Project& project : problem_.projects)
            sum += last_end(id++) - project.release - project.critical_path.value();
    } else if (kind == TermKind::setup_time || kind == TermKind::peak_cost ||
               kind == TermKind::capacity_cost) {
        for (ResourceId id = 0; id < std::ssize(problem_.resources); ++id)
            sum += resource_term(kind, id, all);
    }
    return sum;
}

Costs Definitions::costs(const Executions& all) const {
    Costs sums{};
    for (std::size_t level = 0; level < levels_.size(); ++level) {
        for (const ObjectiveTerm term : levels_[level])
            sums[level] += term.weight * joint_term(term.kind, all);
        for (const Execution* const each : all)
            sums[level] += each == nullptr ? 0 : each->costs[level];
    }
    return sums;
}

std::optional<Execution> Definitions::read(ActivityId id, const ScheduledActivity& entry) const {
    std::vector<TeamMember> team = entry.assigned;
    sort_team(team);
    const auto found = std::ranges::find_if(staffings_[id], [&](const Staffing& each) {
        return each.mode + 1 == entry.mode && each.team == team;
    });
    if (found == staffings_[id].end()) return std::nullopt;
    if (entry.pieces.empty()) return execution(id, *found, {{Piece{entry.start, entry.end}}});
    if (entry.pieces.front().start != entry.start || entry.pieces.back().end != entry.end ||
        entry.start == entry.end)
        return std::nullopt;
    return execution(id, *found, entry.pieces);
}

std::optional<Costs> Definitions::judge(const Schedule& schedule) const {
    std::vector<Execution> stored(problem_.activities.size());
    Executions all(stored.size());
    std::size_t listed = 0;
    for (ActivityId id = 0; id < std::ssize(all); ++id) {
        const auto entry =
            std::ranges::find(schedule, problem_.activities[id].id, &ScheduledActivity::id);
        listed += entry == schedule.end() ? 0 : 1;
        const std::optional<Execution> own =
            entry == schedule.end() ? omission(id) : read(id, *entry);
        if (!own || !fits(id, *own, all)) return std::nullopt;
        all[id] = &(stored[id] = *own);
    }
    if (listed < schedule.size() || !completes(all)) return std::nullopt;
    return costs(all);
}

Schedule Definitions::schedule_of(const Executions& all) const {
    Schedule schedule;
    for (std::size_t k = 0; k < all.size(); ++k) {
        if (!is_running(all[k])) continue;
        const Execution& own = *all[k];
        schedule.push_back({problem_.activities[k].id, own.staffing->mode + 1, own.start, own.end,
                            own.staffing->team});
        if (std::popcount(own.firsts) > 1) schedule.back().pieces = pieces_of(own);
    }
    return schedule;
}

}  // namespace tightspan::testing::mixed
